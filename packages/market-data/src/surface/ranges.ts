import type { CashDividend } from '@calfarm/numerics';
import type { Diagnostics } from './diagnostics.ts';
import { CHAIN_DEFAULTS, type SurfaceRequest } from './options.ts';
import type { QuoteRow } from './quote-row.ts';

export type Ranges = Partial<Record<keyof typeof CHAIN_DEFAULTS, number>>;

/** A quote of the finished surface. `value` is an implied volatility or a mid price. */
export interface Quote {
  maturity: number;
  strike: number;
  forward: number;
  discount: number;
  value: number;
  /** In volatility. NaN without a bid and an ask. */
  spread: number;
  weight: number;
}

export interface DayQuotes {
  quotes: Quote[];
  spot: number;
  dividends: CashDividend[];
}

const HALF_DAY = 0.5 / 365;

/** Of items in rising order, the nearest that enclose the wanted values, or else the outermost. */
function enclosing<T>(items: T[], valueOf: (item: T) => number, wanted: number[] = []): T[] {
  if (wanted.length === 0 || items.length === 0) return [];
  const low = Math.min(...wanted);
  const high = Math.max(...wanted);
  return [
    items.findLast((item) => valueOf(item) <= low) ?? items[0],
    items.find((item) => valueOf(item) >= high) ?? items[items.length - 1],
  ];
}

/** The maturities of the expiries on either side of those that are to be priced. Empty if none is. */
export function pricedExpiries(rows: QuoteRow[], { priced }: SurfaceRequest): number[] {
  if (!priced) return [];
  const maturities = [...new Set(rows.map(({ maturity }) => maturity))].sort((a, b) => a - b);
  // Two roots of one day are hours apart, and either may be the one that is kept.
  return enclosing(maturities, Number, priced.maturities).map(
    (maturity, end) => maturity + (end ? 1 : -1) * HALF_DAY,
  );
}

/** A raw chain's limits: those that are set, or else the defaults, widened to the maturities that are needed. */
export function maturityLimits(needed: number[], options: Ranges): Ranges {
  return {
    minMaturity: options.minMaturity ?? Math.min(CHAIN_DEFAULTS.minMaturity, ...needed),
    maxMaturity: options.maxMaturity ?? Math.max(CHAIN_DEFAULTS.maxMaturity, ...needed),
  };
}

/** The same within one expiry, whose quotes are by rising strike. */
export function strikeLimits(
  quotes: { strike: number; forward: number; mid: number }[],
  needed: number[] | undefined,
  options: Ranges,
): Ranges {
  const edges = enclosing(quotes, ({ strike }) => strike, needed);
  const moneyness = edges.map(({ strike, forward }) => strike / forward);
  const prices = edges.map(({ mid, forward }) => mid / forward);
  return {
    minMoneyness: options.minMoneyness ?? Math.min(CHAIN_DEFAULTS.minMoneyness, ...moneyness),
    maxMoneyness: options.maxMoneyness ?? Math.max(CHAIN_DEFAULTS.maxMoneyness, ...moneyness),
    minPrice: options.minPrice ?? Math.min(CHAIN_DEFAULTS.minPrice, ...prices),
    maxQuotesPerExpiry: options.maxQuotesPerExpiry ?? CHAIN_DEFAULTS.maxQuotesPerExpiry,
  };
}

export function withinMaturities(
  rows: QuoteRow[],
  { minMaturity = 0, maxMaturity = Infinity }: Ranges,
  diagnostics: Diagnostics,
): QuoteRow[] {
  const longEnough = diagnostics.keepRows(
    rows,
    'maturity too short',
    ({ maturity }) => maturity >= minMaturity,
  );
  return diagnostics.keepRows(longEnough, 'maturity too long', ({ maturity }) => maturity <= maxMaturity);
}

export function withinMoneyness<T extends Pick<Quote, 'strike' | 'forward'>>(
  quotes: T[],
  { minMoneyness = 0, maxMoneyness = Infinity }: Ranges,
  diagnostics: Diagnostics,
): T[] {
  const highEnough = diagnostics.keep(
    quotes,
    'strike too low',
    ({ strike, forward }) => strike / forward >= minMoneyness,
  );
  return diagnostics.keep(
    highEnough,
    'strike too high',
    ({ strike, forward }) => strike / forward <= maxMoneyness,
  );
}

/** At most so many of one expiry's quotes, evenly spread over them in order of strike. */
export function thinOut<T>(
  quotes: T[],
  { maxQuotesPerExpiry: most = Infinity }: Ranges,
  diagnostics: Diagnostics,
): T[] {
  if (quotes.length <= most) return quotes;
  const share = (i: number): number => (most === 1 ? 0.5 : i / (most - 1));
  const kept = new Set(Array.from({ length: most }, (_, i) => Math.round(share(i) * (quotes.length - 1))));
  return diagnostics.keep(quotes, 'thinned out', (_, index) => kept.has(index));
}

export const byMaturityAndStrike = (a: Pick<Quote, 'maturity' | 'strike'>, b: typeof a): number =>
  a.maturity - b.maturity || a.strike - b.strike;
