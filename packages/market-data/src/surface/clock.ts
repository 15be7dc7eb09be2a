// When a day's options were quoted and when they expire, on the market's own clock.
import { DAY, dayOf, findZone, formatTime, HOUR, MINUTE, weekdayOf } from '@calfarm/tables';
import type { Diagnostics } from './diagnostics.ts';
import type { SurfaceOptions } from './options.ts';
import type { QuoteRow } from './quote-row.ts';
import { isUs, settlesInTheMorning } from './roots.ts';
import { EARLIEST_OPEN, lastTradingDay, US_OPEN } from './trading-days.ts';

export const YEAR = 365 * DAY;

/** A quote without a time counts as made at the close, and most options expire at it. */
const CLOSE = 16 * HOUR;
/** Crypto options trade at all hours, and expire at this time in UTC. */
const CRYPTO_EXPIRY = 8 * HOUR;
/** The last of the American contracts that were dated on the Saturday after their last day expired in 2015. */
const END_OF_SATURDAYS = Date.UTC(2016, 0);

/** A time as it is written, and how far that is ahead of UTC: NaN if it does not say. */
export type Stamp = Pick<QuoteRow, 'stamp' | 'offset'>;

/** New York's midnight is 04:00 or 05:00 in UTC. */
export const isBareDate = (stamp: number): boolean =>
  [0, 4 * HOUR, 5 * HOUR].includes(((stamp % DAY) + DAY) % DAY);

/** NaN for a time in UTC of a market whose zone is unknown. */
function onMarketClock({ stamp, offset }: Stamp, row: QuoteRow, { zone }: SurfaceOptions): number {
  const stated = zone === undefined ? null : findZone(zone);
  const ahead = Number.isNaN(offset) ? stated?.offsetOf(stamp) : offset;
  if (ahead === undefined) return stamp;
  if (row.venue === 'crypto') return stamp - ahead;
  const market = isUs(row) ? findZone('America/New_York') : stated;
  if (market) return stamp - ahead + market.offsetAt(stamp - ahead);
  return ahead === 0 ? NaN : stamp;
}

/** The time of the quotes: their own while the market is open on that day, and else its close. */
export function quoteTime(
  day: number,
  stamp: Stamp | null,
  row: QuoteRow,
  options: SurfaceOptions,
  diagnostics: Diagnostics,
): number {
  const time = stamp && !isBareDate(stamp.stamp) ? onMarketClock(stamp, row, options) : NaN;
  if (row.venue === 'crypto') return Math.abs(time - day) < 2 * DAY ? time : day + CRYPTO_EXPIRY;
  // Elsewhere the close is not known. An expiry at 16:00 stands in for it, unless the true time is given.
  const end = options.expiryTime === undefined || isUs(row) ? CLOSE : DAY;
  if (!(time >= day + EARLIEST_OPEN && time < day + end)) return day + CLOSE;
  diagnostics.notes.push(
    `The maturities count the hours from ${formatTime(time)}, ${isUs(row) ? 'in New York' : "on the market's clock"}. If the times are on another clock, set \`zone\`.`,
  );
  return time;
}

function expiryTime(row: QuoteRow, options: SurfaceOptions): number {
  const isCrypto = row.venue === 'crypto';
  const isOldSaturday = !isCrypto && weekdayOf(row.expiry) === 6 && row.expiry < END_OF_SATURDAYS;
  const day = isOldSaturday ? lastTradingDay(row.expiry, 0, true).day : row.expiry;
  if (options.expiryTime !== undefined) {
    const [hours, minutes] = options.expiryTime.split(':').map(Number);
    return day + hours * HOUR + minutes * MINUTE;
  }
  if (isCrypto) return day + CRYPTO_EXPIRY;
  const friday = day + (5 - weekdayOf(day)) * DAY;
  const isMonthly =
    Math.ceil(new Date(friday).getUTCDate() / 7) === 3 && lastTradingDay(friday, 0, true).day === day;
  return (
    day + ((row.settlement ? row.settlement === 'am' : settlesInTheMorning(row, isMonthly)) ? US_OPEN : CLOSE)
  );
}

/** Sets each row's maturity from its expiry. */
export function countMaturities(rows: QuoteRow[], now: number, options: SurfaceOptions): void {
  const known = new Map<string, number>();
  let time = NaN;
  rows.forEach((row, i) => {
    const { expiry, root, symbol, settlement } = row;
    const last = rows[Math.max(i - 1, 0)];
    if (
      i === 0 ||
      expiry !== last.expiry ||
      root !== last.root ||
      symbol !== last.symbol ||
      settlement !== last.settlement
    ) {
      const key = `${expiry} ${root} ${symbol} ${settlement}`;
      known.set(key, (time = known.get(key) ?? expiryTime(row, options)));
    }
    row.lastDay = dayOf(time);
    row.maturity = (time - now) / YEAR;
  });
}

/** Years to the open of an ex-date, when the share first trades without the dividend. */
export const yearsToExDate = (day: number, now: number): number => (day + US_OPEN - now) / YEAR;
