import type { Range } from './rule.ts';

/** By row t, the model o[t] = A + B·o[t−1] + noise that was fitted to opens before t. */
export interface Fits {
  /** B. */
  slope: Float64Array;
  /** o[t] − A − B·o[t−1]. It stands in for A, and keeps its digits on a high price level. */
  residual: Float64Array;
  /** The variance of the noise. */
  variance: Float64Array;
}

export function emptyFits(rows: number): Fits {
  return {
    slope: new Float64Array(rows),
    residual: new Float64Array(rows),
    variance: new Float64Array(rows),
  };
}

/**
 * A window's sums of products about the means, of each step and the level that it starts from.
 * The least-squares slope of each value on the one before is 1 + levelStep / levelSquares.
 */
export interface Window {
  steps: number;
  levelSquares: number;
  levelStep: number;
  stepSquares: number;
}

/** The sum of squared residuals at a slope of each value on the one before. */
export function residualSquares({ levelSquares, levelStep, stepSquares }: Window, slope: number): number {
  const pull = slope - 1;
  const squares = stepSquares + pull * (pull * levelSquares - 2 * levelStep);
  return squares > 0 ? squares : 0;
}

/**
 * Fits each row to the `lookback` opens before it, or as many as there are, in O(1) a row.
 *
 * Nothing is ever subtracted from a sum, so no error outlives its window. A window is split at a pivot into
 * an older part, whose sums are tabulated backwards from the pivot, and a newer part that grows until the
 * older is used up. Levels are measured from the one before the pivot, which lies inside the window, so a
 * high price costs no digits and a constant level gives exactly 0.
 */
export function fitWindows(
  open: Float64Array,
  { start, end, lookback }: Range & { lookback: number },
  chooseSlope: (window: Window) => number,
  { slope: slopes, residual, variance }: Fits,
): void {
  const length = Math.min(lookback, end);
  const older = new Float64Array(4 * length);
  for (let t = start; t < end;) {
    const pivot = t - 1;
    const origin = open[pivot - 1];
    tabulateBackwards(open, Math.max(0, t - length), pivot, older);
    let levels = 0;
    let levelSquares = 0;
    let levelSteps = 0;
    let stepSquares = 0;

    for (const stop = Math.min(end, pivot + length); t < stop; t++) {
      const first = Math.max(0, t - length);
      const at = 4 * (pivot - first - 1);
      const steps = t - 1 - first;
      const weight = 1 / steps;
      const last = open[t - 1];
      const levelSum = levels + older[at];
      const stepSum = last - open[first];
      const meanLevel = levelSum * weight;
      const meanStep = stepSum * weight;
      const window = {
        steps,
        levelSquares: levelSquares + older[at + 1] - levelSum * meanLevel,
        levelStep: levelSteps + older[at + 2] - levelSum * meanStep,
        stepSquares: stepSquares + older[at + 3] - stepSum * meanStep,
      };
      const slope = chooseSlope(window);
      const level = last - origin;
      const step = open[t] - last;
      slopes[t] = slope;
      variance[t] = residualSquares(window, slope) * weight;
      residual[t] = step - meanStep + (1 - slope) * (level - meanLevel);

      levels += level;
      levelSquares += level * level;
      levelSteps += level * step;
      stepSquares += step * step;
    }
  }
}

/** The four sums over the last 1, 2, … steps up to the pivot. */
function tabulateBackwards(open: Float64Array, first: number, pivot: number, sums: Float64Array): void {
  const origin = open[pivot - 1];
  let levels = 0;
  let levelSquares = 0;
  let levelSteps = 0;
  let stepSquares = 0;
  for (let row = pivot - 1, at = 0; row >= first; row--, at += 4) {
    const level = open[row] - origin;
    const step = open[row + 1] - open[row];
    sums[at] = levels += level;
    sums[at + 1] = levelSquares += level * level;
    sums[at + 2] = levelSteps += level * step;
    sums[at + 3] = stepSquares += step * step;
  }
}

/** The residual on row `to` of the model that was fitted for row `from`. */
export function residualOn(open: Float64Array, { slope, residual }: Fits, from: number, to: number): number {
  return residual[from] + (open[to] - open[from] - slope[from] * (open[to - 1] - open[from - 1]));
}
