import { DataError, groupBy } from '@calfarm/tables';
import type { Diagnostics } from './diagnostics.ts';
import type { SurfaceOptions } from './options.ts';
import type { QuoteRow } from './quote-row.ts';
import { byMaturityAndStrike, type Quote, thinOut, withinMaturities, withinMoneyness } from './ranges.ts';
import { noSpot, type Snapshot } from './snapshot.ts';

/** The discount factor that the options or the row itself give. NaN if neither does. */
export function statedDiscount(row: QuoteRow, { rate }: SurfaceOptions): number {
  return rate === undefined && row.discount > 0 ? row.discount : Math.exp(-(rate ?? row.rate) * row.maturity);
}

/** Quotes from a table of implied volatilities, which is used whole unless the options cut it. */
export function plainQuotes(
  { rows: all, spot }: Snapshot,
  options: SurfaceOptions,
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
  if (!hasRates && !hasForwards) {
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
    options.dividend !== undefined || rows.some((row) => row.forward > 0 || Number.isFinite(row.dividend));
  if (!hasCarry)
    diagnostics.warnings.push(
      'The file gives no dividend yield, so it is taken as 0. Set `dividend` for another.',
    );
  const quotes = rows.map((row): Quote => {
    const { maturity, strike, spread, weight } = row;
    const discount = hasRates ? statedDiscount(row, options) : 1;
    const dividend = hasCarry ? (options.dividend ?? row.dividend) : 0;
    const rowSpot = options.spot === undefined && row.spot > 0 ? row.spot : spot;
    const forward = row.forward > 0 ? row.forward : (rowSpot * Math.exp(-dividend * maturity)) / discount;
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
    diagnostics.warnings.push(
      'Every strike is far from its forward. Check `spot`, and that the strikes are prices.',
    );
  const inRange = withinMoneyness(complete, options, diagnostics).sort(byMaturityAndStrike);
  return groupBy(inRange, ({ maturity }) => maturity).flatMap((expiry) =>
    thinOut(expiry, options, diagnostics),
  );
}
