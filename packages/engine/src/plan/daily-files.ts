// Option chains, of which the files of one folder are the days of one history.
import type { DataSource } from '@calfarm/core';
import {
  type MarketData,
  noteRepeats,
  type OptionSurface,
  type ReadLimits,
  readSurfaces,
  type SurfaceOptions,
} from '@calfarm/market-data';
import { DataError } from '@calfarm/tables';

/** `quoteDate` would overrule each daily file's own date, so among them it picks, as `from` and `to` do. */
export async function readDays(
  source: DataSource,
  bytes: Uint8Array,
  limits: ReadLimits,
): Promise<OptionSurface[]> {
  const { dataset, name, folder, ...options } = source;
  const { quoteDate, ...rest } = options as SurfaceOptions;
  if (folder === undefined || quoteDate === undefined) return readSurfaces(bytes, options, limits);
  return readSurfaces(bytes, { ...rest, from: quoteDate, to: quoteDate }, limits).catch((error: unknown) => {
    if (error instanceof DataError && error.key === 'quoteDate') return readSurfaces(bytes, options, limits);
    throw error;
  });
}

export const quoteDateOf = (data: MarketData): string => (data.kind === 'surface' && data.quoteDate) || '';

/** Puts each folder's days in order, whatever their files are called, and notes those that repeat the one before. */
export function inOrderOfDays<T extends { source: DataSource; data: MarketData }>(found: T[]): T[] {
  const runs: T[][] = [];
  for (const [i, each] of found.entries()) {
    if (each.source.folder === undefined || each.source.folder !== found[i - 1]?.source.folder) runs.push([]);
    runs[runs.length - 1].push(each);
  }
  return runs.flatMap((run) => {
    run.sort((a, b) => Date.parse(quoteDateOf(a.data)) - Date.parse(quoteDateOf(b.data)) || 0);
    noteRepeats(run.flatMap(({ data }) => (data.kind === 'surface' ? [data] : [])));
    return run;
  });
}
