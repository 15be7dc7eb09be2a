// The parameters and metrics of ou-kalman, and how its cells are backtested.
import { splitParams } from '@calfarm/backtest';
import { commonParams, type Context, type GroupResults, type Metric } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { OuKalmanBacktester, type ProfitHistory } from '@calfarm/numerics';
import * as z from 'zod';

export const params = {
  variant: z
    .enum(['described', 'published'])
    .default('described')
    .describe("The rule as the paper's text describes it, or as its listing has it, slips included."),
  refit: z
    .enum(['rolling', 'once'])
    .default('rolling')
    .describe('Fit the model again before every row, or keep the first fit.'),
  warmup: z.int().min(3).default(30).describe('Rows before the first trade.'),
  ...splitParams,
  costBps: z
    .number()
    .min(0)
    .max(10_000)
    .default(0)
    .describe("The cost of one row's round trip, in basis points of the open."),
  minRate: z
    .number()
    .min(0)
    .default(0.05)
    .describe('The slowest mean reversion that a fit may have, per row.'),
  periodsPerYear: commonParams.periodsPerYear,
  lookback: z.int().min(3).describe('t_b: how many past opens each fit uses.'),
  sigmaO: z
    .number()
    .positive()
    .describe('σ_o: the noise in an open, in price units. The higher, the more the filter trusts its model.'),
};

export const conditions = [
  'warmup',
  'holdout',
  'holdoutFrom',
  'walkTrain',
  'walkTest',
  'costBps',
  'periodsPerYear',
] as const;

export type Cell = z.output<z.ZodObject<typeof params>> & { holdout: number; periodsPerYear: number };

export const metrics = {
  trainReturn: {
    description: 'Profit on the train rows, as a fraction of their first open.',
    best: 'highest',
    percent: true,
  },
  trainSharpe: { description: 'Annualised Sharpe ratio on the train rows.', best: 'highest' },
  trainMaxDrawdown: {
    description: 'Largest fall of equity from a peak on the train rows.',
    best: 'lowest',
    percent: true,
  },
  testReturn: {
    description: 'Profit on the holdout, as a fraction of its first open.',
    best: 'highest',
    percent: true,
  },
  testSharpe: { description: 'Annualised Sharpe ratio on the holdout.', best: 'highest' },
  testMaxDrawdown: {
    description: 'Largest fall of equity from a peak on the holdout.',
    best: 'lowest',
    percent: true,
  },
} satisfies Record<string, Metric>;

type MetricName = keyof typeof metrics;

export type Results = GroupResults<Cell, MetricName>;

export type Prices = PriceSeries & { open: Float64Array };

/** The group's backtester on this thread, which keeps the latest lookback's fits between runs. */
export function backtesterOf(context: Context<Prices>): OuKalmanBacktester {
  return context.memo('ou-kalman', 'backtester', () => new OuKalmanBacktester(context.data));
}

/** Rough seconds of one core per row: for a lookback's fits, and for each cell that uses them. */
const SECONDS_PER_ROW = {
  described: { fits: 26e-9, cell: 0.85e-9 },
  published: { fits: 105e-9, cell: 20e-9 },
};

export function secondsPerCell(variant: Cell['variant'], rows: number, cellsPerLookback: number): number {
  const { fits, cell } = SECONDS_PER_ROW[variant];
  return rows * (cell + fits / cellsPerLookback);
}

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
    this.#expected = cells;
    this.#next = 0;
    this.#run = null;
    this.#latest = null;
  }

  historyOf(cell: Cell): ProfitHistory {
    if (cell === this.#latest?.cell) return this.#latest.history;
    if (cell !== this.#expected[this.#next]) this.expect([cell]);
    const cells = this.#expected;
    const place = this.#next++;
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
