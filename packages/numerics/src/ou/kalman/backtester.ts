import { BacktestKernel, type PerformanceColumns } from './backtest-kernel.ts';
import { fitAsDescribed, tradeAsDescribed } from './described.ts';
import { fitAsPublished, tradeAsPublished } from './published.ts';
import { emptyFits, type Fits } from './rolling-regression.ts';
import {
  type Bars,
  type ProfitHistory,
  type OuKalmanRule,
  splitRows,
  performanceOf,
  type Trades,
} from './rule.ts';

const FIT_SETTINGS = ['lookback', 'minRate', 'warmup', 'refit', 'variant'] as const;

/** Backtests the OU-Kalman rule on one series. It keeps its latest fits, so go through one lookback at a time. */
export class OuKalmanBacktester {
  readonly #bars: Bars;
  readonly #fits: Fits;
  #fitted: OuKalmanRule | undefined;
  #kernel: BacktestKernel | undefined;
  #trades: Trades | undefined;

  constructor(bars: Bars) {
    this.#bars = bars;
    this.#fits = emptyFits(bars.open.length);
  }

  /** Writes the performance of each σ_o into `columns`. */
  score(rule: OuKalmanRule, sigmaOs: Float64Array, columns: PerformanceColumns): void {
    if (rule.variant === 'described') {
      this.#fit(rule);
      (this.#kernel ??= new BacktestKernel(this.#bars, this.#fits)).score(rule, sigmaOs, columns);
      return;
    }
    const { open } = this.#bars;
    const parts = splitRows(rule, open.length);
    sigmaOs.forEach((sigmaO, cell) => {
      const { profit } = this.trades(rule, sigmaO);
      for (const name of rule.holdout > 0 ? (['train', 'test'] as const) : (['train'] as const)) {
        const performance = performanceOf(profit, open, parts[name], rule.periodsPerYear);
        columns[name].return[cell] = performance.return;
        columns[name].sharpe[cell] = performance.sharpe;
        columns[name].maxDrawdown[cell] = performance.maxDrawdown;
      }
    });
  }

  /** Gives the history of each σ_o by its place. Read each before the next, and all before any other backtest. */
  histories(rule: OuKalmanRule, sigmaOs: Float64Array): (cell: number) => ProfitHistory {
    if (rule.variant === 'described') {
      this.#fit(rule);
      return (this.#kernel ??= new BacktestKernel(this.#bars, this.#fits)).histories(rule, sigmaOs);
    }
    const { open } = this.#bars;
    const { warmup } = rule;
    const held = new Float64Array(open.length - warmup);
    return (cell) => {
      const { forecast, profit } = this.trades(rule, sigmaOs[cell]);
      for (let t = warmup + 1; t < open.length; t++) held[t - warmup] = open[t - 1] < forecast[t] ? 1 : -1;
      return { held, profit: profit.subarray(warmup) };
    };
  }

  /** One cell's forecasts and profits. The next call overwrites the arrays. */
  trades(rule: OuKalmanRule, sigmaO: number): Trades {
    const rows = this.#bars.open.length;
    const { warmup, lookback, costBps } = rule;
    const trade = rule.variant === 'described' ? tradeAsDescribed : tradeAsPublished;
    this.#fit(rule);
    this.#trades ??= { forecast: new Float64Array(rows), profit: new Float64Array(rows) };
    trade(this.#bars, this.#fits, { warmup, lookback, costBps, sigmaO }, this.#trades);
    return this.#trades;
  }

  #fit(rule: OuKalmanRule): void {
    if (FIT_SETTINGS.every((name) => rule[name] === this.#fitted?.[name])) return;
    (rule.variant === 'described' ? fitAsDescribed : fitAsPublished)(this.#bars.open, rule, this.#fits);
    this.#fitted = { ...rule };
  }
}
