// Maximum likelihood from the bounds alone: a scan and a climb on a cheap likelihood, then a climb on the true one.
import type { Random } from '@calfarm/numerics';
import type { Values } from '../language/model.ts';
import { climb, type Objective, proposeStep, type Summit, total } from './climb.ts';
import { type Curvature, errorsOf, findRidges, measureCurvature } from './errors.ts';
import type { History, HistoryModel } from './history-model.ts';
import { Coordinate } from './space.ts';

export interface HistoryFit {
  /** Of all parameters, the held ones too. */
  values: Values;
  logLikelihood: number;
  /** The names of those that were searched. */
  free: string[];
  converged: boolean;
  onBounds: string[];
  /** Those that the likelihood hardly tells apart, anywhere between their bounds. */
  undetermined: string[];
  /** Null for one that is held or on a bound, or along which the likelihood is flat. */
  standardErrors: Record<string, number | null>;
  robustErrors: Record<string, number | null>;
}

const ROUGH = { tolerance: 0.1, steps: 40 };
const EXACT = { tolerance: 1e-4, steps: 150 };
/** A point counts as the maximum if the measured curvature promises less than this. */
const CONVERGED = 2e-3;
const POLISHES = 4;
/** How many rough climbs offer a start. Mixtures have the most false summits. */
const ROUGH_CLIMBS = { diffusion: 2, jumps: 3, linear: 8, hidden: 1 };
/** A search that ends badly is begun again, up to so many times in all, unless two end at the same height. */
const SEARCHES = 3;
const SAME_HEIGHT = 0.02;
const DRAWS = { wanted: 12, most: 600 };

/** The best of some random points, improved along each coordinate in turn. Null if none has a likelihood. */
function findStart(objective: Objective, random: Random, hints: number[]): number[] | null {
  const candidates = objective.coordinates.map((each) => each.candidates(random, hints));
  let best: number[] | null = null;
  let highest = -Infinity;
  const offer = (point: number[]): boolean => {
    const height = total(objective.logDensities(point));
    if (height > highest) best = point;
    highest = Math.max(height, highest);
    return height > -Infinity;
  };
  for (let drawn = 0, found = 0; drawn < DRAWS.most && found < DRAWS.wanted; drawn++)
    if (offer(candidates.map((places) => places[Math.floor(random.uniform() * places.length)]))) found++;
  const order = [...candidates.keys()]
    .map((i) => ({ i, rank: random.uniform() }))
    .sort((a, b) => a.rank - b.rank);
  for (const { i } of order)
    for (const place of candidates[i]) if (best) offer((best as number[]).with(i, place));
  return best;
}

const isOnBound = ({ low, high }: Coordinate, at: number): boolean => at <= low || at >= high;

/** A bound can be a false summit. Gives a higher point along a coordinate that is on one, if there is such. */
function offBounds(objective: Objective, { point, height }: Summit, random: Random): number[] | undefined {
  return objective.coordinates
    .flatMap((each, i) =>
      isOnBound(each, point[i]) ? each.candidates(random, []).map((at) => point.with(i, at)) : [],
    )
    .find((other) => total(objective.logDensities(other)) > height + SAME_HEIGHT);
}

interface Peak {
  summit: Summit;
  curvature: Curvature;
  converged: boolean;
}

/** Climbs until the likelihood needs no finer method where it stands, and its measured curvature confirms the top. */
function polish(objective: Objective, start: number[], refine: (point: number[]) => boolean): Peak | null {
  let summit = climb(objective, start, EXACT);
  for (let round = 1; ; round++) {
    if (summit.height === -Infinity) return null;
    if (round <= POLISHES && refine(summit.point)) {
      summit = climb(objective, summit.point, EXACT);
      continue;
    }
    const curvature = measureCurvature(objective, summit);
    const { promise } = proposeStep(objective.coordinates, { ...summit, ...curvature }, curvature.matrix);
    if (promise < CONVERGED || round >= POLISHES)
      return { summit, curvature, converged: promise < CONVERGED };
    // A coordinate on a bound has no measured curvature, and must stay free to leave it.
    const isWhole = curvature.matrix.every((row, i) => row[i] > 0);
    summit = climb(objective, summit.point, {
      ...EXACT,
      tolerance: EXACT.tolerance / 10,
      curvature: isWhole ? curvature.matrix : undefined,
    });
  }
}

