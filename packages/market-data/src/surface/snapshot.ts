import { DateColumn } from '../cells/date-column.ts';
import { parseDateFormat } from '../cells/date-format.ts';
import { isDateText } from '../cells/date-text.ts';
import { parseNumber } from '../cells/number-text.ts';
import { DataError } from '../data-error.ts';
import { median } from '../median.ts';
import type { SurfaceOptions } from './options.ts';
import { findSymbol } from '../table/find-column.ts';
import type { Table } from '../table/table.ts';
import { DAY, dayOf, formatTime, parsePeriod } from '../time.ts';
import { listed, quoted } from '../wording.ts';
import type { Ledger } from './ledger.ts';
import type { QuoteRow } from './quote-rows.ts';

/** One underlying's quotes on one day, each with a strike and a maturity above zero. */
export interface Snapshot {
  rows: QuoteRow[];
  spot: number;
  quoteDate: number | null;
}

export function takeSnapshot(
  all: QuoteRow[],
  table: Table,
  options: SurfaceOptions,
  ledger: Ledger,
): Snapshot {
  const titles = table.preamble.filter((_, i) => i !== table.header).map(({ cells }) => cells.join(' '));
  let rows = ledger.keepRows(all, 'no strike', ({ strike }) => strike > 0);
  rows = withStatedExpiry(rows, options);
  const hasTerm = rows.some(hasExpiry) ? hasExpiry : hasMaturity;
  if (rows.length > 0 && !rows.some(hasTerm))
    throw new DataError(
      'An option surface needs a column named maturity (in years), days, or expiry (a date). If all its options expire on one day, set `expiry`.',
      'expiry',
    );
  rows = ofOneSymbol(ledger.keepRows(rows, 'no maturity', hasTerm), options, ledger);

  const quoteDate =
    chooseQuoteDate(rows, options) ?? titleDate(rows.some(hasExpiry) ? titles : [], options, ledger);
  if (rows.some((row) => row.quoteDate === quoteDate))
    rows = ledger.keepRows(
      rows,
      'another day',
      (row) => row.quoteDate === quoteDate || Number.isNaN(row.quoteDate),
    );

  // A raw chain's own maturities are often rounded, or counted from the day of the download.
  const countsDays =
    rows.some(hasExpiry) &&
    (options.quoteDate !== undefined || rows[0].prices.length > 0 || !rows.some(hasMaturity));
  if (countsDays && quoteDate !== null) {
    rows = rows.map((row) => ({ ...row, maturity: (row.expiry - quoteDate) / (365 * DAY) }));
  } else {
    checkMaturities(rows, ledger);
  }
  rows = ledger.keepRows(rows, 'no maturity', hasMaturity);
  rows = ledger.keepRows(rows, 'expired', ({ maturity }) => maturity > 0);
  if (rows.length === 0) throw ledger.nothingLeft();

  const spots = rows.map(({ spot }) => spot).filter((spot) => spot > 0);
  const spot = options.spot ?? (spots.length > 0 ? median(spots) : titleSpot(titles));
  if (spot === null)
    throw new DataError("The file does not give the underlying's price. Set `spot`.", 'spot');
  return { rows: inUnitsOfSpot(rows, spot, ledger), spot, quoteDate };
}

/** OptionMetrics gives strikes times 1,000. */
function inUnitsOfSpot(rows: QuoteRow[], spot: number, ledger: Ledger): QuoteRow[] {
  const moneyness = median(rows.map(({ strike }) => strike)) / spot;
  if (moneyness < 300 || moneyness > 3000) return rows;
  ledger.notes.push('The strikes are about 1,000 times the spot, and are read as thousandths.');
  return rows.map((row) => ({ ...row, strike: row.strike / 1000 }));
}

const hasExpiry = ({ expiry }: QuoteRow): boolean => Number.isFinite(expiry);
const hasMaturity = ({ maturity }: QuoteRow): boolean => Number.isFinite(maturity);

function statedDay(options: SurfaceOptions, key: 'quoteDate' | 'expiry'): number | undefined {
  const period = parsePeriod(options[key] ?? '');
  if (period && period.end - period.start > DAY)
    throw new DataError(`\`${key}\` must name a day, such as 2024-01-05.`, key);
  return period ? dayOf(period.start) * DAY : undefined;
}

/** A page of one expiry's quotes often names that day only in the file's name. */
function withStatedExpiry(rows: QuoteRow[], options: SurfaceOptions): QuoteRow[] {
  const expiry = statedDay(options, 'expiry');
  if (expiry === undefined) return rows;
  if (rows.some((row) => hasExpiry(row) || hasMaturity(row))) {
    throw new DataError(
      'The file gives its own expiries, so `expiry` cannot be used. To pick some, set `minMaturity` and `maxMaturity`.',
      'expiry',
    );
  }
  return rows.map((row) => ({ ...row, expiry }));
}

