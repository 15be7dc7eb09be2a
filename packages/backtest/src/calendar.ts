// Which rows end a day, a week or a month.
import { InputError, show } from '@calfarm/core';
import { DAY, dayOf } from '@calfarm/tables';

const PERIODS = ['day', 'week', 'month'] as const;

type Period = (typeof PERIODS)[number];

/** Of the first rows of a series, all its times: the calendar is known in advance. */
const calendars = new WeakMap<Float64Array, Float64Array>();
const marks = new WeakMap<Float64Array, Partial<Record<Period, Float64Array>>>();

export function firstTimes(times: Float64Array, rows: number): Float64Array {
  const first = times.subarray(0, rows);
  calendars.set(first, calendars.get(times) ?? times);
  return first;
}

/** Sunday is 0. */
const weekdayOn = (day: number): number => (((day + 4) % 7) + 7) % 7;

/** The weekdays that have rows in the last three weeks. */
function tradingDays(times: Float64Array): Set<number> {
  const days = new Set<number>();
  const since = times[times.length - 1] - 21 * DAY;
  for (let row = times.length - 1; row >= 0 && times[row] >= since; row--)
    days.add(weekdayOn(dayOf(times[row])));
  return days;
}

/** The day of the row that would follow the last, going by the rows before. Holidays are not foreseen. */
function nextDay(times: Float64Array, weekdays: Set<number>): number {
  const last = times[times.length - 1];
  const today = dayOf(last);
  let row = times.length - 1;
  while (row > 0 && dayOf(times[row - 1]) === today) row--;
  if (row === 0) return times.length > 1 ? today : today + 1;
  const previous = times[row - 1];
  const isIntraday = row < times.length - 1 || dayOf(times[row - 2]) === dayOf(previous);
  if (isIntraday && last - today * DAY < previous - dayOf(previous) * DAY) return today;
  if (today - dayOf(previous) >= 28) return today + 31;
  let day = today + 1;
  while (!weekdays.has(weekdayOn(day))) day++;
  return day;
}

function periodEnds(times: Float64Array, period: Period): Float64Array {
  const weekdays = tradingDays(times);
  // A market that opens on Sundays but not on Saturdays starts its week then.
  const firstWeekday = weekdays.has(0) && !weekdays.has(6) ? 0 : 1;
  const periodOn = {
    day: (day: number) => day,
    week: (day: number) => Math.floor((day + 4 - firstWeekday) / 7),
    month: (day: number) => 12 * new Date(day * DAY).getUTCFullYear() + new Date(day * DAY).getUTCMonth(),
  }[period];
  const ends = new Float64Array(times.length);
  for (let row = 0; row < times.length; row++) {
    const day = dayOf(times[row]);
    const next = row + 1 < times.length ? dayOf(times[row + 1]) : nextDay(times, weekdays);
    if (next !== day && periodOn(next) !== periodOn(day)) ends[row] = 1;
  }
  return ends;
}

/** 1 on each row that ends a day, a week or a month, and else 0. The calendar is known in advance, so this is no look ahead. */
export function lastOf({ times }: { times: Float64Array | null }, period: Period): Float64Array {
  if (!PERIODS.includes(period))
    throw new TypeError(`lastOf needs 'day', 'week' or 'month', not ${show(period)}.`);
  if (!times) throw new InputError('lastOf needs dates, and the file has none.', 'data');
  const calendar = calendars.get(times) ?? times;
  const known = marks.get(calendar) ?? {};
  marks.set(calendar, known);
  return (known[period] ??= periodEnds(calendar, period)).slice(0, times.length);
}
