// Maximises a sum of log densities within bounds. The curvature is first guessed from the outer products of the
// rows' scores (Berndt, Hall, Hall and Hausman), which needs no scaling, and then corrected by the last steps (BFGS).
import { dot } from '@calfarm/numerics';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Coordinate } from './space.ts';

export interface Objective {
  coordinates: Coordinate[];
  /** The next call may overwrite the array. */
  logDensities(point: number[]): Float64Array;
}

export interface Summit {
  point: number[];
  height: number;
  /** The slope of each row's log density, by coordinate. */
  scores: Float64Array[];
  gradient: number[];
  isReached: boolean;
}

export interface Climb {
  /** It ends when a step would gain less than this. */
  tolerance: number;
  steps: number;
  /** Minus the Hessian at the start, where it is known. */
  curvature?: number[][];
}

/** Of the error that a coordinate would have if the others were known. */
const DIFFERENCE = 1e-3;
const REMEMBERED_STEPS = 8;
/** A step that gains more than this went through ground that tells little of the curvature ahead. */
const LOCAL_GAIN = 25;
const LONGEST_STEP = 1.5;

// Sums over the rows take much of a quick fit's time. Partial sums do not wait for each other.

export function dotOfRows(a: Float64Array, b: Float64Array): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (; i + 3 < a.length; i += 4) {
    first += a[i] * b[i];
    second += a[i + 1] * b[i + 1];
    third += a[i + 2] * b[i + 2];
    fourth += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) first += a[i] * b[i];
  return first + second + third + fourth;
}

/** −∞ unless every row has a finite value. */
export function total(rows: Float64Array): number {
  let first = 0;
  let second = 0;
  let i = 0;
  for (; i + 3 < rows.length; i += 4) {
    first += rows[i] + rows[i + 1];
    second += rows[i + 2] + rows[i + 3];
  }
  for (; i < rows.length; i++) first += rows[i];
  return Number.isFinite(first + second) ? first + second : -Infinity;
}

function writeSlopes(slopes: Float64Array, from: Float64Array, to: Float64Array, difference: number): void {
  const scale = 1 / difference;
  for (let row = 0; row < slopes.length; row++) slopes[row] = (to[row] - from[row]) * scale;
}

export function outerProducts(scores: Float64Array[]): number[][] {
  const lower = scores.map((a, i) => scores.slice(0, i + 1).map((b) => dotOfRows(a, b)));
  return lower.map((row, i) => lower.map((other, j) => (j <= i ? row[j] : other[i])));
}

/** The BFGS update: afterwards the matrix turns `step` into `change`. */
function learn(matrix: number[][], step: number[], change: number[]): number[][] {
  const expected = matrix.map((row) => dot(row, step));
  const before = dot(step, expected);
  const after = dot(step, change);
  if (!(after > 1e-3 * before && before > 0)) return matrix;
  return matrix.map((row, i) =>
    row.map((entry, j) => entry + (change[i] * change[j]) / after - (expected[i] * expected[j]) / before),
  );
}

/** Newton's step within the bounds. A coordinate that would cross one stops on it, and the rest are solved again. */
function boundedStep(
  coordinates: Coordinate[],
  point: number[],
  gradient: number[],
  matrix: number[][],
  damping: number,
): number[] {
  const step = point.map(() => 0);
  let free = [...point.keys()].filter((i) => {
    const { low, high } = coordinates[i];
    return (
      matrix[i][i] > 0 && !(point[i] <= low && gradient[i] <= 0) && !(point[i] >= high && gradient[i] >= 0)
    );
  });
  while (free.length > 0) {
    const extra = (i: number): number => 1e-10 * matrix[i][i] + damping / coordinates[i].unit ** 2;
    const part = free.map((i) =>
      free.map((j) => matrix[Math.max(i, j)][Math.min(i, j)] + (i === j ? extra(i) : 0)),
    );
    const factors = new CholeskyDecomposition(part);
    if (!factors.isPositiveDefinite()) return step.fill(Infinity);
    const solved = factors
      .solve(Matrix.columnVector(free.map((i) => gradient[i] - dot(matrix[i], step))))
      .getColumn(0);
    const rooms = free.map((i, k) => (solved[k] < 0 ? coordinates[i].low : coordinates[i].high) - point[i]);
    const shares = rooms.map((room, k) => (solved[k] === 0 ? Infinity : room / solved[k]));
    const first = shares.indexOf(Math.min(...shares));
    if (!(shares[first] < 1)) {
      free.forEach((i, k) => (step[i] = solved[k]));
      break;
    }
    step[free[first]] = rooms[first];
    free = free.filter((_, k) => k !== first);
  }
  return step;
}

