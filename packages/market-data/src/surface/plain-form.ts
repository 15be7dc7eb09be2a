import { type CashDividend, dividendsValue } from '@calfarm/numerics';
import { DataError, groupBy } from '@calfarm/tables';
import type { Diagnostics } from './diagnostics.ts';
import type { SurfaceOptions, SurfaceRequest } from './options.ts';
import type { QuoteRow } from './quote-row.ts';
import { byMaturityAndStrike, type Quote, thinOut, withinMaturities, withinMoneyness } from './ranges.ts';
import { noSpot, type Snapshot } from './snapshot.ts';

/** The discount factor that the options or the row itself give. NaN if neither does. */
export function statedDiscount(row: QuoteRow, { rate }: SurfaceOptions): number {
  return rate === undefined && row.discount > 0 ? row.discount : Math.exp(-(rate ?? row.rate) * row.maturity);
}

/** The spot grown to an expiry. Stated cash dividends take the place of the file's yield. */
export function carriedForward(
  { spot, dividends, fileYield }: { spot: number; dividends: CashDividend[]; fileYield: number },
  terms: Pick<Quote, 'maturity' | 'discount'>,
  options: SurfaceOptions,
): number {
  const dividend = options.dividend ?? (options.dividends === undefined ? fileYield : 0);
  return ((spot - dividendsValue(dividends, terms)) * Math.exp(-dividend * terms.maturity)) / terms.discount;
}

/** Quotes from a table of implied volatilities, which is used whole unless the options cut it. */
export function plainQuotes(
  { rows: all, spot, dividends }: Snapshot,
  options: SurfaceRequest,
  diagnostics: Diagnostics,
): Quote[] {
  const rows = diagnostics.keepRows(
    withinMaturities(all, options, diagnostics),
    'no implied volatility',
    ({ impliedVol }) => impliedVol > 0,
  );
  if (rows.length === 0) return [];
  const hasForwards = rows.some((row) => row.forward > 0);
  if (Number.isNaN(spot) && !hasForwards) throw noSpot();
  const hasRates = rows.some((row) => !Number.isNaN(statedDiscount(row, options)));
  // A fit to volatilities needs only the forwards, but a price needs its discount.
  if (!hasRates && (!hasForwards || options.priced)) {
    throw new DataError(
      'The file has no column of interest rates. Set `rate`, such as 0.03, or name the column in `quoteColumns`.',
      'rate',
    );
  }
  if (!hasRates)
    diagnostics.warnings.push(
      'The file gives no interest rate, so prices are not discounted. Set `rate`, such as 0.03.',
    );
  const hasCarry =
    (options.dividend ?? options.dividends) !== undefined ||
    rows.some((row) => row.forward > 0 || Number.isFinite(row.dividend));
  if (!hasCarry)
    diagnostics.warnings.push(
      'The file gives no dividend yield, so it is taken as 0. Set `dividend` for another, or `dividends` for cash.',
    );
  const quotes = rows.map((row): Quote => {
    const { maturity, strike, spread, weight } = row;
    const discount = hasRates ? statedDiscount(row, options) : 1;
    const rowSpot = options.spot === undefined && row.spot > 0 ? row.spot : spot;
    const share = { spot: rowSpot, dividends, fileYield: hasCarry ? row.dividend : 0 };
    const forward = row.forward > 0 ? row.forward : carriedForward(share, { maturity, discount }, options);
    return { maturity, strike, forward, discount, value: row.impliedVol, spread, weight };
  });
  const complete = diagnostics.keep(
    quotes,
    'no rate or dividend',
    ({ forward, discount }) => Number.isFinite(forward) && forward * discount > 0,
  );
  if (
    complete.length > 0 &&
    complete.every(({ strike, forward }) => Math.abs(Math.log(strike / forward)) > 1.5)
  )
    diagnostics.refusal = new DataError(
      'Every strike is far from its forward. Check `spot`, and that the strikes are prices.',
      'spot',
    );
  const inRange = withinMoneyness(complete, options, diagnostics).sort(byMaturityAndStrike);
  return groupBy(inRange, ({ maturity }) => maturity).flatMap((expiry) =>
    thinOut(expiry, options, diagnostics),
  );
}
