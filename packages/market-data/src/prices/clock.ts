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
/** Those of South Australia, Myanmar, Nepal, India and Iran. All other markets' midnights are on the hour. */
const ODD_MIDNIGHTS = [13.5, 14.5, 17.5, 18.25, 18.5, 19.5, 20.5].map((hours) => hours * HOUR);
/** A daily row's time outside these hours is not that of a market's open or close. */
const MORNING = 9 * HOUR;
const EVENING = 18 * HOUR;
/** Some exchanges hold a session on a weekend now and then. */
const RARE = 0.02;
const ENOUGH_ROWS = 20_000;

/** Whether two times of day differ by no more than summer time makes them. */
const isNear = (a: number, b: number): boolean => clockOf(a - b + HOUR) <= 2 * HOUR;

const instantOf = ({ times, offsetAt }: Dates, row: number): number => times[row] - (offsetAt?.(row) || 0);

/** The day that begins at this instant, somewhere. */
const dayFrom = (instant: number): number => dayOf(instant + DAY - FIRST_MIDNIGHT);

/** Whether a row has the usual stamp, and would belong to the next day if that is a midnight. */
function isLate(written: Dates, row: number, usual: number): boolean {
  const instant = instantOf(written, row);
  return isNear(instant, usual) && dayFrom(instant) > dayOf(written.times[row]);
}

const isMidnight = (instant: number): boolean =>
  clockOf(instant) % HOUR === 0 || ODD_MIDNIGHTS.includes(clockOf(instant));

/** Whether a time that is not in UTC is the market's own, whatever its weekday. */
function isOwnTime(written: Dates, row: number): boolean {
  const clock = clockOf(written.times[row]);
  if (clock >= EVENING) return clock % (15 * MINUTE) > 0;
  // From Cairo to Dhaka, markets trade from Sunday to Thursday.
  const offset = written.offsetAt?.(row) ?? 0;
  return (offset >= 2 * HOUR && offset <= 6 * HOUR) || !isMidnight(instantOf(written, row));
}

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
    const sample = samplePositions(rows.length, SAMPLE).map((i) => instantOf(written, rows[i]));
    const usual = clockOf(
      FIRST_MIDNIGHT + median(sample.map((instant) => clockOf(instant - FIRST_MIDNIGHT))),
    );
    if (sample.filter((instant) => isNear(instant, usual)).length <= sample.length / 2) return written;
    const isNextDay = (row: number): boolean => {
      const isUtc = written.offsetAt?.(row) === 0;
      // An offset that a file gives is only today's, and may be an hour out.
      if (zone && isUtc) return clockOf(times[row]) + zone.offsetAt(times[row]) >= DAY - HOUR;
      if (isUtc) return startsNextDay(usual) ?? refuseOpenDay(times[row]);
      return !isOwnTime(written, row) && startsNextDay(usual) === true;
    };
    const late = rows.find((row) => isLate(written, row, usual));
    const moves = late !== undefined && isNextDay(late);
    const shown = late ?? rows[0];
    const isSameDay = clockOf(times[shown]) < MORNING && isMidnight(instantOf(written, shown));
    if (!moves && !isSameDay) return written;
    const local = copy();
    for (const row of rows) {
      const instant = instantOf(written, row);
      if (isNear(instant, usual)) local[row] = (moves ? dayFrom(instant) : dayOf(times[row])) * DAY;
    }
    const note = `Each row is dated by its market's day, so ${formatTime(times[shown])} is ${formatTime(local[shown])}. Set \`zone\` if that is wrong.`;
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
function weighDays(written: Dates, usual: number): boolean | null {
  const { times } = written;
  let late = 0;
  let asWritten = 0;
  let aDayLater = 0;
  let startMonths = true;
  for (let row = 0; row < times.length; row++) {
    const time = times[row];
    if (!isLate(written, row, usual)) continue;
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
  if (!isMidnight(time)) return false;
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
