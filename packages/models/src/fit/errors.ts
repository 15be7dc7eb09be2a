// What the curvature at a maximum says: whether it is one, and how well each parameter is known.
import { EigenvalueDecomposition } from 'ml-matrix';
import { dotOfRows, type Objective, outerProducts, type Summit, total } from './climb.ts';

/** Of the error that a coordinate would have if the others were known. */
const DIFFERENCE = 0.1;
/** An eigenvalue of the curvature, scaled to a unit diagonal, below which a direction is flat. */
const FLAT = 1e-7;
/** A parameter takes part in a flat direction if this much of it does. */
const INVOLVED = 0.02;

export interface Curvature {
  /** Minus the Hessian. Its rows and columns are 0 for a coordinate that is on a bound. */
  matrix: number[][];
  gradient: number[];
}

/** By central differences. */
export function measureCurvature(
  objective: Objective,
  { point, height, scores, gradient }: Summit,
): Curvature {
  const sizes = objective.coordinates.map(({ low, high, unit }, i) => {
    const error = 1 / Math.sqrt(dotOfRows(scores[i], scores[i]));
    // Where the likelihood is nearly flat, a short difference would measure the ripples of a grid.
    const longest = Math.min(0.01 * Math.max(unit, error), 0.1 * unit);
    return Math.min(DIFFERENCE * error, longest, point[i] - low, high - point[i]);
  });
  const dropAt = (sign: number, ...moved: number[]): number =>
    height -
    total(objective.logDensities(point.map((x, i) => (moved.includes(i) ? x + sign * sizes[i] : x))));
  const drops = sizes.map((size, i) => (size > 0 ? [dropAt(1, i), dropAt(-1, i)] : [NaN, NaN]));
  const along = drops.map(([up, down]) => up + down);
  const matrix = point.map(() => point.map(() => 0));
  const measured = [...point.keys()].filter((i) => Number.isFinite(along[i]));
  for (const i of measured) {
    matrix[i][i] = along[i] / sizes[i] ** 2;
    for (const j of measured.filter((other) => other < i)) {
      const mixed = (dropAt(1, i, j) + dropAt(-1, i, j) - along[i] - along[j]) / (2 * sizes[i] * sizes[j]);
      matrix[i][j] = matrix[j][i] = Number.isFinite(mixed) ? mixed : 0;
    }
  }
  return {
    matrix,
    gradient: gradient.map((slope, i) =>
      measured.includes(i) ? (drops[i][1] - drops[i][0]) / (2 * sizes[i]) : slope,
    ),
  };
}

/** The variance of a series' sum, allowing for its memory (Newey and West), with their usual number of lags. */
function varianceOfSum(series: Float64Array): number {
  const lags = Math.floor(4 * Math.exp((2 / 9) * Math.log(series.length / 100)));
  // Their weights are what squaring a moving sum gives.
  let moving = 0;
  let squares = 0;
  for (let row = 0; row < series.length + lags; row++) {
    if (row < series.length) moving += series[row];
    if (row > lags) moving -= series[row - lags - 1];
    squares += moving * moving;
  }
  return squares / (lags + 1);
}

interface Directions {
  /** The coordinates that have a positive diagonal, and what scales it to 1. */
  kept: number[];
  scales: number[];
  directions: { value: number; vector: number[] }[];
}

function directionsOf(matrix: number[][]): Directions {
  const kept = [...matrix.keys()].filter((i) => matrix[i][i] > 0);
  const scales = kept.map((i) => 1 / Math.sqrt(matrix[i][i]));
  if (kept.length === 0) return { kept, scales, directions: [] };
  const scaled = kept.map((i, a) => kept.map((j, b) => matrix[i][j] * (scales[a] * scales[b])));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, {
    assumeSymmetric: true,
  });
  return {
    kept,
    scales,
    directions: realEigenvalues.map((value, k) => ({ value, vector: eigenvectorMatrix.getColumn(k) })),
  };
}

function isFlatAlong(coordinate: number, { kept, directions }: Directions): boolean {
  const place = kept.indexOf(coordinate);
  return (
    place < 0 || directions.some(({ value, vector }) => value < FLAT && Math.abs(vector[place]) > INVOLVED)
  );
}

/**
 * By coordinate: whether it can move, alone or with others, and leave every row's density as it is.
 * The scores show that on a bound too, and more sharply than the curvature does.
 */
export function findRidges(scores: Float64Array[]): boolean[] {
  const information = directionsOf(outerProducts(scores));
  return scores.map((_, i) => isFlatAlong(i, information));
}

/** By coordinate. Null where the curvature gives none. */
export function errorsOf(
  { matrix }: Curvature,
  scores: Float64Array[],
): ({ standard: number; robust: number } | null)[] {
  const curvature = directionsOf(matrix);
  const { kept, scales } = curvature;
  const curved = curvature.directions.filter(({ value }) => value >= FLAT);
  return matrix.map((_, i) => {
    if (isFlatAlong(i, curvature)) return null;
    const a = kept.indexOf(i);
    const covariances = kept.map((__, b) =>
      curved.reduce(
        (sum, { value, vector }) => sum + (vector[a] * vector[b] * scales[a] * scales[b]) / value,
        0,
      ),
    );
    // Each row's pull on the estimate. The variance of their sum is White's sandwich.
    const influence = new Float64Array(scores[i].length);
    kept.forEach((j, b) => {
      for (let row = 0; row < influence.length; row++) influence[row] += covariances[b] * scores[j][row];
    });
    return { standard: Math.sqrt(covariances[a]), robust: Math.sqrt(varianceOfSum(influence)) };
  });
}