const promiseOf = (step: number[], gradient: number[], matrix: number[][]): number =>
  dot(step, gradient) -
  dot(
    step,
    matrix.map((row) => dot(row, step)),
  ) /
    2;

/** The step, damped until it is neither too long nor downhill, and what it should gain. */
export function proposeStep(
  coordinates: Coordinate[],
  { point, gradient }: Pick<Summit, 'point' | 'gradient'>,
  matrix: number[][],
): { step: number[]; promise: number } {
  for (let damping = 1e-6; damping < 1e30; damping *= 4) {
    const step = boundedStep(coordinates, point, gradient, matrix, damping);
    const promise = promiseOf(step, gradient, matrix);
    if (promise >= 0 && step.every((each, i) => Math.abs(each) <= LONGEST_STEP * coordinates[i].unit))
      return { step, promise };
  }
  return { step: point.map(() => 0), promise: 0 };
}

export function climb(objective: Objective, start: number[], { tolerance, steps, curvature }: Climb): Summit {
  const { coordinates } = objective;
  let point = start;
  const rows = objective.logDensities(point).slice();
  let height = total(rows);
  const scores = point.map(() => new Float64Array(rows.length));
  let differences = coordinates.map(({ unit }, i) => 1e-6 * Math.min(unit, Math.abs(start[i]) + 0.01));
  let history: { step: number[]; change: number[] }[] = [];
  let last: { step: number[]; gradient: number[] } | null = null;

  /** Forward differences, or backward ones where the way is barred. Gives each difference that was taken. */
  const score = (): number[] =>
    differences.map((size, i) => {
      for (const difference of [size, -size]) {
        const at = point[i] + difference;
        if (at > coordinates[i].high || at < coordinates[i].low) continue;
        writeSlopes(scores[i], rows, objective.logDensities(point.with(i, at)), difference);
        if (total(scores[i]) > -Infinity) return difference;
      }
      scores[i].fill(0);
      return 0;
    });

  /** Moves to a multiple of the step if that is higher, and gives the height there. */
  const attempt = (from: number[], step: number[], length: number): number => {
    const at = from.map((x, i) =>
      Math.min(Math.max(x + length * step[i], coordinates[i].low), coordinates[i].high),
    );
    const found = objective.logDensities(at);
    const there = total(found);
    if (there > height) {
      point = at;
      height = there;
      rows.set(found);
    }
    return there;
  };

  for (let done = 0; ; done++) {
    if (height === -Infinity)
      return { point, height, scores, gradient: point.map(() => 0), isReached: false };
    const taken = score();
    const guess = outerProducts(scores);
    // A forward difference is the slope half a difference ahead.
    const gradient = scores.map((slopes, i) => total(slopes) + (taken[i] * (curvature ?? guess)[i][i]) / 2);
    differences = coordinates.map(({ unit }, i) =>
      Math.max(Math.min(DIFFERENCE / Math.sqrt(guess[i][i]), 1e-4 * unit), 1e-10 * Math.abs(point[i]), 1e-14),
    );
    if (last) {
      const change = last.gradient.map((before: number, i: number) => before - gradient[i]);
      history = [...history.slice(1 - REMEMBERED_STEPS), { step: last.step, change }];
    }
    const matrix = history.reduce((each, { step, change }) => learn(each, step, change), curvature ?? guess);
    const { step, promise } = proposeStep(coordinates, { point, gradient }, matrix);
    if (promise < tolerance || done === steps)
      return { point, height, scores, gradient, isReached: promise < tolerance };

    const from = point;
    const before = height;
    const slope = dot(step, gradient);
    let length = 1;
    let gain = attempt(from, step, length) - before;
    // Far from the top the scores overstate the curvature many times over.
    while (
      gain > 0.75 * slope * length &&
      step.every((each, i) => Math.abs(each) * length < LONGEST_STEP * coordinates[i].unit)
    ) {
      length *= Math.min(Math.max((slope * length) / (2 * Math.max(slope * length - gain, 0)), 2), 8);
      gain = attempt(from, step, length) - before;
    }
    while (height === before && length > 1e-5) {
      length *= Math.max((slope * length) / (2 * (slope * length - gain)), 0.1);
      gain = attempt(from, step, length) - before;
    }
    if (height === before && history.length === 0)
      return { point, height, scores, gradient, isReached: false };
    if (height === before || height - before > LOCAL_GAIN) history = [];
    last = height === before ? null : { step: point.map((x, i) => x - from[i]), gradient };
  }
}
