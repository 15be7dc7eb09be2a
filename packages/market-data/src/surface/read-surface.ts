import { count, type DataError, formatTime, type Table } from '@calfarm/tables';
import type { OptionSurface, SurfaceDescription } from '../types.ts';
import type { Diagnostics } from './diagnostics.ts';
import type { SurfaceOptions } from './options.ts';
import { plainQuotes } from './plain-form.ts';
import type { QuoteColumns } from './quote-columns.ts';
import { inPeriod, outsidePeriod, type QuoteDay } from './quote-days.ts';
import type { DayQuotes, Quote } from './ranges.ts';
import { chainQuotes } from './raw-chain.ts';
import { noSpot, type Snapshot, takeSnapshot } from './snapshot.ts';
import { marketRate, spotOf } from './terms.ts';
import { titlesOf } from './titles.ts';
import { toFractions } from './units.ts';

export interface DaySurface {
  surface: OptionSurface;
  description: Omit<SurfaceDescription, 'rows'>;
  /** Why the quotes can be described, but not used. */
  refusal?: DataError;
}

function formOf({ sides: [side], impliedVol, bidVol, askVol }: QuoteColumns): string {
  if (side) {
    const prices = side.bid === side.ask ? `prices in column ${side.bid.title}` : 'mid prices';
    return `The file is a raw chain. Its out-of-the-money ${prices} are used.`;
  }
  const source = impliedVol
    ? `column ${impliedVol.title}`
    : `midway between ${bidVol?.title} and ${askVol?.title}`;
  return `The implied volatilities are ${source}.`;
}

function plainForm(snapshot: Snapshot, options: SurfaceOptions, diagnostics: Diagnostics): DayQuotes {
  const quotes = plainQuotes(snapshot, options, diagnostics);
  const spot = snapshot.spot || spotOf(snapshot, quotes, options, diagnostics);
  return { quotes, spot, dividends: snapshot.dividends };
}

/** A locked or one-sided market would weigh without bound or not at all, so it counts as the tightest or the widest. */
function spreadsOf(quotes: Quote[]): Float64Array | null {
  const known = Float64Array.from(quotes, ({ spread }) => spread)
    .filter((spread) => spread > 0 && spread < Infinity)
    .sort();
  if (known.length === 0) return null;
  const least = known[0];
  const most = known[known.length - 1];
  return Float64Array.from(quotes, ({ spread }) => (spread < most ? Math.max(spread, least) : most));
}

function weightsOf(quotes: Quote[], diagnostics: Diagnostics): Float64Array {
  const unusable = quotes.filter(({ weight }) => !(weight >= 0)).length;
  if (unusable > 0)
    diagnostics.warnings.push(`A missing or negative weight counts as 0, in ${count(unusable, 'quote')}.`);
  return Float64Array.from(quotes, ({ weight }) => (weight > 0 ? weight : 0));
}

/** One day's option surface, and an account of how it was read. */
export function surfaceOf(
  { rows, units, diagnostics }: QuoteDay,
  table: Table,
  columns: QuoteColumns,
  options: SurfaceOptions,
): DaySurface {
  const isRaw = columns.sides.length > 0;
  diagnostics.notes.push(...table.sheet.notes, formOf(columns));
  const snapshot = takeSnapshot(rows, titlesOf(table), options, diagnostics);
  const day = snapshot.quoteDate ?? NaN;
  if (rows.every(({ stamp }) => Number.isNaN(stamp)) && !inPeriod(options)(day)) throw outsidePeriod([day]);
  toFractions(snapshot.rows, units, () => marketRate(snapshot), diagnostics);

  const { quotes, spot, dividends } = (isRaw ? chainQuotes : plainForm)(snapshot, options, diagnostics);
  if (quotes.length === 0)
    throw Number.isNaN(spot) && diagnostics.dropped['no forward'] ? noSpot() : diagnostics.nothingLeft();
  const weight = columns.weight ? weightsOf(quotes, diagnostics) : null;
  const { dropped, notes, warnings, refusal } = diagnostics;
  const expiries = new Set(quotes.map(({ maturity }) => maturity)).size;
  const kept = `Kept ${count(quotes.length, 'quote')} of ${count(expiries, 'expiry', 'expiries')}.`;
  const account = Object.keys(dropped).length > 0 ? [`${kept} Dropped: ${diagnostics.summary()}.`] : [];

  const column = (key: keyof Quote): Float64Array => Float64Array.from(quotes, (quote) => quote[key]);
  const quoteDate = Number.isNaN(day) ? null : formatTime(day);
  return {
    refusal,
    surface: {
      kind: 'surface',
      spot,
      maturity: column('maturity'),
      strike: column('strike'),
      forward: column('forward'),
      discount: column('discount'),
      impliedVol: isRaw ? null : column('value'),
      price: isRaw ? column('value') : null,
      spread: spreadsOf(quotes),
      weight,
      ...(dividends.length > 0 && { dividends }),
      quoteDate,
      notes: [...notes, ...account],
      warnings,
    },
    description: {
      kind: 'surface',
      quotes: quotes.length,
      expiries,
      spot,
      quoteDate,
      dropped,
      notes,
      warnings,
    },
  };
}
