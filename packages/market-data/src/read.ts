import type { ZodObject } from 'zod';
import { DataError } from './data-error.ts';
import {
  DEFAULT_LIMITS,
  priceOptionsSchema,
  type PriceOptions,
  type PriceRequest,
  type ReadLimits,
} from './options.ts';
import { periodsPerYear } from './prices/periods-per-year.ts';
import { pricesOf, type PriceFile } from './prices/read-prices.ts';
import { surfaceOptionsSchema, type SurfaceOptions } from './surface/options.ts';
import { holdsQuotes } from './surface/quote-columns.ts';
import { surfaceOf } from './surface/read-surface.ts';
import type { OptionSurface } from './surface/types.ts';
import { openTable } from './table/open-table.ts';
import { formatTime } from './time.ts';
import type { DataDescription, PricesDescription, PriceSeries } from './types.ts';

/** A file's price series: one a symbol, or only the one that `symbol` picks. */
export async function readPrices(
  bytes: Uint8Array,
  options: PriceRequest = {},
  limits: ReadLimits = DEFAULT_LIMITS,
): Promise<PriceSeries[]> {
  checkOptions(options, priceOptionsSchema);
  const table = await openTable(bytes, options, limits);
  if (options.column === undefined && holdsQuotes(table)) {
    throw new DataError(
      'The file holds option quotes, but a price history is needed. If it is one, set `column`.',
      'column',
    );
  }
  return pricesOf(table, options, limits).series.map(({ series }) => series);
}

/** A file's option surface, from the plain form or a raw chain. */
export async function readSurface(
  bytes: Uint8Array,
  options: SurfaceOptions = {},
  limits: ReadLimits = DEFAULT_LIMITS,
): Promise<OptionSurface> {
  checkOptions(options, surfaceOptionsSchema);
  return surfaceOf(await openTable(bytes, options, limits), options).surface;
}

/** How a file is read, whether it holds prices or option quotes. */
export async function describeData(
  bytes: Uint8Array,
  options: PriceOptions & SurfaceOptions = {},
  limits: ReadLimits = DEFAULT_LIMITS,
): Promise<DataDescription> {
  checkOptions(options, priceOptionsSchema);
  checkOptions(options, surfaceOptionsSchema);
  const table = await openTable(bytes, options, limits);
  const isSurface = options.column === undefined && holdsQuotes(table);
  return isSurface ? surfaceOf(table, options).description : describePrices(pricesOf(table, options, limits));
}

/** A value that cannot be understood must not pass for one that was left out. */
function checkOptions(options: Record<string, unknown>, { shape }: ZodObject): void {
  for (const [key, value] of Object.entries(options)) {
    const problem = Object.hasOwn(shape, key) ? shape[key].safeParse(value).error?.issues[0] : undefined;
    if (problem)
      throw new DataError(`\`${key}\` cannot be ${JSON.stringify(value)}. ${problem.message}.`, key);
  }
}

function describePrices({ symbols, series: [{ series, skippedRows, parts }] }: PriceFile): PricesDescription {
  const { times, close } = series;
  return {
    kind: 'prices',
    rows: close.length,
    firstDate: times && formatTime(times[0]),
    lastDate: times && formatTime(times[times.length - 1]),
    firstClose: close[0],
    lastClose: close[close.length - 1],
    hasOpen: series.open !== null,
    columns: parts,
    skippedRows,
    symbol: series.symbol,
    symbols,
    periodsPerYear: periodsPerYear(series),
    notes: series.notes,
    warnings: [...series.warnings, ...series.openWarnings],
  };
}
