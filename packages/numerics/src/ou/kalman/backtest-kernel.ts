import { sharpeFromSums } from '../../backtest/overfitting/sharpe.ts';
import { kernelFactory } from '../../methods/wasm/kernel.ts';
import bytes from './backtest.wasm';
import type { Performance } from './performance.ts';
import type { Fits } from './rolling-regression.ts';
import { BASIS_POINT, noiseVariance, partsOf, type Bars, type OuKalmanRule, type Part } from './rule.ts';

/** One entry per σ_o. The test columns are left as they are when there is no holdout. */
export type PerformanceColumns = Record<'train' | 'test', Performance<Float64Array>>;

const createKernel = kernelFactory<{ trade(...args: number[]): number }>(bytes);

// A pair of cells as backtest.as.ts lays it out, in doubles.
const [PRECISION, SCALE, VARIANCE, MISS, EQUITY, PEAK, DRAWDOWN, RETURN_SUM] = [0, 2, 4, 6, 8, 10, 12, 14];
const PAIR_LENGTH = 20;

// A batch stays in the first-level cache, and rows pass through in blocks, so memory does not grow with either.
const BATCH_CELLS = 256;
const BLOCK_ROWS = 1024;
const COLUMNS = 5;

const placeOf = (cell: number): number => (cell >> 1) * PAIR_LENGTH + (cell & 1);

/** The described rule in WebAssembly SIMD. Every lane does the same arithmetic, whatever shares its vector. */
export class BacktestKernel {
  readonly #kernel = createKernel();
  readonly #memory = this.#kernel.allocate({ cells: placeOf(BATCH_CELLS), block: COLUMNS * BLOCK_ROWS });
  readonly #bars: Bars;
  readonly #fits: Fits;

  /** `fits` is read at each call, so its owner may refill it. */
  constructor(bars: Bars, fits: Fits) {
    this.#bars = bars;
    this.#fits = fits;
  }

  score(rule: OuKalmanRule, sigmaOs: Float64Array, columns: PerformanceColumns): void {
    const { train, test } = partsOf(rule, this.#bars.open.length);
    for (let first = 0; first < sigmaOs.length; first += BATCH_CELLS) {
      const batch = { start: first, end: Math.min(first + BATCH_CELLS, sigmaOs.length) };
      this.#startFilters(sigmaOs, batch, rule.warmup);
      this.#scorePart(rule, train, batch, columns.train);
      if (rule.holdout > 0) this.#scorePart(rule, test, batch, columns.test);
    }
  }

  #startFilters(sigmaOs: Float64Array, { start, end }: Part, firstRow: number): void {
    const { cells } = this.#memory;
    // An odd batch repeats its last cell in the spare lane.
    for (let cell = 0; cell < end - start + ((end - start) & 1); cell++) {
      const at = placeOf(cell);
      cells[at + PRECISION] = 1 / noiseVariance(sigmaOs[Math.min(start + cell, end - 1)]);
      cells[at + SCALE] = 1;
      cells[at + VARIANCE] = this.#fits.variance[firstRow];
      cells[at + MISS] = 0;
    }
  }

  #scorePart(rule: OuKalmanRule, part: Part, batch: Part, columns: Performance<Float64Array>): void {
    const { cells } = this.#memory;
    const count = batch.end - batch.start;
    const costRate = rule.costBps * BASIS_POINT;
    for (let cell = 0; cell < count; cell++) {
      const at = placeOf(cell);
      cells[at + EQUITY] = cells[at + PEAK] = cells[at + DRAWDOWN] = cells[at + RETURN_SUM] = 0;
    }

    // Costs shift every return alike and a trade only sets its sign, so all cells share one sum of squares.
    const squares = this.#trade(part, (count + 1) >> 1, costRate);
    const firstOpen = this.#bars.open[part.start];
    const annualise = Math.sqrt(rule.periodsPerYear);
    for (let cell = 0; cell < count; cell++) {
      const at = placeOf(cell);
      const sharpe = sharpeFromSums(part.end - part.start, cells[at + RETURN_SUM], squares, costRate);
      columns.return[batch.start + cell] = cells[at + EQUITY] / firstOpen;
      columns.sharpe[batch.start + cell] = sharpe * annualise;
      columns.maxDrawdown[batch.start + cell] = cells[at + DRAWDOWN] / firstOpen;
    }
  }

  #trade(part: Part, pairs: number, costRate: number): number {
    const { cells, block } = this.#memory;
    const { slope, residual, variance } = this.#fits;
    const columns = [this.#bars.open, this.#bars.close, slope, residual, variance];
    let squares = 0;
    for (let start = part.start; start < part.end; start += BLOCK_ROWS) {
      const end = Math.min(start + BLOCK_ROWS, part.end);
      columns.forEach((column, i) => block.set(column.subarray(start, end), i * BLOCK_ROWS));
      squares = this.#kernel.exports.trade(
        cells.byteOffset,
        pairs,
        block.byteOffset,
        end - start,
        costRate,
        squares,
      );
    }
    return squares;
  }
}
