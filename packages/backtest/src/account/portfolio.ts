import { kernelFactory, sharpeFromSums } from '@calfarm/numerics';
import bytes from './portfolio.wasm';

/** Oldest first, and positive. */
export interface Asset {
  close: Float64Array;
  /** Needed only to fill at the open. */
  open?: Float64Array | null;
}

export interface Execution {
  /** Positions before this row count as 0. */
  warmup: number;
  costBps: number;
  fill: 'open' | 'close';
}

export interface PortfolioScore {
  /** At the end, from 1. */
  equity: number;
  /** Per row. NaN without variance. */
  sharpe: number;
  maxDrawdown: number;
  trades: number;
  exposure: number;
}

const createKernel = kernelFactory<{
  locate(...args: number[]): void;
  cross(target: number, fast: number, slow: number, rows: number, below: number): void;
  clean(from: number, count: number): void;
  earn(start: number, end: number, costRate: number): void;
  earnAlone(rows: number, costRate: number): void;
  score(total: number, start: number, end: number, costRate: number): void;
}>(bytes);

// A summary as portfolio.as.ts lays it out, in doubles. A block of 8 rows has two.
const GROWTH = 0;
const FALL = 3;
const SUM = 4;
const SQUARES = 5;
const TRADES = 6;
const EXPOSURE = 7;
const SUMMARY_LENGTH = 8;
const SUMMARY_LENGTH_PER_ROW = 2;
// Zeros before each column of positions, for what was held before the first row.
const LEAD = 2;

type Memory = Record<
  'total' | 'positions' | 'gaps' | 'moves' | 'returns' | 'summaries' | 'fast' | 'slow',
  Float64Array
>;

/**
 * Backtests positions: entry t of an asset's column is the share of equity wanted in it once row t has closed.
 * One instance serves any number of markets in turn. The arrays that it gives last until its next `open`.
 */
export class Portfolio {
  readonly #kernel = createKernel();
  #memory!: Memory;
  #assets: readonly Asset[] = [];
  #columns: Float64Array[] = [];
  #held: Float64Array[] = [];
  #rows = 0;
  #stride = 0;
  #fill: Execution['fill'] | null = null;
  #costRate = NaN;
  #fast: Float64Array | null = null;

  /** Turns to these assets, which have equally many rows and are known again by the list's identity. */
  open(assets: readonly Asset[]): this {
    if (assets === this.#assets) return this;
    const rows = assets[0].close.length;
    const stride = LEAD + rows + (rows & 1) + 2;
    const all = assets.length * stride;
    const single = assets.length === 1 ? stride : 0;
    const memory = this.#kernel.allocate({
      total: SUMMARY_LENGTH,
      positions: all,
      gaps: all,
      moves: all,
      returns: stride,
      summaries: SUMMARY_LENGTH_PER_ROW * single,
      fast: single,
      slow: single,
    });
    const { positions, gaps, moves, returns, summaries } = memory;
    const columnsFrom = (first: number): Float64Array[] =>
      assets.map((_, i) => positions.subarray(i * stride + first, i * stride + first + rows));
    positions.fill(0);
    this.#columns = columnsFrom(LEAD);
    this.#held = columnsFrom(LEAD - 1);
    const places = [this.#columns[0], gaps, moves, returns, summaries].map(({ byteOffset }) => byteOffset);
    this.#kernel.exports.locate(...places, stride * Float64Array.BYTES_PER_ELEMENT, assets.length);
    this.#memory = memory;
    this.#assets = assets;
    this.#rows = rows;
    this.#stride = stride;
    this.#fill = this.#fast = null;
    return this;
  }

  /** One asset's positions, made in place: 1 where `fast` is above `slow`, `below` where it is below, else 0. */
  cross(fast: Float64Array, slow: Float64Array, below: number): Float64Array {
    const memory = this.#memory;
    const [column] = this.#columns;
    if (fast !== this.#fast) memory.fast.set((this.#fast = fast));
    memory.slow.set(slow);
    const { cross } = this.#kernel.exports;
    cross(column.byteOffset, memory.fast.byteOffset, memory.slow.byteOffset, this.#rows, below);
    return column;
  }

  /** Takes the positions that `score` and `history` then speak of. NaN counts as 0. */
  hold(positions: readonly ArrayLike<number>[], { warmup, costBps, fill }: Execution): this {
    if (fill !== this.#fill || costBps * 1e-4 !== this.#costRate) this.#memory.summaries.fill(0);
    if (fill !== this.#fill) this.#splitMoves(fill);
    this.#costRate = costBps * 1e-4;
    for (let i = 0; i < positions.length; i++) {
      const column = this.#columns[i];
      if (column !== positions[i]) column.set(positions[i]);
      column.fill(0, 0, warmup);
    }
    return this;
  }

  /** Over the rows from `start`, at least 1, to before `end`. */
  score(start: number, end: number): PortfolioScore {
    const { total } = this.#memory;
    this.#kernel.exports.score(total.byteOffset, start, end, this.#costRate);
    return {
      equity: total[GROWTH],
      sharpe: sharpeFromSums(end - start, total[SUM], total[SQUARES]),
      maxDrawdown: 1 - total[FALL],
      trades: total[TRADES],
      exposure: total[EXPOSURE] / (end - start),
    };
  }

  /** Each row's return after costs, and for each asset the share held on it: the position of the row before. */
  history(): { returns: Float64Array; held: Float64Array[] } {
    const { positions, returns } = this.#memory;
    const { clean, earn, earnAlone } = this.#kernel.exports;
    clean(positions.byteOffset, positions.length);
    if (this.#assets.length === 1) earnAlone(this.#rows, this.#costRate);
    else earn(0, this.#rows, this.#costRate);
    return { returns: returns.subarray(0, this.#rows), held: this.#held };
  }

  /** Splits each row's move at the fill: yesterday's position earns the gap, and today's the rest. */
  #splitMoves(fill: Execution['fill']): void {
    const { gaps, moves } = this.#memory;
    gaps.fill(0);
    moves.fill(0);
    for (const [i, { open, close }] of this.#assets.entries()) {
      for (let t = 1, at = i * this.#stride + 1; t < close.length; t++, at++) {
        const price = fill === 'open' && open ? open[t] : close[t - 1];
        gaps[at] = price / close[t - 1] - 1;
        moves[at] = close[t] / price - 1;
      }
    }
    this.#fill = fill;
  }
}
