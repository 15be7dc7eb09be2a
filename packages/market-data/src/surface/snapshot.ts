import type { CashDividend } from '@calfarm/numerics';
import { DataError, DAY, dayOf, formatTime, median, parsePeriod } from '@calfarm/tables';
import { countMaturities, isBareDate, quoteTime, type Stamp, yearsToExDate } from './clock.ts';
import type { Diagnostics } from './diagnostics.ts';
import { dividendsOf, pairsOf, type SurfaceOptions } from './options.ts';
import type { QuoteRow } from './quote-row.ts';
import { titleSpot, titleStamp, type TitleStamp } from './titles.ts';
import { EARLIEST_OPEN, lastTradingDay, US_OPEN } from './trading-days.ts';

/** One underlying's quotes on one day, each with a strike and a maturity above zero. */
export interface Snapshot {
  rows: QuoteRow[];
  /** NaN if nothing gives it. */
  spot: number;
  quoteDate: number | null;
  /** The stated ones that are still to come, in order. */
  dividends: CashDividend[];
}

/** Settles the day's date, maturities and spot. It changes the rows in place. */
export function takeSnapshot(
  all: QuoteRow[],
  titles: string[],
  options: SurfaceOptions,
  diagnostics: Diagnostics,
): Snapshot {
  setStatedExpiry(all, options);
  const isDated = all.some(hasExpiry);
  if (!isDated && !all.some(hasMaturity)) {
    throw new DataError(
      'An option surface needs a column named maturity (in years), days, or expiry (a date). If one has another name, give it in `quoteColumns`. If all its options expire on one day, set `expiry`.',
      'expiry',
    );
  }
  let rows = diagnostics.keepRows(all, 'no maturity', isDated ? hasExpiry : hasMaturity);
  if (rows.length === 0) throw diagnostics.nothingLeft();
  const latest = rows.reduce((last, row) =>
    row.stamp > last.stamp || Number.isNaN(last.stamp) ? row : last,
  );
  const { quoteDate, stamp } = dateOf(latest, isDated ? titles : [], options, diagnostics);
  const now =
    quoteDate === null ? NaN : quoteTime(quoteDate, isDated ? stamp : null, latest, options, diagnostics);

  // A raw chain's own maturities are often rounded, or counted from the day of the download.
  const countsDays =
    isDated && (options.quoteDate !== undefined || rows[0].prices.length > 0 || !rows.some(hasMaturity));
  if (countsDays && quoteDate !== null) countMaturities(rows, now, options);
  else checkMaturities(rows, options);
  rows = diagnostics.keepRows(rows, 'no maturity', hasMaturity);
  rows = diagnostics.keepRows(rows, 'expired', ({ maturity }) => maturity > 0);
  if (rows.length === 0) throw diagnostics.nothingLeft();

  const spot = options.spot ?? (typical(rows, 'spot') || titleSpot(titles));
  const moneyness = typical(rows, 'strike') / (spot || typical(rows, 'forward'));
  if (moneyness >= 300 && moneyness <= 3000) {
    diagnostics.notes.push(THOUSANDTHS);
    for (const row of rows) row.strike /= 1000;
  }
  return { rows, spot, quoteDate, dividends: comingDividends(now, options) };
}

const noQuoteDate = (): DataError =>
  new DataError(
    'The file does not say on which day its options were quoted. Set `quoteDate`, or name its column in `quoteColumns`.',
    'quoteDate',
  );

function comingDividends(now: number, options: SurfaceOptions): CashDividend[] {
  const stated = dividendsOf(options.dividends);
  if (stated.length > 0 && Number.isNaN(now)) throw noQuoteDate();
  return stated
    .filter(({ day, amount }) => day > now && amount > 0)
    .map(({ day, amount }) => ({ time: yearsToExDate(day, now), amount }))
    .sort((a, b) => a.time - b.time);
}

/** The day of the quotes, and their time: from the options, else from the latest row, else from the title. */
function dateOf(
  latest: QuoteRow,
  titles: string[],
  options: SurfaceOptions,
  diagnostics: Diagnostics,
): { quoteDate: number | null; stamp: Stamp | null } {
  const stated = statedDay(options, 'quoteDate');
  const hasStamps = !Number.isNaN(latest.stamp);
  const start = parsePeriod(options.quoteDate ?? '')?.start ?? NaN;
  if (stated !== undefined && start > stated)
    return { quoteDate: stated, stamp: { stamp: start, offset: NaN } };
  if (hasStamps) return { quoteDate: stated ?? columnDate(latest.stamp, latest, diagnostics), stamp: latest };
  const title = titleStamp(titles, options.dateFormat, {
    isUs: latest.venue === 'us',
    isNeeded: stated === undefined,
  });
  if (!title) return { quoteDate: stated ?? null, stamp: null };
  // An American zone's distance from New York shows in its time of the open.
  const shift = isBareDate(title.stamp) ? 0 : US_OPEN - (title.open ?? US_OPEN);
  return {
    quoteDate: stated ?? titleDate(title, latest, diagnostics),
    stamp: { stamp: title.stamp + shift, offset: NaN },
  };
}

