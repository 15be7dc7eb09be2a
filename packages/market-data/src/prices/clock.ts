// Which clock a series' times are on, and which day a daily row belongs to.
import {
  DataError,
  type Dates,
  DAY,
  dayOf,
  findZone,
  formatTime,
  HOUR,
  isWeekend,
  lazy,
  median,
  memoize,
  MINUTE,
  parseOffset,
  sampledMedian,
  samplePositions,
  type Zone,
} from '@calfarm/tables';
import type { PriceSeries } from '../types.ts';

/** Rows that lie closer together are intraday. Summer time makes a day of 23 hours. */
export const SHORTEST_DAY = 22 * HOUR;
/** Enough rows to show a series' rhythm, and few enough to take from each of thousands of symbols. */
const SAMPLE = 63;

export const isIntraday = (rows: Uint32Array, times: Float64Array): boolean =>
  sampledMedian(rows.length - 1, (i) => Math.abs(times[rows[i + 1]] - times[rows[i]]), SAMPLE) < SHORTEST_DAY;

const clockOf = (time: number): number => time - dayOf(time) * DAY;

/** Midnight in New Zealand's summer, in UTC. No market's day begins earlier. */
const FIRST_MIDNIGHT = 11 * HOUR;
/** A time that is not in UTC is the market's own, unless it is later than any close. */
const EVENING = 18 * HOUR;
/** Those of Myanmar, Nepal, India and Iran. All other markets' midnights are on the hour. */
const ODD_MIDNIGHTS = [17.5, 18.25, 18.5, 19.5, 20.5].map((hours) => hours * HOUR);
/** Some exchanges hold a session on a weekend now and then. */
const RARE = 0.02;
const ENOUGH_ROWS = 20_000;

/** Whether two times of day differ by no more than summer time makes them. */
const isNear = (a: number, b: number): boolean => clockOf(a - b + HOUR) <= 2 * HOUR;

/** Whether a row with the usual stamp may belong to the next day. */
const isLate = (time: number, usual: number): boolean =>
  clockOf(time) >= FIRST_MIDNIGHT && isNear(time, usual);

function areDates(rows: Uint32Array, times: Float64Array): boolean {
  return !samplePositions(rows.length, SAMPLE).some((i) => clockOf(times[rows[i]]) > 0);
}

/** The zone that was asked for, or that the file names for a symbol. */
export interface ZoneChoice {
  zone?: Zone | null;
  isAsked: boolean;
}

/** Puts one symbol's rows on its market's clock. Bare dates, which are stamped at midnight, stay as they are. */
export function marketClock(written: Dates): (rows: Uint32Array, choice: ZoneChoice) => Dates {
  // Each symbol has rows of its own, so one copy serves all.
  const copy = lazy(() => written.times.slice());
  const startsNextDay = memoize((usual: number) => weighDays(written, usual));
  return (rows, { zone: given, isAsked }) => {
    if (areDates(rows, written.times)) return written;
    const zone = given ?? (written.zoneName === undefined ? null : findZone(written.zoneName));
    if (zone && (isAsked || Number.isNaN(parseOffset(zone.name)))) return inZone(written, rows, zone, copy);
    const { times } = written;
    if (isIntraday(rows, times)) return zone ? inZone(written, rows, zone, copy) : written;
    const sample = samplePositions(rows.length, SAMPLE).map((i) => rows[i]);
    const usual = clockOf(FIRST_MIDNIGHT + median(sample.map((row) => clockOf(times[row] - FIRST_MIDNIGHT))));
    const isRegular = sample.filter((row) => isNear(times[row], usual)).length > sample.length / 2;
    const late = isRegular ? rows.find((row) => isLate(times[row], usual)) : undefined;
    if (late === undefined) return written;
    const first = times[late];
    const isUtc = written.offsetAt?.(late) === 0;
    if (!isUtc && (clockOf(first) < EVENING || clockOf(first) % (15 * MINUTE) > 0)) return written;
    // An offset that a file gives is only today's, and may be an hour out.
    const isNextDay = zone
      ? clockOf(first) + zone.offsetAt(first) >= DAY - HOUR
      : (startsNextDay(usual) ?? (isUtc && refuseOpenDay(first)));
    if (!isNextDay) return written;
    const local = copy();
    for (const row of rows)
      if (isNear(times[row], usual))
        local[row] = (dayOf(times[row]) + Number(isLate(times[row], usual))) * DAY;
    const note = `Each row is dated by its market's day, so ${formatTime(first)} is ${formatTime(local[late])}. Set \`zone\` if that is wrong.`;
    return { times: local, offsetAt: null, notes: [...written.notes, note] };
  };
}

