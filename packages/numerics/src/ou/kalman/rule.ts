import { sharpeFromSums, sumReturns } from '../../methods/statistics/sharpe.ts';

/** Oldest first. Opens are positive: returns and costs are fractions of them. */
export interface Bars {
  open: Float64Array;
  close: Float64Array;
}

/** What the Ornstein-Uhlenbeck fits depend on. */
export interface FitSettings {
  refit: 'rolling' | 'once';
  /** The first trading row. At least 3. */
  warmup: number;
  /** Opens per fit. At least 3. */
  lookback: number;
  /** The slowest mean reversion that a fit may have, per row. */
  minRate: number;
}

/** The trading rule and how it is scored, but for the observation noise σ_o. */
export interface OuKalmanRule extends FitSettings {
  variant: 'described' | 'published';
  holdout: number;
  costBps: number;
  periodsPerYear: number;
}

/** The rows from `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

/** One cell's trades, by row of the data. Rows before `warmup` hold nothing. */
export interface Trades {
  /** The value that the rule compared with the open. */
  forecast: Float64Array;
  /** Per share, after costs. */
  profit: Float64Array;
}

/** One cell's trading rows: 1 for long or −1 for short, and the profit per share after costs. */
export type ProfitHistory = Record<'held' | 'profit', Float64Array>;

export const BASIS_POINT = 1e-4;

export function splitRows(rule: OuKalmanRule, rows: number): Record<'train' | 'test', Range> {
  const split = rows - rule.holdout;
  return { train: { start: rule.warmup, end: split }, test: { start: split, end: rows } };
}

/** σ_o², held where the filter's products neither overflow nor give 0/0. The gain is 1 or 0 long before. */
export function noiseVariance(sigmaO: number): number {
  return Math.min(Math.max(sigmaO * sigmaO, 1e-120), 1e120);
}

/** NaN stands for a Sharpe ratio without variance. */
export interface Performance<T = number> {
  return: T;
  sharpe: T;
  maxDrawdown: T;
}

/** Equity is the profit of holding one share at a time, as a fraction of the part's first open. */
export function performanceOf(
  profit: Float64Array,
  open: Float64Array,
  { start, end }: Range,
  periodsPerYear: number,
): Performance {
  let equity = 0;
  let peak = 0;
  let drawdown = 0;
  for (let t = start; t < end; t++) {
    equity += profit[t];
    if (equity > peak) peak = equity;
    if (peak - equity > drawdown) drawdown = peak - equity;
  }
  const { sum, squares } = sumReturns({ profits: profit, capital: open }, start, end);
  return {
    return: equity / open[start],
    sharpe: sharpeFromSums(end - start, sum, squares) * Math.sqrt(periodsPerYear),
    maxDrawdown: drawdown / open[start],
  };
}
