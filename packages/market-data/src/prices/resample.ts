import { count, DataError, DAY, FloatList } from '@calfarm/tables';
import { parseBar } from '../options.ts';
import type { PriceSeries } from '../types.ts';
import { mapColumns } from './series-rows.ts';

/** How a bar's value so far takes in the next row's. */
const JOIN: Record<string, (soFar: number, next: number) => number> = {
  open: (first) => first,
  high: Math.max,
  low: Math.min,
  volume: (sum, next) => sum + next,
};
/** For the close, and for a study's own columns, which may have gaps. */
const latest = (soFar: number, next: number): number => (Number.isNaN(next) ? soFar : next);

/** Turns a series into bars, each dated by its start. An interval with no rows gives no bar. */
export function resample(series: PriceSeries, bar: string, areTrades: boolean): void {
  const { times } = series;
  const size = parseBar(bar);
  if (!times || !size) throw new Error('Bars were asked for without dates or a length.');
  const starts = new FloatList();
  const firstRows = new FloatList();
  let last = NaN;
  let shortestGap = Infinity;
  for (let row = 0; row < times.length; row++) {
    if (row > 0) shortestGap = Math.min(shortestGap, times[row] - times[row - 1]);
    const start = size.startOf(times[row]);
    if (start === last) continue;
    starts.push((last = start));
    firstRows.push(row);
  }
  if (times.length > 10 && shortestGap > size.length) {
    throw new DataError(
      `Bars of ${bar} cannot be made: the file's rows lie further apart. Set \`bar\` to a longer one.`,
      'bar',
    );
  }
  firstRows.push(times.length);
  const bounds = firstRows.view();
  mapColumns(series, (values, name) => {
    if (name === 'times') return starts.view().slice();
    const join = Object.hasOwn(JOIN, name) ? JOIN[name] : latest;
    return new Float64Array(starts.length).map((_, i) => {
      let value = values[bounds[i]];
      for (let row = bounds[i] + 1; row < bounds[i + 1]; row++) value = join(value, values[row]);
      return value;
    });
  });
  if (size.length >= DAY) delete series.offsets;
  for (const change of series.offsets ?? []) change[0] = size.startOf(change[0]);
  series.bar = bar;
  const opens = areTrades ? ' Each opens at its first price.' : '';
  series.notes.push(
    `From ${count(times.length, 'row')}, ${count(starts.length, 'bar')} of ${bar}, dated by their start.${opens}`,
  );
}
