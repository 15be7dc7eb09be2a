import type { PriceSeries } from '@calfarm/market-data';
import type { ChartAxis } from './xy-types.ts';

/** The x axis for a price series and each row's place on it: its date, or without dates its number from 1. */
export function timeAxis({ times, close }: Pick<PriceSeries, 'times' | 'close'>): {
  axis: ChartAxis;
  values: Float64Array;
} {
  return times
    ? { axis: { title: 'Date', scale: 'time' }, values: times }
    : { axis: { title: 'Row' }, values: close.map((_, row) => row + 1) };
}
