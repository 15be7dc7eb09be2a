import { CellError, type Context, type Metrics } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { type AccountHistory, equityOf } from '../account/history.ts';
import { Portfolio, type PortfolioScore } from '../account/portfolio.ts';
import type { Cell } from '../conditions.ts';
import { SharedIndicators } from '../indicators/indicators.ts';
import { assetsOf, columnsOf, mapColumns, type Market, nameRow } from '../market.ts';

export type Positions = (cell: Cell, context: Context<Market>) => unknown;

// One for all groups on a thread: an instance costs more to make than a small group's cells.
let portfolio: Portfolio | undefined;

/** For `positions` to return at once: the sign of `fast` − `slow`, with `below` for −1, made inside the kernel. */
export function crossing(fast: Float64Array, slow: Float64Array, below: number): Float64Array {
  return (portfolio as Portfolio).cross(fast, slow, below);
}

/** A strategy on one market. */
export class Backtester {
  readonly indicators: SharedIndicators;
  /** What the strategy sees. It has columns of its own, so no slip of its can reach another thread. */
  readonly context: Context<Market>;
  readonly #positions: Positions;
  readonly #assets: PriceSeries[];

  constructor(positions: Positions, context: Context<Market>) {
    const data = mapColumns(context.data, (column) => column.slice());
    this.context = { ...context, data };
    this.indicators = new SharedIndicators(columnsOf(data));
    this.#positions = positions;
    this.#assets = assetsOf(data);
  }

  static of(positions: Positions, context: Context<Market>): Backtester {
    return context.memo('calfarm backtester', 0, () => new Backtester(positions, context));
  }

  /** The thread's portfolio, turned to this market. Another backtester may take it over, so use it at once. */
  #open(): Portfolio {
    return (portfolio ??= new Portfolio()).open(this.#assets);
  }

  /** A column for each asset, as the strategy gives it. */
  positions(cell: Cell): ArrayLike<number>[] {
    const { data } = this.context;
    this.#open();
    const given = this.indicators.during(() => this.#positions(cell, this.context));
    const columns = (data.assets ? given : [given]) as ArrayLike<unknown>[];
    const rows = data.close.length;
    if (!Array.isArray(columns) || columns.length !== this.#assets.length)
      throw new TypeError(`positions must give a list of ${this.#assets.length} arrays, one for each asset`);
    for (const column of columns) {
      if (!Array.isArray(column) && !ArrayBuffer.isView(column))
        throw new TypeError(`positions must give an array of numbers${data.assets ? ' for each asset' : ''}`);
      if (column.length !== rows)
        throw new TypeError(
          `positions must give one number for each of the ${rows} rows, not ${column.length}`,
        );
      if (Array.isArray(column)) this.#refuseOtherValues(column);
    }
    return columns as ArrayLike<number>[];
  }

  hold(cell: Cell): Portfolio {
    const positions = this.positions(cell);
    return this.#open().hold(positions, cell);
  }

  history(cell: Cell): AccountHistory {
    const lent = this.hold(cell).history();
    const returns = lent.returns.slice();
    const start = cell.warmup + 1;
    const held = lent.held.map((column) => column.slice());
    return { start, split: returns.length - cell.holdout, held, returns, equity: equityOf(returns, start) };
  }

  score(cell: Cell): Metrics<string> {
    const { warmup, holdout, periodsPerYear } = cell;
    const rows = this.context.data.close.length;
    const held = this.hold(cell);
    const train = held.score(warmup + 1, rows - holdout);
    const test = holdout > 0 ? held.score(rows - holdout, rows) : null;
    if (!Number.isFinite(train.exposure + (test?.exposure ?? 0))) {
      const firsts = held
        .history()
        .held.map((column) => column.findIndex((share) => !Number.isFinite(share)));
      const row = firsts.find((first) => first > 0);
      if (row) throw new CellError(`The position is infinite at ${nameRow(this.context.data, row - 1)}.`);
    }
    return {
      trainReturn: train.equity - 1,
      trainAnnualReturn: annualReturn(train, periodsPerYear / (rows - holdout - warmup - 1)),
      trainSharpe: annualSharpe(train, periodsPerYear),
      trainMaxDrawdown: train.maxDrawdown,
      trainTrades: train.trades,
      trainExposure: train.exposure,
      testReturn: test && test.equity - 1,
      testAnnualReturn: test && annualReturn(test, periodsPerYear / holdout),
      testSharpe: test && annualSharpe(test, periodsPerYear),
      testMaxDrawdown: test && test.maxDrawdown,
      testTrades: test && test.trades,
      testExposure: test && test.exposure,
    };
  }

  /** A word such as 'long' would otherwise read as NaN, which is out of the market. */
  #refuseOtherValues(column: unknown[]): void {
    for (let row = 0; row < column.length; row++) {
      const value = column[row];
      if (typeof value !== 'number' && typeof value !== 'boolean' && value !== null && value !== undefined)
        throw new TypeError(
          `positions must give numbers, but that of ${nameRow(this.context.data, row)} is of type ${typeof value}`,
        );
    }
  }
}

/** Null where a few rows, compounded to a year, pass the largest number. */
function annualReturn({ equity }: PortfolioScore, partsPerYear: number): number | null {
  const annual = Math.expm1(Math.log(equity) * partsPerYear);
  return Number.isFinite(annual) ? annual : null;
}

function annualSharpe({ sharpe }: PortfolioScore, perYear: number): number | null {
  return Number.isNaN(sharpe) ? null : sharpe * Math.sqrt(perYear);
}
