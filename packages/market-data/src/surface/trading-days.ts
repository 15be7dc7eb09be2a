import { calendarDate, DAY, dayOf, HOUR, weekdayOf } from '@calfarm/tables';

/** The first such weekday on or after a date. Sunday is 0. */
const onOrAfter = (date: number, weekday: number): number =>
  date + ((weekday - weekdayOf(date) + 7) % 7) * DAY;

const observed = (date: number): number => date + [1, 0, 0, 0, 0, 0, -1][weekdayOf(date)] * DAY;

/** Two days before the Sunday after the paschal full moon, by Gauss's rule for 1900 to 2199. */
function goodFriday(year: number): number {
  const golden = year % 19;
  const moon = (19 * golden + 24) % 30;
  const days = moon === 29 || (moon === 28 && golden > 10) ? moon - 1 : moon;
  return onOrAfter(calendarDate(year, 3, 22) + days * DAY, 0) - 2 * DAY;
}

/** The regular holidays of the American exchanges. A New Year's Day on a Saturday closes none. */
function isUsHoliday(day: number): boolean {
  const year = new Date(day).getUTCFullYear();
  const date = (month: number, dayOfMonth: number): number => calendarDate(year, month, dayOfMonth);
  const mondays = [date(1, 15), date(2, 15), date(5, 25), date(9, 1)].map((start) => onOrAfter(start, 1));
  const fixed = [date(1, 1), date(7, 4), date(12, 25), ...(year > 2021 ? [date(6, 19)] : [])].map(observed);
  return [...mondays, ...fixed, onOrAfter(date(11, 22), 4), goodFriday(year)].includes(day);
}

/** In New York. No exchange opens before the other, in its own time. */
export const US_OPEN = 9.5 * HOUR;
export const EARLIEST_OPEN = 8 * HOUR;

/**
 * The last day on which a market had opened by the time of a stamp, and why that is not the stamp's own.
 * A stamp of midnight is a bare date. Holidays are known only for the American exchanges.
 */
export function lastTradingDay(stamp: number, open: number, isUs: boolean): { day: number; why?: string } {
  const own = dayOf(stamp) * DAY;
  const closure = (day: number): string | undefined =>
    weekdayOf(day) % 6 === 0 ? 'on a weekend' : isUs && isUsHoliday(day) ? 'on a holiday' : undefined;
  const why = closure(own) ?? (stamp > own && stamp - own < open ? 'before the open' : undefined);
  let day = why ? own - DAY : own;
  while (closure(day)) day -= DAY;
  return { day, why };
}
