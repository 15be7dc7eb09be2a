import { tzOffset } from '@date-fns/tz/tzOffset';
import { memoize } from './lazy.ts';
import { DAY, dayOf, HOUR, MINUTE } from './time.ts';

export interface Zone {
  name: string;
  /** How far its clock is ahead of UTC at an instant, in milliseconds. */
  offsetAt(instant: number): number;
  /** The same for a time on its own clock. A time that comes twice counts as the first. */
  offsetOf(time: number): number;
}

const OFFSET = /^(?:Z|(?:Etc\/)?UTC|GMT)?(?:([+-])(\d\d?)(?::?(\d\d))?)?(?: ?[([].*| [A-Z]+)?$/i;

/** The milliseconds in Z, UTC, +09:00 or GMT+0100 (CET). NaN for other text. */
export function parseOffset(text: string): number {
  const match = /^[+\-ZUGE]/i.test(text) ? OFFSET.exec(text) : null;
  if (!match) return NaN;
  const [, sign, hours = 0, minutes = 0] = match;
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

const QUARTER = 15 * MINUTE;

/**
 * The zone with a name like America/New_York, or an offset. Null for any other text, and so for abbreviations,
 * of which IST and CST each mean several. The first name loads the tables of zones, which an offset never does.
 */
export const findZone = memoize((name: string): Zone | null => {
  const fixed = parseOffset(name);
  if (!Number.isNaN(fixed)) return { name, offsetAt: () => fixed, offsetOf: () => fixed };
  const id = name.replace(/^dateutil\/(.*zoneinfo\/)?/, '');
  const isName = /^[a-z]+(\/[\w+-]+)+$|^([a-z]{5,}|[CEMW]ET|[ECMP]ST\d[ECMP]DT)$/i.test(id);
  if (!isName || Number.isNaN(tzOffset(id, new Date(0)))) return null;
  // Each look-up is slow, so there is one a day, and more only on a day when the clock changes.
  const inQuarter = memoize((quarter: number) =>
    Math.round(MINUTE * tzOffset(id, new Date(quarter * QUARTER))),
  );
  const allDay = memoize((day: number) => {
    const start = inQuarter(day * (DAY / QUARTER));
    return start === inQuarter((day + 1) * (DAY / QUARTER)) ? start : null;
  });
  const offsetAt = (instant: number): number =>
    allDay(dayOf(instant)) ?? inQuarter(Math.floor(instant / QUARTER));
  return { name, offsetAt, offsetOf: (time) => offsetAt(time - offsetAt(time - DAY)) };
});
