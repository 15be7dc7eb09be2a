// From the entries under `data` to series and surfaces. No study's code is needed, so any thread can do it.
import { type DataSource, type LeftOut, pack, type Study } from '@calfarm/core';
import {
  type OptionSurface,
  OverlapError,
  type PriceReader,
  priceReaders,
  type PriceRequest,
  type ReadLimits,
  readSurfaces,
  type SurfaceRequest,
} from '@calfarm/market-data';
import { DataError, type FilePart, groupBy } from '@calfarm/tables';
import { historyName, partsOfHistories, type Source } from './histories.ts';
import { encodeInput } from './input.ts';
import type { Reading, Readings } from './readings.ts';

/** Files' bytes by dataset id. */
export type Datasets = ReadonlyMap<string, Uint8Array>;

type Columns = Pick<Study, 'columns' | 'takesRange'>;

export interface ReadRequest extends Pick<Study, 'data'>, Columns, Pick<SurfaceRequest, 'priced'> {
  /** Each with one bar at most. */
  sources: Source[];
  maxBytes: number;
}

/** Reads the request's sources, one at a time. Gives null for one whose dataset is missing. */
function sourceReader(
  { sources, data, columns, takesRange, priced, maxBytes }: ReadRequest,
  datasets: Datasets,
): (source: Source) => Promise<Reading | null> {
  const leftOut: LeftOut[] = [];
  const limits = {
    maxBytes,
    leaveOut: (data: string, reason: string) => void leftOut.push({ data, reason }),
  };
  const readPrices = priceFiles(sources, ({ dataset }) => dataset, { columns, takesRange }, limits);
  const histories = new Map(partsOfHistories(sources).map((parts) => [parts[0], parts]));
  const filesOf = (first: Source): string =>
    JSON.stringify(histories.get(first)?.map(({ dataset, name }) => [dataset, name]));
  const readHistory = priceFiles([...histories.keys()], filesOf, { columns, takesRange }, limits);
  const joined = new Set<Source>();

  async function reading(read: () => Promise<Reading['found']>): Promise<Reading> {
    try {
      return { found: await read(), leftOut: leftOut.splice(0) };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return { found: [], leftOut: leftOut.splice(0), fault: { message: error.message, key: error.key } };
    }
  }
  /** Null for files that turn out to have no dates or the same ones, as two downloads of one share do. */
  async function historyReading(parts: Source[]): Promise<Reading | null> {
    const files = parts.map(({ name, dataset }) => ({
      name,
      bytes: datasets.get(dataset) ?? new Uint8Array(),
    }));
    let overlaps = false;
    const whole = await reading(() =>
      readHistory(parts[0], files).catch((error: unknown) => {
        overlaps = error instanceof OverlapError;
        throw error;
      }),
    );
    if (overlaps) return null;
    for (const part of parts) joined.add(part);
    return { ...whole, history: historyName(parts[0]) };
  }
  return async (source) => {
    const bytes = datasets.get(source.dataset);
    if (!bytes) return null;
    if (joined.has(source)) return { found: [], leftOut: [] };
    if (data === 'surface') return reading(() => readDays({ ...source, priced }, bytes, limits));
    const parts = histories.get(source);
    return (parts && (await historyReading(parts))) ?? reading(() => readPrices(source, bytes));
  };
}

/** Gives the readings packed. */
export async function readSources(request: ReadRequest & { datasets: Datasets }): Promise<Uint8Array> {
  const read = sourceReader(request, request.datasets);
  const readings: Readings = [];
  for (const source of request.sources) {
    const reading = await read(source);
    readings.push(reading && { ...reading, found: reading.found.map(encodeInput) });
  }
  return pack(readings);
}

/** An entry for each bar of an entry that lists several. */
export function eachBar(source: DataSource): DataSource[] {
  return Array.isArray(source.bar) ? [...new Set(source.bar)].map((bar) => ({ ...source, bar })) : [source];
}

/** A source's own `columns` stand in for the study's. */
const priceRequest = (
  { dataset, name, folder, history, ...options }: Source,
  columns: Columns,
): PriceRequest => ({
  ...columns,
  ...options,
});

/** Reads each of `sources`, once. Those of the same files share one parse, which is let go after the last. */
function priceFiles(
  sources: Source[],
  filesOf: (source: Source) => string,
  columns: Columns,
  limits: ReadLimits,
): (source: Source, file: Uint8Array | FilePart[]) => ReturnType<PriceReader> {
  const byFiles = new Map(groupBy(sources, filesOf).map((alike) => [filesOf(alike[0]), alike]));
  const waiting = new Map<Source, PriceReader>();
  return (source, file) => {
    if (!waiting.has(source)) {
      const alike = byFiles.get(filesOf(source)) ?? [source];
      const readers = priceReaders(
        file,
        alike.map((each) => priceRequest(each, columns)),
        limits,
      );
      alike.forEach((each, i) => waiting.set(each, readers[i]));
    }
    const read = waiting.get(source) as PriceReader;
    waiting.delete(source);
    return read(limits.leaveOut);
  };
}

/** `quoteDate` would overrule each daily file's own date, so among them it picks, as `from` and `to` do. */
export async function readDays(
  source: DataSource,
  bytes: Uint8Array,
  limits: ReadLimits,
): Promise<OptionSurface[]> {
  const { dataset, name, folder, ...options } = source;
  const { quoteDate, ...rest } = options as SurfaceRequest;
  if (folder === undefined || quoteDate === undefined) return readSurfaces(bytes, options, limits);
  return readSurfaces(bytes, { ...rest, from: quoteDate, to: quoteDate }, limits).catch((error: unknown) => {
    if (error instanceof DataError && error.key === 'quoteDate') return readSurfaces(bytes, options, limits);
    throw error;
  });
}