function describe(
  coordinates: Coordinate[],
  { summit, curvature, converged }: Peak,
  values: Values,
): HistoryFit {
  const nothing = (): Record<string, null> =>
    Object.fromEntries(Object.keys(values).map((name) => [name, null]));
  const fit: HistoryFit = {
    values,
    logLikelihood: summit.height,
    free: coordinates.map(({ parameter }) => parameter.name),
    converged,
    onBounds: [],
    undetermined: [],
    standardErrors: nothing(),
    robustErrors: nothing(),
  };
  const ridges = findRidges(summit.scores);
  const found = errorsOf(curvature, summit.scores);
  // Away from a maximum, a curvature that is not a summit's says nothing of any parameter.
  const isMeasured =
    converged ||
    found.every((errors, i) => errors || ridges[i] || isOnBound(coordinates[i], summit.point[i]));
  found.forEach((errors, i) => {
    const coordinate = coordinates[i];
    const { name } = coordinate.parameter;
    const at = summit.point[i];
    if (ridges[i]) fit.undetermined.push(name);
    else if (isOnBound(coordinate, at)) fit.onBounds.push(name);
    else if (isMeasured && (!errors || coordinate.isLostIn(errors.standard, at))) fit.undetermined.push(name);
    if (ridges[i] || isOnBound(coordinate, at) || !errors || !isMeasured) return;
    fit.standardErrors[name] = errors.standard * coordinate.slopeAt(at);
    fit.robustErrors[name] = errors.robust * coordinate.slopeAt(at);
  });
  return fit;
}

/** A history's likelihoods as functions of the free parameters' coordinates. */
class Search {
  readonly coordinates: Coordinate[];
  readonly rough: Objective;
  readonly exact: Objective;
  readonly #fixed: Values;
  readonly #likelihoods: ReturnType<HistoryModel['open']>;

  constructor(subject: HistoryModel, history: History, held: Values) {
    const { parameters } = subject.model;
    const { exact, rough, known } = (this.#likelihoods = subject.open(history));
    this.#fixed = Object.fromEntries(parameters.map(({ name, low }) => [name, held[name] ?? low]));
    const free = parameters.filter(({ name, low, high }) => low < high && held[name] === undefined);
    const coordinates = (this.coordinates = free.map((each) => new Coordinate(each)));
    this.rough = { coordinates, logDensities: (point) => rough.logDensities(this.#valuesAt(point, known)) };
    this.exact = { coordinates, logDensities: (point) => exact.logDensities(this.#valuesAt(point, known)) };
  }

  #valuesAt(point: number[], others?: Values): Values {
    const values = { ...this.#fixed, ...others };
    this.coordinates.forEach((each, i) => (values[each.parameter.name] = each.valueAt(point[i])));
    return values;
  }

  #refine(point: number[]): boolean {
    return this.#likelihoods.exact.refine(this.#valuesAt(point, this.#likelihoods.known));
  }

  /** Null if the start has no likelihood. With `random` it also looks beyond a summit that lies on a bound. */
  finishFrom(start: number[], random?: Random): HistoryFit | null {
    this.#refine(start);
    const refine = (point: number[]): boolean => this.#refine(point);
    let peak = polish(this.exact, start, refine);
    const higher = peak && random && offBounds(this.exact, peak.summit, random);
    if (higher) peak = polish(this.exact, higher, refine) ?? peak;
    return peak && describe(this.coordinates, peak, this.#valuesAt(peak.summit.point));
  }
}

/** The errors of a fit that was made before. */
export function reviewFit(
  subject: HistoryModel,
  history: History,
  held: Values,
  values: Values,
): HistoryFit | null {
  const search = new Search(subject, history, held);
  const fit = search.finishFrom(search.coordinates.map((each) => each.of(values[each.parameter.name])));
  return fit && { ...fit, values };
}

/** Null if no values were found at which the model could have made the history. */
export function fitHistory(
  subject: HistoryModel,
  history: History,
  held: Values,
  random: Random,
): HistoryFit | null {
  const search = new Search(subject, history, held);
  // A parameter in the price's units is often near its usual level.
  const hints = [total(history.prices) / history.prices.length];
  const isMixture = subject.model.counters.length > 0;
  let best: HistoryFit | null = null;
  let roughHeight = NaN;
  for (let round = 0; round < SEARCHES; round++) {
    const starts = Array.from({ length: ROUGH_CLIMBS[isMixture ? 'jumps' : subject.kind] }, () =>
      findStart(search.rough, random, hints),
    );
    const summits = starts.flatMap((start) => (start ? [climb(search.rough, start, ROUGH)] : []));
    summits.sort((a, b) => b.height - a.height);
    // The same rough summit would lead to the same fit.
    if (best?.converged && Math.abs(summits[0]?.height - roughHeight) < SAME_HEIGHT) break;
    roughHeight = summits[0]?.height;
    let fit: HistoryFit | null = null;
    for (const { point } of summits) fit ??= search.finishFrom(point, random);
    if (!fit) continue;
    const gain: number = fit.logLikelihood - (best?.logLikelihood ?? -Infinity);
    if (gain > 0) best = fit;
    // A filter is too slow to search again for a bound alone, which `offBounds` has looked beyond.
    const isClean =
      fit.undetermined.length === 0 &&
      (fit.onBounds.length === 0 || (subject.kind === 'hidden' && !isMixture));
    if (fit.converged && gain > -SAME_HEIGHT && (isClean || gain < SAME_HEIGHT)) break;
  }
  return best;
}
