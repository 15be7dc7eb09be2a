import { CellError } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { fitOu, type OuFit } from '@calfarm/numerics';
import type { Cell } from './params.ts';

const DAY_MILLISECONDS = 86_400_000;

export interface WindowFit extends OuFit {
  halfLife: number;
  /** The standard deviation of the process around its mean, in the long run. */
  stationaryDeviation: number;
  /** The time from the window's first row to its last. */
  span: number;
}

function gapsOf({ window, dt }: Cell, { times }: PriceSeries): Float64Array {
  if (dt !== 'calendar') return new Float64Array(window - 1).fill(dt);
  if (!times) throw new CellError('The data has no dates.');
  const dates = times.subarray(-window);
  return dates.subarray(1).map((date, i) => (date - dates[i]) / DAY_MILLISECONDS);
}

/** Throws a CellError with the reason where the window has no fit. */
export function fitWindow(cell: Cell, data: PriceSeries): WindowFit {
  const gaps = gapsOf(cell, data);
  const fit = fitOu(data.close.subarray(-cell.window), {
    dt: gaps,
    estimateNoise: cell.noise === 'estimated',
  });
  if ('reason' in fit) throw new CellError(fit.reason);
  return {
    ...fit,
    halfLife: Math.LN2 / fit.rate,
    stationaryDeviation: fit.sigma / Math.sqrt(2 * fit.rate),
    span: gaps.reduce((sum, gap) => sum + gap),
  };
}
