import type { Chart, Params, Row, Value } from '@calfarm/core';

/** How `assessLuck` gets at a study's returns. Every series ends at the data's last row. */
export interface Backtest<P = Params, M extends string = string> {
  /** The metric that holds a cell's annualised Sharpe ratio on its train rows. */
  sharpe: M;
  /** A cell trades `train` rows and then `holdout` rows. It is called for many cells, so keep it quick. */
  periods(params: P): { train: number; holdout: number; perYear: number };
  /** A cell's profit on each row that it trades. It is read before the next call, so one array will do. */
  profits(params: P): Float64Array;
  /** What is at stake on each row: a return is profit / capital. Without it the profits are returns. */
  capital?: Float64Array;
  /** Each row's date, in milliseconds since 1970. */
  times?: Float64Array | null;
  /** Rough seconds for one call of `profits`, which decides how many cells fit in a second. 30 ns a row by default. */
  cost?: number;
  /** The share of capital held on each row, which earns that row's move; a list for several assets. Called after `profits`. */
  positions?(params: P): Float64Array | Float64Array[];
  /** The asset's return on each row, or each asset's. With `positions` it makes the test of timing possible. */
  moves?: Float64Array | Float64Array[];
  /** Whether a cell trades at the very price that it has just seen. It is then tested a row later too. */
  tradesAtPriceSeen?(params: P): boolean;
  /** Whether each row is a round trip, which pays `costBps` once. Otherwise each change of position pays it. */
  roundTrips?: boolean;
  /** Only cells that agree in these parameters are compared. By default `costBps`, `fill`, `warmup` and `holdout`. */
  conditions?: readonly string[];
  /** The metric that holds a cell's Sharpe ratio on the holdout, for `luckAcross`. */
  holdoutSharpe?: M;
  /** The rows on which the walk-forward chooses each cell, and those that it then trades. */
  walk?(params: P): { train?: number; test?: number };
  /** The spec's seed, for the random signs of the test of timing. */
  seed?: number;
}

/** A rule on one market, real or shuffled. */
export interface Replay<P = Params> extends Pick<Backtest<P>, 'profits' | 'capital' | 'positions' | 'moves'> {
  /** Hears the cells whose profits are asked for next, in their order, so that it can work on several at once. */
  expect?(cells: P[]): void;
  /** Of the latest `positions`: an asset, a first entry and an end for each stretch outside which they count as 0. */
  spells?(): Int32Array;
}

/** What the built-in studies add. */
export interface BuiltInBacktest<P = Params, M extends string = string> extends Backtest<P, M>, Replay<P> {
  /** The rule on the market without its last `after` rows, and with the rows before those in this order. */
  shuffled?(order: Int32Array, after: number): Replay<P>;
  /** Rough seconds to make one such market. */
  shuffleCost?: number;
  /** What has been taken off each row's profit. */
  cashRate?(params: P): number;
  /** The sum over the train rows, where the changes of the positions do not give it. */
  turnover?(cell: Row<P>): number;
}

/** Whether cells earn more than holding their average position would. */
export interface Timing {
  pValue: number | null;
  /** The p-value adjusted for the number of groups in the sweep. */
  qValue: number | null;
  /** Whether the q-value is at most 0.05. */
  edge: boolean | null;
  /** The p-value with each position taken a row later. Null unless the cells trade at the price seen. */
  delayedPValue: number | null;
  /** The cost at which the best cell's train returns sum to 0. */
  breakEvenCostBps: number | null;
  /** The annualised Sharpe ratio of a cell's timing that would have passed the test four times in five. */
  detectableSharpe: number | null;
  /** How many cells were tested. */
  cells: number;
  /** On how many shuffled markets the p-values were confirmed. 0 if they are large, or the rule cannot be run there. */
  shuffles: number;
  rows: 'train' | 'holdout';
  reason: string | null;
}

/** Sharpe ratios are annualised. */
export interface Deflation {
  sharpe: number;
  luckySharpe: number;
  deflatedSharpe: number;
  trials: number;
}

/** A statistic that cannot be had is null, and `reason` says why. */
export interface Statistics {
  timing: Timing;
  overfitting: {
    /** Whether the profit is above zero by more than luck. The market's drift counts as profit here. */
    edge: boolean | null;
    deflatedSharpe: number | null;
    /** The annualised Sharpe ratio to expect of the best cell if none had any skill. */
    luckySharpe: number | null;
    /** The probability of backtest overfitting. */
    probability: number | null;
    /** How many cells `probability` compares. */
    cells: number;
    reason: string | null;
  };
  walkForward: {
    /** The swept parameters of the cell chosen for each traded block. */
    choices: Params[];
    /** Each traded block's first date, or without dates its first row, from 1. */
    starts: (string | number)[];
    return: number | null;
    sharpe: number | null;
    /** The mean return over its standard error. */
    tStatistic: number | null;
    /** How many cells it chose from. */
    cells: number;
    reason: string | null;
  };
}

/** The statistics of the cells that share the best cell's conditions. */
export interface LuckFindings extends Statistics {
  /** The values of those conditions that are swept. */
  conditions: Params;
  /** The same for the other conditions, each with the swept parameters and Sharpe ratio of its own best cell. */
  byCondition: (Statistics & { conditions: Params; best: Params; sharpe: number | null })[];
}

/** A study's `conclude` can return it as it is. The verdict's first sentence is the answer in short. */
export interface Luck {
  findings: Pick<LuckFindings, keyof LuckFindings>;
  verdict: string[];
  warnings: string[];
  charts: Chart[];
  /** These three matter among many groups: columns of groups.csv, their order, and what `luckAcross` reads. */
  columns?: Record<string, Value | null>;
  rank?: number;
  carry?: unknown;
}
