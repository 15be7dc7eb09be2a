import { sharpeFromSums } from '../../methods/statistics/sharpe.ts';
import { type Kernel, kernelFactory } from '../../methods/wasm/kernel.ts';
import bytes from './backtest.wasm';
import type { Fits } from './rolling-regression.ts';
import {
  type Bars,
  BASIS_POINT,
  type ProfitHistory,
  noiseVariance,
  type OuKalmanRule,
  type Range,
  splitRows,
  type Performance,
} from './rule.ts';

/** One entry per σ_o. The test columns are left as they are when there is no holdout. */
export type PerformanceColumns = Record<'train' | 'test', Performance<Float64Array>>;

type Exports = Record<'trade' | 'record' | 'replay', (...args: number[]) => number>;

const createKernel = kernelFactory<Exports>(bytes);
// One for all series on a thread: an instance costs more to make than a small group's cells.
let kernel: Kernel<Exports> | undefined;

// A pair of cells as backtest.as.ts lays it out, in doubles.
const PRECISION = 0;
const SCALE = 2;
const VARIANCE = 4;
const MISS = 6;
const EQUITY = 8;
const PEAK = 10;
const DRAWDOWN = 12;
const RETURN_SUM = 14;
const PAIR_LENGTH = 20;

// A batch stays in the first-level cache, and rows pass through in blocks, so memory does not grow with either.
const BATCH_CELLS = 256;
const BLOCK_ROWS = 1024;
const STRETCH_ROWS = 16;
const COLUMNS = 5;

const placeOf = (cell: number): number => (cell >> 1) * PAIR_LENGTH + (cell & 1);

const LAYOUT = { cells: placeOf(BATCH_CELLS), block: COLUMNS * BLOCK_ROWS };

/** The described rule in WebAssembly SIMD. Every lane does the same arithmetic, whatever shares its vector. */
export class BacktestKernel {
  readonly #kernel = (kernel ??= createKernel());
  #memory!: Record<'cells' | 'block', Float64Array>;
  readonly #bars: Bars;
  readonly #fits: Fits;

  /** `fits` is read at each call, so its owner may refill it. */
  constructor(bars: Bars, fits: Fits) {
    this.#bars = bars;
    this.#fits = fits;
  }

  score(rule: OuKalmanRule, sigmaOs: Float64Array, columns: PerformanceColumns): void {
    const { train, test } = splitRows(rule, this.#bars.open.length);
    this.#memory = this.#kernel.allocate(LAYOUT);
    for (let first = 0; first < sigmaOs.length; first += BATCH_CELLS) {
      const batch = { start: first, end: Math.min(first + BATCH_CELLS, sigmaOs.length) };
      this.#startFilters(sigmaOs, batch, rule.warmup);
      this.#scorePart(rule, train, batch, columns.train);
      if (rule.holdout > 0) this.#scorePart(rule, test, batch, columns.test);
    }
  }

  /** Filters all `sigmaOs` together. The result gives each one's history, until any backtest kernel is used again. */
  histories({ warmup, costBps }: OuKalmanRule, sigmaOs: Float64Array): (cell: number) => ProfitHistory {
    const { open, close } = this.#bars;
    const rows = open.length - warmup;
    const pairs = (sigmaOs.length + 1) >> 1;
    const stretches = Math.ceil(rows / STRETCH_ROWS);
    const { exports, allocate } = this.#kernel;
    const { cells, block, log, opens, closes, held, profit } = (this.#memory = allocate({
      ...LAYOUT,
      cells: pairs * PAIR_LENGTH,
      log: pairs * stretches,
      opens: rows,
      closes: rows,
      held: rows,
      profit: rows,
    }));
    opens.set(open.subarray(warmup));
    closes.set(close.subarray(warmup));
    this.#startFilters(sigmaOs, { start: 0, end: sigmaOs.length }, warmup);
    for (let start = warmup; start < open.length; start += BLOCK_ROWS) {
      const logged = log.byteOffset + (8 * (start - warmup)) / STRETCH_ROWS;
      const blockRows = this.#load(start, open.length);
      exports.record(cells.byteOffset, pairs, block.byteOffset, blockRows, logged, 8 * stretches);
    }
    const bars = [opens.byteOffset, closes.byteOffset - opens.byteOffset, rows, costBps * BASIS_POINT];
    return (cell) => {
      const trades = log.byteOffset + 8 * stretches * (cell >> 1);
      exports.replay(held.byteOffset, profit.byteOffset, trades, cell & 1, ...bars);
      return { held, profit };
    };
  }

  #startFilters(sigmaOs: Float64Array, { start, end }: Range, firstRow: number): void {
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

  #scorePart(rule: OuKalmanRule, part: Range, batch: Range, columns: Performance<Float64Array>): void {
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

  #trade(part: Range, pairs: number, costRate: number): number {
    const { cells, block } = this.#memory;
    let squares = 0;
    for (let start = part.start; start < part.end; start += BLOCK_ROWS) {
      const rows = this.#load(start, part.end);
      squares = this.#kernel.exports.trade(
        cells.byteOffset,
        pairs,
        block.byteOffset,
        rows,
        costRate,
        squares,
      );
    }
    return squares;
  }

  /** Copies the block of rows from `start` into the kernel, and gives their number. */
  #load(start: number, lastEnd: number): number {
    const { slope, residual, variance } = this.#fits;
    const end = Math.min(start + BLOCK_ROWS, lastEnd);
    [this.#bars.open, this.#bars.close, slope, residual, variance].forEach((column, i) =>
      this.#memory.block.set(column.subarray(start, end), i * BLOCK_ROWS),
    );
    return end - start;
  }
}
