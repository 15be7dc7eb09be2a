import { BandMatrix } from '../linear/band-matrix.ts';
import { dot } from '../linear/dot.ts';
import { pow } from '../special/pow.ts';

export interface Linearization {
  residuals: Float64Array;
  /** One row of derivatives per residual. */
  jacobian: Float64Array;
  /** Where each residual depends on a few neighbouring coordinates: its row holds only those, from this one. */
  starts?: ArrayLike<number>;
}

/** Coordinates should be of one scale, such as logarithms, since all are damped alike. */
export interface LeastSquaresProblem {
  /** A point with a residual or derivative that is not finite is stepped back from. */
  linearize(x: readonly number[]): Linearization;
  low: readonly number[];
  high: readonly number[];
  /** The most that one step may move a coordinate. */
  longestStep?: number;
  maxIterations?: number;
  /** The search ends once a step promises less than this share of the sum of squares. 1e-10 by default. */
  leastGain?: number;
}

export interface LeastSquaresFit {
  x: number[];
  /** Infinite if the start itself has no value. */
  sumOfSquares: number;
  /** Trial steps, taken or not. */
  iterations: number;
  converged: boolean;
}

interface Point {
  x: number[];
  sumOfSquares: number;
  /** Jᵀr */
  gradient: number[];
  /** JᵀJ */
  curvature: BandMatrix;
}

const FIRST_DAMPING = 1e-3;
const LEAST_DAMPING = 1e-14;
const LEAST_STEP = 1e-9;

/**
 * Minimises a sum of squares within bounds. The damping follows Nielsen (Madsen, Nielsen and Tingleff,
 * "Methods for Non-Linear Least Squares Problems").
 */
export function levenbergMarquardt(problem: LeastSquaresProblem, start: readonly number[]): LeastSquaresFit {
  const { low, high, longestStep = Infinity, maxIterations = 200, leastGain = 1e-10 } = problem;
  const clamp = (x: readonly number[]): number[] =>
    x.map((value, i) => Math.min(Math.max(value, low[i]), high[i]));
  let point = visit(problem, clamp(start));
  let damping = FIRST_DAMPING;
  let growth = 2;
  let iterations = 0;
  const result = (converged: boolean): LeastSquaresFit => ({
    x: point.x,
    sumOfSquares: point.sumOfSquares,
    iterations,
    converged,
  });
  if (point.sumOfSquares === Infinity) return result(false);

  while (iterations < maxIterations) {
    const { x, gradient, curvature, sumOfSquares } = point;
    const scale = Math.max(0, ...curvature.diagonal());
    if (scale === 0) return result(true);
    const step = boundedStep(problem, point, damping * scale);
    const length = Math.max(...step.map(Math.abs));
    const promised = -2 * dot(step, gradient) - dot(step, curvature.times(step));
    if (!(length <= longestStep && promised >= 0)) {
      damping *= 4;
      if (damping === Infinity) break;
      continue;
    }
    if (length <= LEAST_STEP) return result(true);

    iterations++;
    const trial = visit(problem, clamp(x.map((value, i) => value + step[i])));
    const gained = sumOfSquares - trial.sumOfSquares;
    if (gained > 0) {
      point = trial;
      damping = Math.max(damping * Math.max(0.1, 1 - pow(2 * (gained / promised) - 1, 3)), LEAST_DAMPING);
      growth = 2;
    } else {
      damping *= growth;
      growth *= 2;
    }
    if (promised <= leastGain * sumOfSquares) return result(true);
  }
  return result(false);
}

function visit(problem: LeastSquaresProblem, x: number[]): Point {
  const { residuals, jacobian, starts } = problem.linearize(x);
  const width = starts ? jacobian.length / residuals.length : x.length;
  const gradient = x.map(() => 0);
  const curvature = new BandMatrix(x.length, width);
  const { entries } = curvature;
  let sumOfSquares = 0;
  for (let row = 0; row < residuals.length; row++) {
    const start = starts ? starts[row] : 0;
    sumOfSquares += residuals[row] * residuals[row];
    for (let i = 0; i < width; i++) {
      const slope = jacobian[row * width + i];
      if (slope === 0) continue;
      gradient[start + i] += slope * residuals[row];
      for (let j = 0; j <= i; j++) entries[(start + i) * width + i - j] += slope * jacobian[row * width + j];
    }
  }
  const isFinite = Number.isFinite(sumOfSquares) && curvature.diagonal().every(Number.isFinite);
  return { x, sumOfSquares: isFinite ? sumOfSquares : Infinity, gradient, curvature };
}

/** The damped step. A coordinate that would cross a bound stops on it, and the others are solved again. */
function boundedStep(
  { low, high }: LeastSquaresProblem,
  { x, gradient, curvature }: Point,
  damping: number,
): number[] {
  const step = x.map(() => 0);
  let free = [...x.keys()].filter((i) => x[i] !== (gradient[i] > 0 ? low[i] : high[i]));
  while (free.length > 0) {
    const pull = curvature.times(step);
    const solution = curvature.part(free, damping).solve(free.map((i) => -gradient[i] - pull[i]));
    if (!solution) return step.fill(NaN);
    const moves = free.map((i, place) => {
      const wanted = solution[place];
      return { i, wanted, allowed: Math.min(Math.max(wanted, low[i] - x[i]), high[i] - x[i]) };
    });
    const stopped = moves.filter(({ wanted, allowed }) => allowed !== wanted);
    for (const { i, allowed } of stopped.length > 0 ? stopped : moves) step[i] = allowed;
    if (stopped.length === 0) break;
    free = free.filter((i) => !stopped.some((move) => move.i === i));
  }
  return step;
}
