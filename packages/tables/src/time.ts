export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** An ISO date, with the time only when it is not midnight. */
export function formatTime(ms: number): string {
  // toISOString would load the time zone tables, which takes longer than reading a small file.
  const date = new Date(ms);
  const padded = (value: number, digits = 2): string => String(value).padStart(digits, '0');
  const day = `${padded(date.getUTCFullYear(), 4)}-${padded(date.getUTCMonth() + 1)}-${padded(date.getUTCDate())}`;
  if (ms % DAY === 0) return day;
  const clock = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()].map((part) => padded(part));
  return `${day}T${clock.join(':')}${ms % 1000 === 0 ? '' : `.${padded(date.getUTCMilliseconds(), 3)}`}`;
}

export const dayOf = (ms: number): number => Math.floor(ms / DAY);

/** Sunday is 0. */
export const weekdayOf = (ms: number): number => new Date(ms).getUTCDay();

/** Day 0 was a Thursday. */
export const isWeekend = (ms: number): boolean => ((((dayOf(ms) | 0) - 2) % 7) + 7) % 7 < 2;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Midnight of a calendar date, or NaN if there is no such day. */
export function calendarDate(year: number, month: number, day: number): number {
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const exists = year >= 1000 && year <= 9999 && day >= 1 && (day <= MONTH_LENGTHS[month - 1] || isLeapDay);
  return exists ? Date.UTC(year, month - 1, day) : NaN;
}

/** From `start` up to, but not including, `end`. */
export interface Period {
  start: number;
  end: number;
}

const PERIOD =
  /^(\d{4})(?:[-/.]?(\d\d?)(?:[-/.]?(\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?(?:Z|[+-]\d\d:?\d\d)?)?)?)?$/;

/** The year, month, day or instant that an option such as `to` names. */
export function parsePeriod(value: string | number): Period | null {
  const match = PERIOD.exec(String(value).trim());
  if (!match) return null;
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = match
    .slice(1)
    .map((part) => (part ? Number(part) : undefined));
  const midnight = calendarDate(Number(year), month, day);
  if (Number.isNaN(midnight) || hour > 23 || minute > 59 || second >= 60) return null;
  const start = midnight + hour * HOUR + minute * MINUTE + Math.round(second * 1000);
  if (match[4]) return { start, end: start + 1 };
  if (match[3]) return { start, end: start + DAY };
  return { start, end: Date.UTC(Number(year), match[2] ? month : 12, 1) };
}