/** As OptionMetrics writes them. */
export const THOUSANDTHS = 'The strikes are about 1,000 times the spot, and are read as thousandths.';

/** The median of the values above zero. NaN without any. */
export function typical(rows: QuoteRow[], key: 'spot' | 'forward' | 'strike'): number {
  const values = new Float64Array(rows.length);
  let count = 0;
  for (const { [key]: value } of rows) if (value > 0) values[count++] = value;
  return median(values.subarray(0, count));
}

export const noSpot = (): DataError =>
  new DataError(
    "The file gives neither the underlying's price nor forwards. Set `spot`, or name its column in `quoteColumns`.",
    'spot',
  );

const hasExpiry = ({ expiry }: QuoteRow): boolean => Number.isFinite(expiry);
const hasMaturity = ({ maturity }: QuoteRow): boolean => Number.isFinite(maturity);

export function statedDay(options: SurfaceOptions, key: 'quoteDate' | 'expiry'): number | undefined {
  const period = parsePeriod(options[key] ?? '');
  if (period && period.end - period.start > DAY)
    throw new DataError(`\`${key}\` must name a day, such as 2024-01-05.`, key);
  return period ? dayOf(period.start) * DAY : undefined;
}

/** A page of one expiry's quotes often names that day only in the file's name. */
function setStatedExpiry(rows: QuoteRow[], options: SurfaceOptions): void {
  const expiry = statedDay(options, 'expiry');
  if (expiry === undefined) return;
  if (rows.some((row) => hasExpiry(row) || hasMaturity(row))) {
    throw new DataError(
      'The file gives its own expiries, so `expiry` cannot be used. To pick some, set `minMaturity` and `maxMaturity`.',
      'expiry',
    );
  }
  for (const row of rows) row.expiry = expiry;
}

function checkMaturities(rows: QuoteRow[], { quoteColumns }: SurfaceOptions): void {
  if (!rows.some(hasMaturity)) throw noQuoteDate();
  const remedy = 'If they are days, give their column as days in `quoteColumns`.';
  if (rows.some(({ maturity }) => maturity > 50))
    throw new DataError(`The maturities are read as years, but some are above 50. ${remedy}`, 'quoteColumns');
  const mayBeDays =
    rows.every(({ maturity }) => Number.isInteger(maturity)) && rows.some(({ maturity }) => maturity > 10);
  if (mayBeDays && !pairsOf(quoteColumns).maturity) {
    throw new DataError(
      'The maturities are whole numbers, some above 10, so they could be days or years. Give their column in `quoteColumns`: as days, or as maturity for years.',
      'quoteColumns',
    );
  }
}

function takenAs(
  { day, why }: { day: number; why?: string },
  stamp: number,
  source: string,
  diagnostics: Diagnostics,
): number {
  const stamped = why ? ` The file is stamped ${formatTime(stamp)}, ${why}.` : '';
  diagnostics.notes.push(
    `The quotes are taken as those of ${formatTime(day)}, from ${source}.${stamped} Set \`quoteDate\` for another day.`,
  );
  return day;
}

/** A title says when the file was saved, which may be long after the last trade. */
function titleDate({ stamp, open }: TitleStamp, { venue }: QuoteRow, diagnostics: Diagnostics): number {
  const trading =
    venue === 'crypto'
      ? { day: dayOf(stamp) * DAY }
      : lastTradingDay(stamp, open ?? EARLIEST_OPEN, venue === 'us' || open !== undefined);
  return takenAs(trading, stamp, 'the title', diagnostics);
}

/** A column's time has no known zone. But in New York's or in UTC, the American exchanges are shut until US_OPEN. */
function columnDate(stamp: number, { venue }: QuoteRow, diagnostics: Diagnostics): number {
  const day = dayOf(stamp) * DAY;
  if (venue !== 'us' || isBareDate(stamp)) return day;
  const trading = lastTradingDay(stamp, US_OPEN, true);
  return trading.why ? takenAs(trading, stamp, 'their times', diagnostics) : day;
}
