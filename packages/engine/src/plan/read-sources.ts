// From the entries under `data` to series and surfaces. No study's code is needed, so any thread can do it.
import { type DataSource, type LeftOut, pack, type Study } from '@calfarm/core';
import {
  type OptionSurface,
  type PriceReader,
  priceReaders,
  type PriceRequest,
  type ReadLimits,
  readSurfaces,
  type SurfaceRequest,
} from '@calfarm/market-data';
import { DataError } from '@calfarm/tables';
import { encodeInput } from './input.ts';
import type { Reading, Readings } from './readings.ts';

/** Files' bytes by dataset id. */
export type Datasets = ReadonlyMap<string, Uint8Array>;

export interface ReadRequest extends Pick<Study, 'data' | 'columns'>, Pick<SurfaceRequest, 'priced'> {
  /** Each with one bar at most. */
  sources: DataSource[];
  maxBytes: number;
}

/** Reads the request's sources, one at a time. Gives null for one whose dataset is missing. */
function sourceReader(
  { sources, data, columns, priced, maxBytes }: ReadRequest,
  datasets: Datasets,
): (source: DataSource) => Promise<Reading | null> {
  const leftOut: LeftOut[] = [];
  const limits = {
    maxBytes,
    leaveOut: (data: string, reason: string) => void leftOut.push({ data, reason }),
  };
  const readPrices = priceFiles(sources, columns, limits);
  return async (source) => {
    const bytes = datasets.get(source.dataset);
    if (!bytes) return null;
    try {
      const found = await (data === 'surface'
        ? readDays({ ...source, priced }, bytes, limits)
        : readPrices(source, bytes));
      return { found, leftOut: leftOut.splice(0) };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return { found: [], leftOut: leftOut.splice(0), fault: { message: error.message, key: error.key } };
    }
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

export function priceRequest(
  { dataset, name, folder, ...options }: DataSource,
  columns: Study['columns'],
): PriceRequest {
  return { ...options, columns };
}

/** Reads each of `sources`, once. Those that name the same file share one parse, which is let go after the last. */
export function priceFiles(
  sources: DataSource[],
  columns: Study['columns'],
  limits: ReadLimits,
): (source: DataSource, bytes: Uint8Array) => ReturnType<PriceReader> {
  const byDataset = new Map<string, DataSource[]>();
  for (const source of sources)
    byDataset.set(source.dataset, byDataset.get(source.dataset)?.concat(source) ?? [source]);
  const waiting = new Map<DataSource, PriceReader>();
  return (source, bytes) => {
    if (!waiting.has(source)) {
      const alike = byDataset.get(source.dataset) ?? [source];
      const readers = priceReaders(
        bytes,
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
