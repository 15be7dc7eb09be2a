import type { Params } from '@calfarm/cells';
import type { Chart } from '@calfarm/charts';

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
}

/** A statistic that cannot be had is null, and `reason` says why. */
export interface LuckFindings {
  overfitting: {
    /** Whether the verdict is that the profit is unlikely to be luck. */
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
    /** The swept parameters of the cell chosen for each of the five traded blocks. */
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

/** A study's `conclude` can return it as it is. The verdict's first sentence is the answer in short. */
export interface Luck {
  findings: Pick<LuckFindings, keyof LuckFindings>;
  verdict: string[];
  warnings: string[];
  charts: Chart[];
}
