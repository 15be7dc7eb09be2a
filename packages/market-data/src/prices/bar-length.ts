import { DAY, HOUR, MINUTE } from '../time.ts';

export interface BarLength {
  /** In milliseconds. For months, at most. */
  length: number;
  /** The start of the bar that holds a time. */
  startOf(time: number): number;
}

const UNITS: Record<string, number> = { s: 1000, m: MINUTE, min: MINUTE, h: HOUR, d: DAY, w: 7 * DAY };
const FIRST_MONDAY = 4 * DAY;

/** What `5m` or `1w` means. Null for 1M, which is a month to some and a minute to others. */
export function parseBar(text: string): BarLength | null {
  const match = /^([1-9]\d{0,4}) ?(s|m|min|[hHdDwW]|mo)$/.exec(text);
  if (!match) return null;
  const [count, unit] = [Number(match[1]), match[2].toLowerCase()];
  if (unit === 'mo') {
    const startOf = (time: number): number => {
      const date = new Date(time);
      const months = 12 * date.getUTCFullYear() + date.getUTCMonth();
      return Date.UTC(1970, months - (months % count) - 12 * 1970);
    };
    return { length: 31 * DAY * count, startOf };
  }
  const length = count * UNITS[unit];
  const origin = unit === 'w' ? FIRST_MONDAY : 0;
  return { length, startOf: (time) => origin + length * Math.floor((time - origin) / length) };
}
