import type { Diagnostics } from './diagnostics.ts';
import type { CHAIN_DEFAULTS } from './options.ts';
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
