import type { GroupResults, Row } from '@calfarm/cells';
import { deflatedSharpe, luckySharpe, standardDeviation, trackRecord } from '@calfarm/numerics';
import { profitsOf, returnsOf } from './series.ts';
import type { Backtest } from './types.ts';

/** Sharpe ratios are annualised. */
export interface Deflation {
  sharpe: number;
  luckySharpe: number;
  deflatedSharpe: number;
  trials: number;
}

/** The best cell's deflated Sharpe ratio, with every cell as a trial. Null where Sharpe ratios are lacking. */
export function deflate<P>(
  results: GroupResults<P>,
  backtest: Backtest<P>,
  best: Row<P>,
  sample: Row<P>[],
): Deflation | null {
  const { train, holdout, perYear } = backtest.periods(best.params);
  const record = trackRecord(returnsOf(profitsOf(backtest, best, train + holdout), backtest.capital, train));
  const { count, standardDeviation: annualDeviation } = results.statistics(backtest.sharpe);
  if (!record || count < 2) return null;

  // Where cells are annualised differently, the metric's own spread would mix their units.
  const rated = sample.flatMap(({ params, metrics }) => {
    const annual = metrics[backtest.sharpe];
    return annual === null ? [] : [{ annual, perYear: backtest.periods(params).perYear }];
  });
  const deviation =
    rated.length > 1 && rated.some((cell) => cell.perYear !== perYear)
      ? standardDeviation(rated.map((cell) => cell.annual / Math.sqrt(cell.perYear)))
      : annualDeviation / Math.sqrt(perYear);

  return {
    sharpe: record.sharpe * Math.sqrt(perYear),
    luckySharpe: luckySharpe({ count, deviation }) * Math.sqrt(perYear),
    deflatedSharpe: deflatedSharpe(record, { count, deviation }),
    trials: count,
  };
}
