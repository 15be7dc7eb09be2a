// A functional analysis of variance up to pairs, on tables of means. A pair's variance is split evenly between
// its parameters, which makes the shares Shapley's (Owen, "Sobol' indices and Shapley value").

export interface Observations {
  /** For each axis, how many values it has and whether neighbouring positions are alike. */
  axes: { size: number; ordered: boolean }[];
  /** A column for each axis. */
  positions: Float64Array[];
  values: Float64Array;
}

export interface Importance {
  /** By axis. They sum to 1. */
  shares: number[];
  /** Every pair of axes, by the variance that the two explain alone and together, the most first. */
  pairs: [number, number][];
  /** The part of the variance that single parameters and pairs account for. */
  explained: number;
}

/** A table of means over one axis or two. */
interface Term {
  bins: Int32Array;
  counts: Float64Array;
  freedom: number;
  effects: Float64Array;
}

const MAX_CHOICE_BINS = 64;
/** A term that adds less of the variance is not worth another pass. */
const NEGLIGIBLE = 1e-5;
/** Pairs are looked for among this many axes, those that matter most alone. */
const MAX_PAIRED_AXES = 12;

/** Null if the values are all the same. */
export function importanceOf(seen: Observations): Importance | null {
  const count = seen.values.length;
  const residuals = centred(seen.values);
  const total = sumOfSquares(residuals);
  if (!(total > 0)) return null;
  // A sample's means have noise that those of a whole grid lack.
  const unseen = 1 - count / seen.axes.reduce((cells, { size }) => cells * size, 1);
  const binsFor = (most: number, perAxis: number): number =>
    unseen > 0 ? Math.max(2, Math.min(most, Math.round(perAxis))) : most;

  const singles = seen.axes.map((_, axis) => termOf(seen, [axis], binsFor(64, Math.sqrt(count) / 2)));
  const raw = singles.map((term) => gainOf(term, residuals));
  const alone = fit(singles, residuals, unseen, total);
  const leading = [...alone.keys()].sort((a, b) => alone[b] - alone[a]).slice(0, MAX_PAIRED_AXES);
  const pairs = leading.flatMap((a, i) =>
    leading.slice(i + 1).map((b): [number, number] => (a < b ? [a, b] : [b, a])),
  );
  const doubles = pairs.map((pair) => termOf(seen, pair, binsFor(12, Math.sqrt(count) / 5)));
  const together = fit(doubles, residuals, unseen, total);

  const own = alone.slice();
  pairs.forEach((pair, i) => pair.forEach((axis) => (own[axis] += together[i] / 2)));
  const parts = [own, raw].find((each) => sum(each) > 0) ?? raw.map(() => 1);
  const worth = ([a, b]: [number, number], i: number): number => alone[a] + alone[b] + together[i];
  const worths = new Map(pairs.map((pair, i) => [pair, worth(pair, i)]));
  return {
    shares: parts.map((part) => part / sum(parts)),
    pairs: pairs.sort((a, b) => Number(worths.get(b)) - Number(worths.get(a))),
    explained: Math.min(1 - sumOfSquares(residuals) / total, sum(own) / total),
  };
}

/**
 * Takes the terms out of the residuals, the strongest first and again until they settle, so that one which
 * only goes along with another gets nothing. Gives each one's sum of squares, less what noise would give it.
 */
function fit(terms: Term[], residuals: Float64Array, unseen: number, total: number): number[] {
  const noise = (term: Term): number => (unseen * term.freedom * sumOfSquaresLeft) / residuals.length;
  let sumOfSquaresLeft = sumOfSquares(residuals);
  const taken = new Set<Term>();
  for (let pass = 0, changed = true; changed && pass < 8; pass++) {
    changed = false;
    const gains = new Map(terms.map((term) => [term, gainOf(term, residuals)]));
    for (const term of terms.toSorted((a, b) => Number(gains.get(b)) - Number(gains.get(a)))) {
      const needed = (): number => NEGLIGIBLE * total + (taken.has(term) ? 0 : 2 * noise(term));
      const gain = Number(gains.get(term)) > needed() ? gainOf(term, residuals) : 0;
      if (gain <= needed()) continue;
      const means = sumsOf(term, residuals).map((binSum, bin) => binSum / (term.counts[bin] || 1));
      means.forEach((mean, bin) => (term.effects[bin] += mean));
      for (let i = 0; i < residuals.length; i++) residuals[i] -= means[term.bins[i]];
      sumOfSquaresLeft = Math.max(0, sumOfSquaresLeft - gain);
      taken.add(term);
      changed = true;
    }
  }
  return terms.map((term) => {
    const squares = term.effects.reduce((all, effect, bin) => all + effect * effect * term.counts[bin], 0);
    return Math.max(0, squares - noise(term));
  });
}

function termOf({ axes, positions, values }: Observations, own: number[], binsPerAxis: number): Term {
  const bins = new Int32Array(values.length);
  let cells = 1;
  for (const axis of own) {
    const { size, ordered } = axes[axis];
    const width = Math.min(size, ordered ? binsPerAxis : MAX_CHOICE_BINS);
    const column = positions[axis];
    for (let i = 0; i < bins.length; i++) bins[i] = bins[i] * width + Math.floor((column[i] * width) / size);
    cells *= width;
  }
  const counts = new Float64Array(cells);
  for (let i = 0; i < bins.length; i++) counts[bins[i]]++;
  const freedom = counts.filter((count) => count > 0).length - 1;
  return { bins, counts, freedom, effects: new Float64Array(cells) };
}

function sumsOf({ bins, counts }: Term, residuals: Float64Array): Float64Array {
  const sums = new Float64Array(counts.length);
  for (let i = 0; i < bins.length; i++) sums[bins[i]] += residuals[i];
  return sums;
}

/** By how much the term's means would lower the residuals' sum of squares. */
function gainOf(term: Term, residuals: Float64Array): number {
  return sumsOf(term, residuals).reduce(
    (gain, binSum, bin) => gain + (binSum * binSum) / (term.counts[bin] || 1),
    0,
  );
}

/** Also scaled, so that no square overflows. */
function centred(values: Float64Array): Float64Array {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scaled = values.map((value) => value / largest - values[0] / largest);
  const mean = sum(scaled) / scaled.length;
  return scaled.map((value) => value - mean);
}

function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

function sumOfSquares(values: Float64Array): number {
  return values.reduce((total, value) => total + value * value, 0);
}
