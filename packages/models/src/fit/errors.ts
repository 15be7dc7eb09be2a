// What the curvature at a maximum says: whether it is one, and how well each parameter is known.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dot, dotOfRows, type Objective, outerProducts, type Summit, total } from './climb.ts';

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
  const sizes = objective.coordinates.map(({ low, high, unit }, i) =>
    Math.min(
      DIFFERENCE / Math.sqrt(dotOfRows(scores[i], scores[i])),
      0.01 * unit,
      point[i] - low,
      high - point[i],
    ),
  );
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

/** By coordinate. Null where there is no curvature, or the likelihood is flat in a direction that moves it. */
export function errorsOf(
  { matrix }: Curvature,
  scores: Float64Array[],
): ({ standard: number; robust: number } | null)[] {
  const kept = [...matrix.keys()].filter((i) => matrix[i][i] > 0 && dotOfRows(scores[i], scores[i]) > 0);
  if (kept.length === 0) return matrix.map(() => null);
  const scales = kept.map((i) => 1 / Math.sqrt(matrix[i][i]));
  const scaled = (entries: number[][]): Matrix =>
    new Matrix(kept.map((i, a) => kept.map((j, b) => entries[i][j] * (scales[a] * scales[b]))));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled(matrix), {
    assumeSymmetric: true,
  });
  // Along a ridge the differences leave a little curvature, but every row's score is 0.
  const information = scaled(outerProducts(scores));
  const directions = realEigenvalues.map((value, k) => {
    const vector = eigenvectorMatrix.getColumn(k);
    const informed = dot(vector, information.mmul(Matrix.columnVector(vector)).getColumn(0));
    return { value, vector, isFlat: Math.min(value, informed) < FLAT };
  });
  return matrix.map((_, i) => {
    const a = kept.indexOf(i);
    if (a < 0 || directions.some(({ isFlat, vector }) => isFlat && Math.abs(vector[a]) > INVOLVED))
      return null;
    const covariances = kept.map((__, b) =>
      directions.reduce(
        (sum, { value, vector, isFlat }) =>
          isFlat ? sum : sum + (vector[a] * vector[b] * scales[a] * scales[b]) / value,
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
