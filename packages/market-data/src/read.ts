import {
  attempt,
  count,
  DataError,
  type FileOptions,
  type FilePart,
  formatTime,
  memoize,
  quoted,
} from '@calfarm/tables';
import type { ZodObject } from 'zod';
import { openMarketTable } from './names/market-table.ts';
import {
  DEFAULT_LIMITS,
  fileKeys,
  type PriceOptions,
  priceOptionsSchema,
  type PriceRequest,
  type ReadLimits,
} from './options.ts';
import { periodsPerYear } from './prices/periods-per-year.ts';
import { type PendingPrices, type PriceFile, priceRequests } from './prices/read-prices.ts';
import { holdsGrid } from './surface/grid.ts';
import type * as surfaces from './surface/history.ts';
import { type SurfaceOptions, surfaceOptionsSchema } from './surface/options.ts';
import { holdsQuotes } from './surface/quote-columns.ts';
import type { DataDescription, OptionSurface, PricesDescription, PriceSeries } from './types.ts';

const MOST_NAMED = 5;

/** A file's price series: one a symbol, or only the one that `symbol` picks. */
export async function readPrices(
  bytes: Uint8Array,
  options: PriceRequest = {},
  limits: ReadLimits = DEFAULT_LIMITS,
): Promise<PriceSeries[]> {
  const [read] = priceReaders(bytes, [options], limits);
  return read(limits.leaveOut);
}

export type PriceReader = (leaveOut?: ReadLimits['leaveOut']) => Promise<PriceSeries[]>;

/** Does what `readPrices` would for each request, but parses the file once for all that read its fields alike. */
export function priceReaders(
  file: Uint8Array | FilePart[],
  requests: PriceRequest[],
  limits: ReadLimits,
): PriceReader[] {
  const fieldsKey = (request: PriceRequest): string =>
    JSON.stringify(Object.keys(fileKeys).map((key) => request[key as keyof FileOptions]));
  const pendingOf = memoize(async (options: PriceRequest) => {
    const table = await openMarketTable(file, options, limits);
    const ask = priceRequests(table, options);
    const isChain = holdsQuotes(table);
    const alike = [...requests.entries()].filter(([, request]) => fieldsKey(request) === fieldsKey(options));
    const prepare = (request: PriceRequest): PendingPrices => {
      if (request.column !== undefined || !isChain) return ask(request);
      throw new DataError(
        'The file holds option quotes, but a price history is needed. If it is one, set `column`.',
        'column',
      );
    };
    return new Map(alike.map(([i, request]) => [i, attempt(() => prepare(request))]));
  }, fieldsKey);
  return requests.map((request, i) => async (leaveOut) => {
    checkOptions(request, priceOptionsSchema);
    const pending = (await pendingOf(request)).get(i) as () => PendingPrices;
    return pending()(leaveOut).series.map(({ series }) => series);
  });
}

/** Loaded on demand, as it brings the option pricers. */
const surfaceReader = (): Promise<typeof surfaces> => import('./surface/history.ts');

/** A file's option surfaces: one for each quote date, oldest first. */
export async function readSurfaces(
  bytes: Uint8Array,
  options: SurfaceOptions = {},
  limits: ReadLimits = DEFAULT_LIMITS,
): Promise<OptionSurface[]> {
  checkOptions(options, surfaceOptionsSchema);
  return (await surfaceReader()).surfacesOf(await openMarketTable(bytes, options, limits), options, limits);
}

/** A file's one option surface. Of several quote dates, `quoteDate` picks one. */
export async function readSurface(
  bytes: Uint8Array,
  options: SurfaceOptions = {},
  limits: ReadLimits = DEFAULT_LIMITS,
): Promise<OptionSurface> {
  checkOptions(options, surfaceOptionsSchema);
  return (await surfaceReader()).onlySurfaceOf(await openMarketTable(bytes, options, limits), options);
}

/** How a file is read, whether it holds prices or option quotes. */
export async function describeData(
  bytes: Uint8Array | FilePart[],
  options: PriceOptions & SurfaceOptions = {},
  limits: ReadLimits = DEFAULT_LIMITS,
): Promise<DataDescription> {
  checkOptions(options, priceOptionsSchema);
  checkOptions(options, surfaceOptionsSchema);
  const table = await openMarketTable(bytes, options, limits);
  if (
    options.column === undefined &&
    (options.quoteColumns || holdsQuotes(table) || holdsGrid(table, options))
  ) {
    // Each file of quotes is read by itself.
    if (Array.isArray(bytes)) return describeData(bytes[0].bytes, options, limits);
    return (await surfaceReader()).describeSurfaces(table, options);
  }
  const leftOut: string[] = [];
  const file = priceRequests(table, options)({ ...options, onlyDescribes: true })((symbol, reason) =>
    leftOut.push(`${quoted(symbol)} is left out. ${reason}`),
  );
  const description = describePrices(file);
  const more =
    leftOut.length > MOST_NAMED ? [`So are ${count(leftOut.length - MOST_NAMED, 'more symbol')}.`] : [];
  description.warnings.push(...leftOut.slice(0, MOST_NAMED), ...more);
  return description;
}

/** A value that cannot be understood must not pass for one that was left out. */
function checkOptions(options: Record<string, unknown>, { shape }: ZodObject): void {
  for (const [key, value] of Object.entries(options)) {
    const problem = Object.hasOwn(shape, key) ? shape[key].safeParse(value).error?.issues[0] : undefined;
    if (problem)
      throw new DataError(`\`${key}\` cannot be ${JSON.stringify(value)}. ${problem.message}.`, key);
  }
}

function describePrices({
  symbols,
  series: [{ series, skippedRows, barColumns }],
}: PriceFile): PricesDescription {
  const { times, close } = series;
  return {
    kind: 'prices',
    rows: close.length,
    firstDate: times && formatTime(times[0]),
    lastDate: times && formatTime(times[times.length - 1]),
    firstClose: close[0],
    lastClose: close[close.length - 1],
    hasOpen: series.open !== null,
    columns: barColumns,
    skippedRows,
    symbol: series.symbol,
    symbols,
    periodsPerYear: periodsPerYear(series),
    notes: series.notes,
    warnings: [...series.warnings, ...series.openWarnings],
  };
}
