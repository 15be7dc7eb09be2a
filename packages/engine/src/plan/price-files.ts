import type { DataSource, Study } from '@calfarm/core';
import { type PriceReader, priceReaders, type PriceRequest, type ReadLimits } from '@calfarm/market-data';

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
