import { CellError, type Context, type Metrics } from '@calfarm/core';
import { type AccountHistory, historyOf, type Trade, tradesOf } from '../account/history.ts';
import { type Holdings, InfinitePosition, Portfolio, type Signal } from '../account/portfolio.ts';
import type { Cell, Conditions } from '../conditions.ts';
import { SharedIndicators } from '../indicators/indicators.ts';
import { withQuickMap } from '../indicators/quick-map.ts';
import { assetsOf, columnsOf, mapColumns, type Market, nameRow, type Series } from '../market.ts';
import { signalOf } from './signal.ts';

export interface Rule {
  name: string;
  /** Its own parameters. */
  names: string[];
  positions(cell: Cell, context: Context<Market>): unknown;
  /** Of a rule in another language, which has its own indicators: the first row on which a cell's are ready. */
  readyRow?(cell: Cell, context: Context<Market>): number;
  /** A cell without those of its own parameters that have the name of a condition. */
  conditionsOf(cell: Cell): Conditions;
}

// One for all groups on a thread: an instance costs more to make than a small group's cells.
let portfolio: Portfolio | undefined;

/** For `positions` to return at once: the sign of the closes' `fast` average less their `slow` one, with `below` for −1. */
export function crossing(fast: number, slow: number, below: number): Float64Array {
  return (portfolio as Portfolio).cross(fast, slow, below);
}

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** A strategy on one market. */
export class Backtester {
  readonly indicators: SharedIndicators;
  /** What the strategy sees. It has columns of its own, so no slip of its can reach another thread. */
  readonly context: Context<Market>;
  readonly #assets: Series[];

  constructor(
    readonly rule: Rule,
    context: Context<Market>,
  ) {
    const data = mapColumns(context.data, (column) => withQuickMap(column.slice()));
    this.context = { ...context, data };
    this.indicators = new SharedIndicators(columnsOf(data));
    this.#assets = assetsOf(data);
  }

  static of(rule: Rule, context: Context<Market>): Backtester {
    return context.memo('calfarm backtester', 0, () => new Backtester(rule, context));
  }

  /** It may last only until the next call, on any market. */
  signal(cell: Cell): Signal {
    this.#open();
    const given = this.indicators.during(() => this.rule.positions(cell, this.context));
    return signalOf(given, this.context);
  }

  /** It lasts until the next call, on any market. */
  holdings(cell: Cell): Holdings {
    return this.#book(cell, (held) => held.holdings());
  }

  history(cell: Cell): AccountHistory {
    return historyOf(this.holdings(cell), cell.warmup + 1, this.#splitOf(cell));
  }

  trades(cell: Cell): Trade[] {
    const terms = { costBps: cell.costBps, split: this.#splitOf(cell) };
    return this.#book(cell, (held) => tradesOf(this.#assets, held.fills(), terms));
  }

  nextWeights(cell: Cell): number[] {
    return this.#book(cell, (held) => held.nextWeights());
  }

  /** A part that was ruined has no ratios. */
  score(cell: Cell): Metrics<string> {
    const split = this.#splitOf(cell);
    const perYear = cell.periodsPerYear;
    const root = Math.sqrt(perYear);
    const [train, test] = this.#book(cell, (held) => held.score(split));
    const trainAnnual = annualReturn(train.equity, perYear / (split - cell.warmup - 1));
    const testAnnual = test ? annualReturn(test.equity, perYear / cell.holdout) : NaN;
    const trainRatio = train.maxDrawdown < 1 ? 1 : NaN;
    const testRatio = test && test.maxDrawdown < 1 ? 1 : NaN;
    return {
      trainReturn: train.equity - 1,
      trainAnnualReturn: finite(trainAnnual),
      trainSharpe: finite(trainRatio * train.sharpe * root),
      trainMaxDrawdown: train.maxDrawdown,
      trainTrades: train.trades,
      trainExposure: train.exposure,
      trainTurnover: train.turnover * perYear,
      trainVolatility: finite(train.volatility * root),
      trainSortino: finite(trainRatio * train.sortino * root),
      trainCalmar: finite((trainRatio * trainAnnual) / train.maxDrawdown),
      testReturn: test && test.equity - 1,
      testAnnualReturn: finite(testAnnual),
      testSharpe: test && finite(testRatio * test.sharpe * root),
      testMaxDrawdown: test && test.maxDrawdown,
      testTrades: test && test.trades,
      testExposure: test && test.exposure,
      testTurnover: test && test.turnover * perYear,
      testVolatility: test && finite(test.volatility * root),
      testSortino: test && finite(testRatio * test.sortino * root),
      testCalmar: test && finite((testRatio * testAnnual) / test.maxDrawdown),
    };
  }

  #splitOf({ holdout }: Cell): number {
    return this.context.data.close.length - holdout;
  }

  /** The thread's portfolio, turned to this market. Another backtester may take it over, so use it at once. */
  #open(): Portfolio {
    return (portfolio ??= new Portfolio()).open(this.#assets);
  }

  #book<T>(cell: Cell, read: (held: Portfolio) => T): T {
    const signal = this.signal(cell);
    const {
      warmup,
      costBps,
      fill,
      cashRate = 0,
      borrowSpread = 0,
      periodsPerYear,
    } = this.rule.conditionsOf(cell);
    const terms = {
      warmup,
      costBps,
      fill,
      cashRate: cashRate / periodsPerYear,
      borrowSpread: borrowSpread / periodsPerYear,
    };
    try {
      return read(this.#open().hold(signal, terms));
    } catch (error) {
      if (!(error instanceof InfinitePosition)) throw error;
      throw new CellError(`The position is infinite at ${nameRow(this.context.data, error.row)}.`);
    }
  }
}

/** A few rows, compounded to a year, can pass the largest number. */
function annualReturn(equity: number, partsPerYear: number): number {
  return Math.expm1(Math.log(equity) * partsPerYear);
}
