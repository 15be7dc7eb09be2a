export interface ScalarSearch {
  low: number;
  high: number;
  /** Absolute, in x; 1e-10 of the interval by default. Rounding adds about 1e-8 of |x| at a smooth minimum. */
  tolerance?: number;
  /** For several local minima: look at this many even steps first, and search around the lowest. */
  scanSteps?: number;
}

export interface ScalarMinimum {
  x: number;
  value: number;
  /** The bound that x equals exactly, if any. */
  bound: 'low' | 'high' | null;
  evaluations: number;
}

type ScalarFunction = (x: number) => number;

interface Point {
  x: number;
  value: number;
}

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
const RELATIVE_TOLERANCE = Math.sqrt(Number.EPSILON);

/** The minimum of f on [low, high], bounds included. NaN counts as infinitely high. */
export function minimizeScalar(f: ScalarFunction, search: ScalarSearch): ScalarMinimum {
  const { low, high, scanSteps = 1 } = search;
  if (!(low <= high) || !Number.isFinite(high - low)) {
    throw new RangeError(`A scalar search needs finite bounds in order, not ${low} and ${high}.`);
  }
  let evaluations = 0;
  const probe = (x: number): Point => {
    evaluations++;
    const value = f(x);
    return { x, value: Number.isNaN(value) ? Infinity : value };
  };

  // Brent's method never evaluates the ends of its interval, so the scan always does.
  const scan = Array.from({ length: scanSteps + 1 }, (_, i) =>
    probe(i === scanSteps ? high : low + ((high - low) * i) / scanSteps),
  );
  const lowest = scan.reduce((best, point, i) => (point.value < scan[best].value ? i : best), 0);
  const inner = brent(probe, {
    low: scan[Math.max(lowest - 1, 0)].x,
    high: scan[Math.min(lowest + 1, scanSteps)].x,
    tolerance: Math.max(search.tolerance ?? 1e-10 * (high - low), Number.MIN_VALUE),
  });
  const { x, value } = inner.value < scan[lowest].value ? inner : scan[lowest];
  return { x, value, bound: x === low ? 'low' : x === high ? 'high' : null, evaluations };
}

/** Golden sections and parabolas: Brent, "Algorithms for Minimization without Derivatives", chapter 5. */
function brent(probe: (x: number) => Point, search: { low: number; high: number; tolerance: number }): Point {
  let { low, high } = search;
  let best = probe(low + GOLDEN_SECTION * (high - low));
  let second = best;
  let third = best;
  let step = 0;
  let earlierStep = 0;
  for (;;) {
    const middle = (low + high) / 2;
    const least = RELATIVE_TOLERANCE * Math.abs(best.x) + search.tolerance;
    if (Math.abs(best.x - middle) <= 2 * least - (high - low) / 2) return best;

    const toVertex = Math.abs(earlierStep) > least ? stepToVertex(best, second, third) : NaN;
    const vertex = best.x + toVertex;
    if (Math.abs(toVertex) < Math.abs(earlierStep) / 2 && vertex > low && vertex < high) {
      const nearEnd = Math.min(vertex - low, high - vertex) < 2 * least;
      earlierStep = step;
      step = nearEnd ? (best.x < middle ? least : -least) : toVertex;
    } else {
      earlierStep = (best.x < middle ? high : low) - best.x;
      step = GOLDEN_SECTION * earlierStep;
    }

    const next = probe(best.x + (Math.abs(step) >= least ? step : step > 0 ? least : -least));
    if (next.value <= best.value) {
      if (next.x < best.x) high = best.x;
      else low = best.x;
      third = second;
      second = best;
      best = next;
    } else {
      if (next.x < best.x) low = next.x;
      else high = next.x;
      if (next.value <= second.value || second === best) {
        third = second;
        second = next;
      } else if (next.value <= third.value || third === best || third === second) third = next;
    }
  }
}

/** From a to the vertex of the parabola through three points. Not finite when they lie on a line. */
function stepToVertex(a: Point, b: Point, c: Point): number {
  const r = (a.x - b.x) * (a.value - c.value);
  const q = (a.x - c.x) * (a.value - b.value);
  return ((a.x - b.x) * r - (a.x - c.x) * q) / (2 * (q - r));
}