/** `quoteDate` picks one of a file's several days, and overrules a single one. */
function chooseQuoteDate(rows: QuoteRow[], options: SurfaceOptions): number | undefined {
  const days = [...new Set(rows.map(({ quoteDate }) => quoteDate).filter(Number.isFinite))].sort(
    (a, b) => a - b,
  );
  const chosen = statedDay(options, 'quoteDate');
  if (days.length <= 1 || days.includes(chosen ?? NaN)) return chosen ?? days.at(0);
  throw new DataError(
    `The file has quotes of ${listed(days.map(formatTime), 4)}. Set \`quoteDate\` to one of these days.`,
    'quoteDate',
  );
}

function checkMaturities(rows: QuoteRow[], ledger: Ledger): void {
  if (rows.length > 0 && !rows.some(hasMaturity)) {
    throw new DataError(
      'The file does not say on which day its options were quoted. Set `quoteDate`.',
      'quoteDate',
    );
  }
  const remedy = 'If they are days, name the column days.';
  if (rows.some(({ maturity }) => maturity > 50))
    throw new DataError(`The maturities are read as years, but some are above 50. ${remedy}`);
  if (
    rows.every(({ maturity }) => Number.isInteger(maturity)) &&
    rows.some(({ maturity }) => maturity > 10)
  ) {
    ledger.warnings.push(`The maturities are read as years. ${remedy}`);
  }
}

function ofOneSymbol(rows: QuoteRow[], { symbol }: SurfaceOptions, ledger: Ledger): QuoteRow[] {
  const distinct = (key: 'symbol' | 'root'): string[] =>
    [...new Set(rows.map((row) => row[key]))].filter(Boolean);
  const [symbols, roots] = [distinct('symbol'), distinct('root')];
  if (symbol !== undefined && symbols.length + roots.length > 0) {
    const wanted = findSymbol([...new Set([...symbols, ...roots])], symbol);
    return ledger.keepRows(rows, 'another symbol', (row) => row.symbol === wanted || row.root === wanted);
  }
  // SPX and SPXW are two contracts on one underlying.
  const rivals =
    symbols.length > 0
      ? symbols
      : roots.filter((root) => !roots.some((other) => other !== root && root.startsWith(other)));
  if (rivals.length <= 1) return rows;
  throw new DataError(
    `The file has options on ${listed(rivals.map(quoted))}. Set \`symbol\` to one of them.`,
    'symbol',
  );
}

/** From a title like "Date: January 7, 2024 at 10:52 AM". That is when it was saved, so a weekend means Friday. */
function titleDate(titles: string[], { dateFormat = '' }: SurfaceOptions, ledger: Ledger): number | null {
  const pattern =
    /(?:^|(?<!(?:expir\w*|maturity)\W*)\bdate\W+|as of\W+)([a-z]+\.? \d\d?,? \d{4}|\d\d?[ -][a-z]+[ -]\d{4}|\d+[-/.]\d\d?[-/.]\d+)/i;
  const text = titles.map((title) => pattern.exec(title)?.[1] ?? '').find(isDateText);
  if (!text) return null;
  const column = new DateColumn(parseDateFormat(dateFormat) ?? undefined);
  column.add(text);
  const [stamp] = column.finish().times;
  const daysPastFriday = [2, 0, 0, 0, 0, 0, 1][new Date(stamp).getUTCDay()];
  if (daysPastFriday === undefined) return null;
  const date = stamp - daysPastFriday * DAY;
  const weekend = date < stamp ? ` The file is stamped ${formatTime(stamp)}, on a weekend.` : '';
  ledger.notes.push(
    `The quotes are taken as those of ${formatTime(date)}, from the title.${weekend} Set \`quoteDate\` for another day.`,
  );
  return date;
}

const LABELLED_SPOT = /\b(?:last|spot|underlying)(?: price| value)?[:=\s]+\$?(\d[\d.,]*\d)/i;
/** CBOE's older title is a name, a price and its change: "SPX (S&P 500 INDEX),2684.79,+2.17". */
const BARE_SPOT = /^\S+ \(.*\) (\d[\d.]*) [+-]?[\d.]+ *$/;

function titleSpot(titles: string[]): number | null {
  const spots = titles.map((title) => (LABELLED_SPOT.exec(title) ?? BARE_SPOT.exec(title))?.[1]);
  const number = parseNumber(spots.find(Boolean) ?? '');
  return number && number.undecided !== ',' && number.value > 0 ? number.value : null;
}
