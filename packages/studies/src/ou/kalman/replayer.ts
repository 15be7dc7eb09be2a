import type { ProfitHistory, OuKalmanBacktester } from '@calfarm/numerics';
import { type Cell, params } from './params.ts';

const LONGEST_RUN = 256;
const SHARED = (Object.keys(params) as (keyof Cell)[]).filter((name) => name !== 'sigmaO');

/** Gives cells' histories one by one, but filters expected neighbours that differ only in σ_o together. */
export class Replayer {
  readonly #backtester: OuKalmanBacktester;
  #expected: Cell[] = [];
  #next = 0;
  #run: { start: number; end: number; historyOf(cell: number): ProfitHistory } | null = null;
  #latest: { cell: Cell; history: ProfitHistory } | null = null;

  constructor(backtester: OuKalmanBacktester) {
    this.#backtester = backtester;
  }

  expect(cells: Cell[]): void {
    [this.#expected, this.#next, this.#run, this.#latest] = [cells, 0, null, null];
  }

  historyOf(cell: Cell): ProfitHistory {
    if (cell === this.#latest?.cell) return this.#latest.history;
    if (cell !== this.#expected[this.#next]) this.expect([cell]);
    const [cells, place] = [this.#expected, this.#next++];
    if (!this.#run || place === this.#run.end) {
      const limit = Math.min(cells.length, place + LONGEST_RUN);
      let end = place + 1;
      while (end < limit && SHARED.every((name) => cells[end][name] === cell[name])) end++;
      const sigmaOs = new Float64Array(cells.slice(place, end).map(({ sigmaO }) => sigmaO));
      this.#run = { start: place, end, historyOf: this.#backtester.histories(cell, sigmaOs) };
    }
    this.#latest = { cell, history: this.#run.historyOf(place - this.#run.start) };
    return this.#latest.history;
  }
}
