import { latestViolations, type Violation } from './boundary.ts';
import { dot } from './cholesky.ts';
import {
  adapted,
  deviationOn,
  type Gaussian,
  rankWeights,
  reachOf,
  roundGaussian,
  whiten,
} from './gaussian.ts';
import { fitQuadratic, type Quadratic, trialsToKeep } from './quadratic.ts';
import { beats, bestOf, compareTrials, type Encoding, type Point, type Trial } from './trial.ts';

export const ELITE = 16;
const FIRST_SIGMA = 0.09;
const LEAST_OPENING = 16;
/** Generations without progress, beyond one for each dimension, before a descent is given up. */
const PATIENCE = 8;
const CHOICE_RATE = 0.3;

/** One run of CMA-ES into one basin, from a start or restart until it has nothing more to find. */
export interface Descent {
  /** Null while it opens with cells from all over the grid. */
  gaussian: Gaussian | null;
  /** For each axis without an order, the chance of each choice. */
  odds: number[][];
  /** Whether it keeps to the choices that it started with. */
  pinned: boolean;
  /** 1 for a quick and greedy descent. A larger one has larger generations and steps, and sees past ripples. */
  breadth: number;
  generation: Trial[];
  /** The latest trials with an answer, for the model. */
  recent: Trial[];
  /** Stored searches have the violations under this name. */
  breaches: Violation[];
  model: Quadratic | null;
  elite: Trial[];
  /** The best median of any generation, and how many have passed since it or the best trial improved. */
  bestMedian?: Trial;
  stalled: number;
  finished: boolean;
}

export function openDescent(encoding: Encoding, breadth: number): Descent {
  return {
    gaussian: null,
    odds: encoding.choices.map(({ size }) => new Array<number>(size).fill(1 / size)),
    pinned: false,
    breadth,
    generation: [],
    recent: [],
    breaches: [],
    model: null,
    elite: [],
    stalled: 0,
    finished: false,
  };
}

export function descentFrom(encoding: Encoding, { x, choices }: Point, sigma: number): Descent {
  const descent = openDescent(encoding, 1);
  return {
    ...descent,
    gaussian: roundGaussian(x, sigma),
    odds: certainOf(descent.odds, choices),
    pinned: true,
  };
}

/** `drawn` are the descent's own samples, `moved` the moves from its elite, and `record` the search's best. */
export function continued(
  before: Descent,
  encoding: Encoding,
  drawn: Trial[],
  moved: Trial[],
  record?: Trial,
): Descent {
  const [leader] = bestOf(1, [], moved).filter((trial) => beats(trial, before.elite[0]));
  const descent = {
    ...before,
    elite: bestOf(ELITE, before.elite, drawn.concat(moved)),
    generation: before.generation.concat(drawn, leader ?? []),
  };
  if (descent.elite[0] && beats(descent.elite[0], before.elite[0])) descent.stalled = 0;
  if (leader && leader === descent.elite[0]) follow(descent, leader);
  const axes = encoding.ordered.length + encoding.choices.length;
  const population = descent.breadth * (4 + Math.floor(1.5 * Math.log(1 + axes)));
  const needed = descent.gaussian ? population : Math.max(LEAST_OPENING, 2 * population);
  if (descent.generation.length >= needed) endGeneration(descent, encoding, record);
  return descent;
}

/** Moves the descent over to a better trial that it could not have reached. */
function follow(descent: Descent, { x, choices }: Trial): void {
  descent.odds = blend(descent.odds, certainOf(descent.odds, choices), CHOICE_RATE);
  const z = whiten(descent.gaussian as Gaussian, x);
  if (Math.sqrt(dot(z, z)) <= 1.5 * reachOf(z.length)) return;
  Object.assign(descent, {
    gaussian: { ...descent.gaussian, mean: x },
    generation: [],
    recent: [],
    model: null,
  });
}

function endGeneration(descent: Descent, encoding: Encoding, record?: Trial): void {
  const { generation, gaussian: before, breadth } = descent;
  const [best] = descent.elite;
  const ranked = generation.toSorted(compareTrials);
  descent.generation = [];
  if (compareTrials(ranked[0], ranked[ranked.length - 1]) === 0) {
    descent.finished ||= before !== null;
    return;
  }
  if (breadth === 1 && beats(best, ranked[0])) ranked.unshift(best);
  const gaussian = before
    ? adapted(
        before,
        ranked.map(({ x }) => x),
      )
    : firstGaussian(ranked, breadth);
  if (!gaussian) {
    descent.finished = true;
    return;
  }
  descent.gaussian = gaussian;
  const choiceRate = Math.min(0.7, CHOICE_RATE * Math.sqrt(ranked.length / 10 / breadth));
  descent.odds = blend(descent.odds, chosenShares(descent.odds, ranked), choiceRate);
  remodel(descent, generation, encoding);

  const median = ranked[ranked.length >> 1];
  if (beats(median, descent.bestMedian)) [descent.bestMedian, descent.stalled] = [median, 0];
  else descent.stalled++;
  const narrow = encoding.ordered.every((_, axis) => deviationOn(gaussian, axis) < 0.05);
  const outclassed =
    median.shortfall === 0 && best.loss - (record as Trial).loss > 3 * (median.loss - best.loss);
  descent.finished ||= (narrow && outclassed) || descent.stalled > PATIENCE + encoding.ordered.length;
}

function remodel(descent: Descent, generation: Trial[], encoding: Encoding): void {
  const answered = generation
    .filter(({ loss }) => loss < Infinity)
    .map(({ x, choices, loss, shortfall }) => ({ x: encoding.centred(x), choices, loss, shortfall }));
  const kept = Math.max(answered.length, trialsToKeep(encoding.ordered.length));
  descent.recent = descent.recent.concat(answered).slice(-kept);
  descent.breaches = latestViolations(descent.breaches, answered);
  descent.model = fitQuadratic(
    descent.recent.toSorted(compareTrials),
    descent.breaches,
    descent.gaussian as Gaussian,
  );
  // Without a boundary, the model would lead straight into a hole or past `require`.
  const barred = generation.filter(({ shortfall }) => shortfall > 0).length;
  if (descent.model && !descent.model.fence && barred >= generation.length / 4) descent.model.misfit = 1;
}

function firstGaussian(ranked: Trial[], breadth: number): Gaussian {
  const leaders = ranked.slice(0, Math.max(2, 2 * ranked[0].x.length));
  const weights = rankWeights(leaders.length).map((weight) => Math.max(0, weight));
  const mean = ranked[0].x.map((_, axis) => leaders.reduce((sum, { x }, i) => sum + weights[i] * x[axis], 0));
  return roundGaussian(mean, Math.min(0.25, FIRST_SIGMA * breadth));
}

/** How often the better half made each choice, weighted by rank. */
function chosenShares(odds: number[][], ranked: Trial[]): number[][] {
  const weights = rankWeights(ranked.length);
  return odds.map((chances, axis) => {
    const shares = chances.map(() => 0);
    ranked.forEach(({ choices }, rank) => (shares[choices[axis]] += Math.max(0, weights[rank])));
    return shares;
  });
}

function certainOf(odds: number[][], choices: number[]): number[][] {
  return odds.map((chances, axis) => chances.map((_, choice) => (choice === choices[axis] ? 1 : 0)));
}

function blend(odds: number[][], target: number[][], rate: number): number[][] {
  return odds.map((chances, axis) => chances.map((chance, i) => chance + rate * (target[axis][i] - chance)));
}
