import { DataError } from '../../data-error.ts';
import { remembered } from '../../lazy.ts';
import { DAY, HOUR, MINUTE } from '../../time.ts';
import { quoted } from '../../wording.ts';

const QUARTER = 15 * MINUTE;

function parseOffset(text: string): number | undefined {
  const match = /([+−-])(\d\d):?(\d\d)(?::(\d\d))?$/.exec(text);
  if (!match) return undefined;
  return (match[1] === '+' ? 1 : -1) * (+match[2] * HOUR + +match[3] * MINUTE + 1000 * +(match[4] ?? 0));
}

/** How far a zone's clock is ahead of UTC at each time. Intl is slow, so it is asked once a day or so. */
export function zoneOffsets(zone: string): (time: number) => number {
  const fixed = /^(utc|z|etc\/utc)$/i.test(zone) ? 0 : parseOffset(zone);
  if (fixed !== undefined) return () => fixed;
  const format = formatOf(zone);
  const offsetAt = remembered((quarter: number) => parseOffset(format.format(quarter * QUARTER)) ?? 0);
  const allDay = remembered((day: number) => {
    const [start, end] = [day, day + 1].map((each) => offsetAt(each * (DAY / QUARTER)));
    return start === end ? start : null;
  });
  return (time) => allDay(Math.floor(time / DAY)) ?? offsetAt(Math.floor(time / QUARTER));
}

function formatOf(zone: string): Intl.DateTimeFormat {
  try {
    const timeZone = zone.replace(/^dateutil\/(.*zoneinfo\/)?/, '');
    return new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new DataError(
      `The time zone ${quoted(zone)} is unknown. Save the times in one like America/New_York.`,
    );
  }
}