function inZone(written: Dates, rows: Uint32Array, zone: Zone, copy: () => Float64Array): Dates {
  const { times, offsetAt } = written;
  const notes = [...written.notes, `Times are on the clock of ${zone.name}.`];
  if (!offsetAt) return { times, notes, offsetAt: (row) => zone.offsetOf(times[row]) };
  const local = copy();
  for (const row of rows) {
    const instant = times[row] - offsetAt(row);
    if (!Number.isNaN(instant)) local[row] = instant + zone.offsetAt(instant);
  }
  return { times: local, notes, offsetAt: (row) => local[row] - times[row] + offsetAt(row) };
}

/** Whether the file's rows that are stamped at about `usual` belong to the next day. Null if nothing shows it. */
function weighDays({ times }: Dates, usual: number): boolean | null {
  let late = 0;
  let asWritten = 0;
  let aDayLater = 0;
  let startMonths = true;
  for (let row = 0; row < times.length; row++) {
    const time = times[row];
    if (!isLate(time, usual)) continue;
    late++;
    if (isWeekend(time)) asWritten++;
    if (isWeekend(time + DAY)) aDayLater++;
    startMonths &&= new Date(time + DAY).getUTCDate() === 1;
    if (late > ENOUGH_ROWS && Math.max(asWritten, aDayLater) > late / 10) break;
  }
  if (late > 2 && startMonths) return true;
  return asWritten !== aDayLater && Math.min(asWritten, aDayLater) <= RARE * late
    ? aDayLater < asWritten
    : null;
}

/** False for a time in UTC that is midnight in no market. */
function refuseOpenDay(time: number): false {
  if (clockOf(time) % HOUR > 0 && !ODD_MIDNIGHTS.includes(clockOf(time))) return false;
  const [same, next] = [0, 1].map((days) => formatTime((dayOf(time) + days) * DAY));
  throw new DataError(
    `The row of ${formatTime(time)} UTC may be that of ${same} or, at a local midnight, of ${next}, and the weekends do not show which. Set \`zone\` to the market's time zone, such as Asia/Tokyo, or to UTC.`,
    'zone',
  );
}

/** The offsets from UTC of rows that are in order, where they change. */
export function offsetsOf(
  rows: Uint32Array,
  { times, offsetAt, hasOneOffset }: Dates,
): PriceSeries['offsets'] {
  if (!offsetAt) return undefined;
  const offsets: [number, number][] = [];
  for (let i = 0, last = NaN; i < (hasOneOffset ? 1 : rows.length); i++) {
    const offset = offsetAt(rows[i]);
    if (offset !== last) offsets.push([times[rows[i]], (last = offset)]);
  }
  return offsets;
}

/** Milliseconds since 1970 in UTC of each row. Null unless the series is intraday and knows its offsets. */
export function instantsOf({ times, offsets }: Pick<PriceSeries, 'times' | 'offsets'>): Float64Array | null {
  if (!times || !offsets) return null;
  let at = 0;
  return times.map((time) => {
    while (at + 1 < offsets.length && offsets[at + 1][0] <= time) at++;
    return time - offsets[at][1];
  });
}
