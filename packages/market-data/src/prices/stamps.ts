import { type Dates, DAY, dayOf, isWeekend, samplePositions } from '@calfarm/tables';
import { SHORTEST_DAY } from './clock.ts';

/** Each symbol has rows of its own, so one copy of a file's times serves all. */
const copies = new WeakMap<Float64Array, Float64Array>();

/** Dates a symbol's rows by their start, where the file stamps them at their end. */
export function endStamps(rows: Uint32Array, dates: Dates, makesBars: boolean): Dates {
  const { times } = dates;
  const gaps = Float64Array.from(samplePositions(rows.length - 1, 512), (i) =>
    Math.abs(times[rows[i + 1]] - times[rows[i]]),
  )
    .filter((gap) => gap > 0)
    .sort();
  // Missing rows lengthen many gaps, and a session's last bar may be cut short.
  const length = gaps[gaps.length >> 2] ?? 0;
  let startOf = (time: number): number => time - (makesBars ? 1 : length);
  if (length >= SHORTEST_DAY) {
    // Midnight ends the day before, unless the weekends show that the stamps are bare dates.
    startOf = (time) => dayOf(time - 1) * DAY;
    const onWeekends = (read: (time: number) => number): number =>
      rows.filter((row) => isWeekend(read(times[row]))).length;
    const asWritten = onWeekends(Number);
    if (asWritten < rows.length / 20 && onWeekends(startOf) > asWritten) return dates;
  }
  const starts = copies.get(times) ?? times.slice();
  copies.set(times, starts);
  for (const row of rows) starts[row] = startOf(times[row]);
  return {
    ...dates,
    times: starts,
    notes: [...dates.notes, 'Each row is stamped at its end, and is dated by its start.'],
  };
}
