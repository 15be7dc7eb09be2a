/**
 * The moments for regressing each step of a series on the level before it, over a window that moves a row
 * at a time. The slope of each value on the one before is 1 + levelStep / levelSquares.
 *
 * Nothing is ever subtracted from a sum, so no error outlives the window. A window is split at a pivot into
 * an older part, whose sums are tabulated backwards from the pivot, and a newer part that grows (van Herk,
 * "A fast algorithm for local minimum and maximum filters on rectangular and octagonal kernels"). Levels are
 * measured from the one at the pivot, which lies inside the window, so a high price costs no digits and a
 * constant level gives exactly 0.
 */
export class RollingRegression {
  /** The last value in the window, less the mean level. */
  lastLevel = NaN;
  meanStep = NaN;
  /** Sums of products about the means. */
  levelSquares = NaN;
  levelStep = NaN;
  stepSquares = NaN;
  steps = 0;

  readonly #values: Float64Array;
  readonly #length: number;
  /** The four sums of the newer part, then those of the 1, 2, … steps before the pivot. */
  readonly #sums: Float64Array;
  #pivot = 0;
  #end = 0;

  constructor(values: Float64Array, length: number) {
    this.#values = values;
    this.#length = Math.min(length, values.length);
    this.#sums = new Float64Array(4 * this.#length);
  }

  /** Puts the window on the `length` values before row `end`, or as many as there are. O(1) for the next row. */
  moveTo(end: number): void {
    const values = this.#values;
    const sums = this.#sums;
    const first = Math.max(0, end - this.#length);
    const last = values[end - 1];
    if (end !== this.#end + 1 || first >= this.#pivot) {
      this.#pivotAt(end - 1, first);
    } else {
      const level = values[end - 2] - values[this.#pivot - 1];
      const step = last - values[end - 2];
      sums[0] += level;
      sums[1] += level * level;
      sums[2] += level * step;
      sums[3] += step * step;
    }
    this.#end = end;

    const older = 4 * (this.#pivot - first);
    const steps = end - 1 - first;
    const weight = 1 / steps;
    const levelSum = sums[0] + sums[older];
    const stepSum = last - values[first];
    const meanLevel = levelSum * weight;
    const meanStep = stepSum * weight;
    this.steps = steps;
    this.meanStep = meanStep;
    this.lastLevel = last - values[this.#pivot - 1] - meanLevel;
    this.levelSquares = sums[1] + sums[older + 1] - levelSum * meanLevel;
    this.levelStep = sums[2] + sums[older + 2] - levelSum * meanStep;
    this.stepSquares = sums[3] + sums[older + 3] - stepSum * meanStep;
  }

  /** The sum of squared residuals at a slope of each value on the one before. */
  residualSquares(slope: number): number {
    const pull = slope - 1;
    const squares = this.stepSquares + pull * (pull * this.levelSquares - 2 * this.levelStep);
    return squares > 0 ? squares : 0;
  }

  #pivotAt(pivot: number, first: number): void {
    const values = this.#values;
    const sums = this.#sums;
    const origin = values[pivot - 1];
    let levels = 0;
    let levelSquares = 0;
    let levelSteps = 0;
    let stepSquares = 0;
    for (let row = pivot - 1, at = 4; row >= first; row--, at += 4) {
      const level = values[row] - origin;
      const step = values[row + 1] - values[row];
      sums[at] = levels += level;
      sums[at + 1] = levelSquares += level * level;
      sums[at + 2] = levelSteps += level * step;
      sums[at + 3] = stepSquares += step * step;
    }
    sums[0] = sums[1] = sums[2] = sums[3] = 0;
    this.#pivot = pivot;
  }
}
