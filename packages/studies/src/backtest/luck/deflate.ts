import type { Row } from '@calfarm/core';
import { deflatedSharpe, luckySharpe, standardDeviation, trackRecord } from '@calfarm/numerics';
import type { Peers } from './peers.ts';
import { returnsOf } from './series.ts';
import type { Backtest } from './types.ts';

/** Sharpe ratios are annualised. */
export interface Deflation {
  sharpe: number;
  luckySharpe: number;
  deflatedSharpe: number;
  trials: number;
}

/** The best cell's deflated Sharpe ratio, with every peer as a trial. Null where Sharpe ratios are lacking. */
export function deflate<P>(backtest: Backtest<P>, peers: Peers<P>, profits: Float64Array): Deflation | null {
  const { train, perYear } = backtest.periods(peers.best.params);
  const record = trackRecord(returnsOf(profits, backtest.capital, train));
  const rated = peers.sample.filter(({ metrics }) => metrics[backtest.sharpe] !== null);
  const count = peers.sharpes?.count ?? Math.round((peers.cells * rated.length) / peers.sample.length);
  if (!record || count < 2 || (!peers.sharpes && rated.length < 2)) return null;

  // Where cells are annualised differently, the metric's own spread would mix their units.
  const perYearOf = ({ params }: Row<P>): number => backtest.periods(params).perYear;
  const deviation =
    peers.sharpes && (rated.length < 2 || rated.every((cell) => perYearOf(cell) === perYear))
      ? peers.sharpes.standardDeviation / Math.sqrt(perYear)
      : standardDeviation(
          rated.map((cell) => Number(cell.metrics[backtest.sharpe]) / Math.sqrt(perYearOf(cell))),
        );

  return {
    sharpe: record.sharpe * Math.sqrt(perYear),
    luckySharpe: luckySharpe({ count, deviation }) * Math.sqrt(perYear),
    deflatedSharpe: deflatedSharpe(record, { count, deviation }),
    trials: count,
  };
}
