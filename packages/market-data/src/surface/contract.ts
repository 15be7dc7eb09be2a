import { calendarDate, type Field } from '@calfarm/tables';
import type { OptionType } from '../names/quote-names.ts';

/** Where an option trades, as far as the form of its name shows. */
export type Venue = 'us' | 'crypto';

/** What an option's name says. */
export interface Contract {
  root: string;
  expiry: number;
  type: OptionType;
  strike: number;
  venue: Venue;
}

const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

const ROOT = '(?<root>[A-Z][A-Z\\d.]{0,5}?)';
const COIN = '(?<root>[A-Z][A-Z\\d]*(?:[_-]USD[A-Z_]*)?)';
const DIGITS = '(?:20)?(?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)';
const TYPE = '(?<type>[CP])';
const STRIKE = '(?<strike>\\d[\\d,]*(?:\\.\\d+)?)';
const COIN_TERMS = `(?<strike>\\d+(?:[.dD]\\d+)?)-${TYPE}(?:-USD[TC])?`;

const forms = (venue: Venue, patterns: string[]): { venue: Venue; pattern: RegExp }[] =>
  patterns.map((pattern) => ({ venue, pattern: new RegExp(`^${pattern}$`) }));

const FORMS = [
  ...forms('us', [
    // The OCC's SPXW240105C01200000. OptionMetrics sets the root apart, and does not pad the strike.
    `(?:O:)?${ROOT} *${DIGITS}${TYPE}(?<thousandths>\\d{8})`,
    `${ROOT} ${DIGITS}${TYPE}(?<thousandths>\\d{3,7})`,
    // Barchart's $SPX|20220520|4,300.00WC, where W marks a weekly.
    `[$^]?${ROOT}\\|${DIGITS}\\|${STRIKE}W?${TYPE}`,
    // Brokers' .SPY240105C470.5, with or without the dot.
    `[.-]?${ROOT}${DIGITS}${TYPE}${STRIKE}`,
    // CBOE's older "18 Dec 100.00 (SPX1821L100-E)", with A to L for a call's month and M to X for a put's.
    `\\d\\d [A-Z][a-z]{2} ${STRIKE} \\(${ROOT}(?<year>\\d\\d)(?<day>\\d\\d)(?<code>[A-X])[\\d.]+(?:-\\w+)?\\)`,
  ]),
  ...forms('crypto', [
    // Deribit's and Bybit's BTC-25OCT24-50000-C and XRP_USDC-2JUN26-1d32-P, and OKX's BTC-USD-241025-50000-C.
    `${COIN}-(?<day>\\d\\d?)(?<month>${MONTHS.join('|')})(?<year>\\d\\d)-${COIN_TERMS}`,
    `${COIN}-${DIGITS}-${COIN_TERMS}`,
  ]),
];

export function parseContract(field: Field): Contract | undefined {
  for (const { venue, pattern } of FORMS) {
    const parts = pattern.exec(String(field))?.groups;
    if (!parts) continue;
    const code = parts.code ? parts.code.charCodeAt(0) - 'A'.charCodeAt(0) : NaN;
    const month = parts.code ? (code % 12) + 1 : Number(parts.month) || MONTHS.indexOf(parts.month) + 1;
    return {
      root: parts.root,
      expiry: calendarDate(2000 + Number(parts.year), month, Number(parts.day)),
      type: parts.type === 'C' || code < 12 ? 'call' : 'put',
      strike: parts.thousandths
        ? Number(parts.thousandths) / 1000
        : Number(parts.strike.replaceAll(',', '').replace(/d/i, '.')),
      venue,
    };
  }
  return undefined;
}

/** Barchart writes a strike with its type, as 4,200.00C. */
export function letteredStrike(field: Field): Pick<Contract, 'strike' | 'type'> | undefined {
  const [, strike, type] = /^(\d[\d,]*\.\d\d|\d+(?:\.\d+)?) ?W?([CP])$/.exec(String(field)) ?? [];
  return type
    ? { strike: Number(strike.replaceAll(',', '')), type: type === 'C' ? 'call' : 'put' }
    : undefined;
}

const PER_YEAR: Record<string, number> = { d: 365, w: 365 / 7, m: 12, y: 1 };

/** The years in a tenor like 30D, 2W, 3M or 1Y. NaN for anything else. */
export function tenorYears(field: Field): number {
  const match = /^(\d+(?:\.\d+)?) ?(d|days?|w|wk|weeks?|m|mo|months?|y|yr|years?)$/i.exec(String(field));
  return match ? Number(match[1]) / PER_YEAR[match[2][0].toLowerCase()] : NaN;
}
