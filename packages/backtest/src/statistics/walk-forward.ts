import { sharpeFromSums } from '@calfarm/numerics';
import { blockSums } from './block-sums.ts';

const USUAL_BLOCKS = 6;
const MOST_STEPS = 1000;

/** The rows on which each choice is made, and those that it then trades. */
export interface Windows {
  /** By default all the rows before. */
  train?: number;
  /** By default the rows are traded in five steps. */
  test?: number;
}

/** What a cell has made of a stretch of rows. */
class Track {
  rows = 0;
  sum = 0;
  squares = 0;
  downside = 0;
  equity = 1;
  peak = 1;
  drawdown = 0;
}

const annualReturn = ({ equity, rows }: Track, perYear: number): number =>
  Math.expm1((Math.log(equity) * perYear) / rows);

/** Each has the order of the metric of its name, with the best highest. */
const MEASURES = {
  Return: ({ equity }) => equity,
  Sharpe: ({ rows, sum, squares }) => sharpeFromSums(rows, sum, squares),
  Sortino: ({ sum, downside }) => (downside > 0 ? sum / Math.sqrt(downside) : NaN),
  Calmar: (track, perYear) => (track.drawdown > 0 ? annualReturn(track, perYear) / track.drawdown : NaN),
  MaxDrawdown: ({ drawdown }) => -drawdown,
  Volatility: ({ rows, sum, squares }) => (sum * sum) / rows - squares,
} satisfies Record<string, (track: Track, perYear: number) => number>;

export type Measure = keyof typeof MEASURES;

export const isMeasure = (name: string): name is Measure => Object.hasOwn(MEASURES, name);

export interface WalkTerms extends Windows {
  measure: Measure;
  perYear: number;
  /** What profits are in excess of, for one row. */
  cashRate?: number;
  /** For the same rows as the profits, which then add up. Without it they are returns, which compound. */
  capital?: Float64Array;
}

function stepsOf(rows: number, { train, test }: Windows): { first: number; size: number; count: number } {
  const first = train ?? Math.floor(rows / USUAL_BLOCKS);
  const size = test ?? (train ? Math.floor((rows - train) / (USUAL_BLOCKS - 1)) : first);
  return { first, size, count: test ? Math.floor((rows - first) / test) : USUAL_BLOCKS - 1 };
}

/**
 * Trades the rows in steps, each with the cell that did best before it. Cells are added one at a time, and only the
 * leaders' profits are kept. A tie goes to the earlier cell.
 */
export class WalkForward {
  /** Why so many rows cannot be walked, or null. */
  static obstacle(rows: number, windows: Windows): string | null {
    const { first, size, count } = stepsOf(rows, windows);
    const fewest = (windows.train ?? 1) + (windows.test ?? USUAL_BLOCKS - 1);
    if (first < 1 || size < 1 || count < 1)
      return windows.test && !windows.train
        ? `A step of ${windows.test} rows leaves too few to choose on.`
        : `It takes at least ${fewest} trading rows.`;
    return count > MOST_STEPS ? `It would take ${count} steps, and the limit is ${MOST_STEPS}.` : null;
  }

  /** How many rows it goes through for each cell. */
  static work(rows: number, windows: Windows): number {
    if (WalkForward.obstacle(rows, windows)) return 0;
    return windows.train ? windows.train * stepsOf(rows, windows).count : rows;
  }

  readonly blockRows: number;
  /** For each step, the chosen cell by order of adding. */
  readonly choices: number[];
  /** By row of the steps, which end at the last row. */
  readonly profits: Float64Array;
  readonly #terms: WalkTerms;
  readonly #first: number;
  readonly #leads: Float64Array;
  #cells = 0;

  constructor(rows: number, terms: WalkTerms) {
    const { first, size, count } = stepsOf(rows, terms);
    this.blockRows = size;
    this.choices = new Array<number>(count).fill(0);
    this.profits = new Float64Array(count * size);
    this.#terms = terms;
    this.#first = first;
    this.#leads = new Float64Array(count).fill(-Infinity);
  }

  /** `profits` end at the last row. The earliest rows that no step needs are dropped. */
  add(profits: Float64Array): void {
    const { train, measure, perYear, capital } = this.#terms;
    const size = this.blockRows;
    let track = new Track();
    for (let step = 0, row = profits.length - this.profits.length; step < this.choices.length; step++) {
      if (train) track = new Track();
      this.#extend(track, profits, row - (track.rows === 0 ? this.#first : size), row);
      const score = capital || track.equity > 0 ? MEASURES[measure](track, perYear) : NaN;
      if (score > this.#leads[step] || this.#cells === 0) {
        if (score > this.#leads[step]) this.#leads[step] = score;
        this.choices[step] = this.#cells;
        this.profits.set(profits.subarray(row, row + size), step * size);
      }
      row += size;
    }
    this.#cells++;
  }

  /** The profit so far on each traded row, over the equity or capital of the first. */
  equity(): Float64Array {
    const { capital, cashRate = 0 } = this.#terms;
    const first = capital?.[capital.length - this.profits.length];
    const equity = this.profits.slice();
    for (let row = 0, total = 0; row < equity.length; row++) {
      total += first ? equity[row] : (1 + total) * Math.max(-1, equity[row] + cashRate);
      equity[row] = first ? total / first : total;
    }
    return equity;
  }

  #extend(track: Track, profits: Float64Array, start: number, end: number): void {
    const { capital, cashRate = 0, measure } = this.#terms;
    if (measure === 'Sharpe') {
      const sums = blockSums({ profits: profits.subarray(start, end), capital: capital?.subarray(start) }, 1);
      // With squares this small no row lost everything, and the equity matters no further.
      if (capital || Math.sqrt(sums[1]) < 1 + cashRate) {
        track.rows += end - start;
        track.sum += sums[0];
        track.squares += sums[1];
        return;
      }
    }
    const perCapital = capital ? 1 / capital[start - track.rows] : 0;
    let { sum, squares, downside, equity, peak, drawdown } = track;
    for (let row = start; row < end; row++) {
      const value = capital ? profits[row] / capital[row] : profits[row];
      const loss = (value - Math.abs(value)) / 2;
      sum += value;
      squares += value * value;
      downside += loss * loss;
      if (capital) equity += profits[row] * perCapital;
      else equity *= value + cashRate > -1 ? 1 + value + cashRate : 0;
      if (equity > peak) peak = equity;
      const base = capital ? 1 : peak;
      if (peak - equity > drawdown * base) drawdown = (peak - equity) / base;
    }
    Object.assign(track, { rows: track.rows + end - start, sum, squares, downside, equity, peak, drawdown });
  }
}
