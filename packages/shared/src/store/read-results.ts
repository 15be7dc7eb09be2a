import { inOrder, type Plan, type ReportData, type SweepSummary } from '@calfarm/sweep';
import { defineScript } from './script.ts';
import type { Store } from './store.ts';

const READ_AHEAD = { cells: 65_536, chunks: 64 };

/** Part of a sweep is gone: it was deleted meanwhile, or Redis evicted it. */
export class MissingResultError extends Error {
  override readonly name = 'MissingResultError';
}

export function required<T>(value: T | null, what: string): T {
  if (value === null) throw new MissingResultError(`${what} is no longer in Redis.`);
  return value;
}

export async function readPlan(store: Store, id: string): Promise<Plan> {
  return JSON.parse(
    required(await store.call((redis) => redis.get(store.keys.sweep(id, 'plan'))), 'The sweep'),
  ) as Plan;
}

/** summary.json, byte for byte. */
export async function readSummaryJson(store: Store, id: string): Promise<string> {
  return required(await store.call((redis) => redis.get(store.keys.sweep(id, 'summary'))), 'The summary');
}

export async function readReport(store: Store, id: string): Promise<ReportData> {
  const rest = required(await store.call((redis) => redis.get(store.keys.sweep(id, 'report'))), 'The report');
  const summary = JSON.parse(await readSummaryJson(store, id)) as SweepSummary;
  return { summary, ...(JSON.parse(rest) as Omit<ReportData, 'summary'>) };
}

/** Null if it has not been computed. */
export function readChunk(store: Store, id: string, chunk: number): Promise<Buffer | null> {
  return store.call((redis) => redis.getBuffer(store.keys.sweep(id, `chunk:${chunk}`)));
}

/** Yields `use` of each chunk in order, reading a bounded way ahead. */
export function mapChunks<T>(
  store: Store,
  id: string,
  plan: Plan,
  use: (bytes: Buffer | null, chunk: number) => T | Promise<T>,
): AsyncGenerator<T> {
  const ahead = Math.max(
    3,
    Math.min(Math.ceil((READ_AHEAD.cells * plan.chunks) / plan.cells), READ_AHEAD.chunks),
  );
  return inOrder(plan.chunks, ahead, async (chunk) => use(await readChunk(store, id, chunk), chunk));
}

// In: an id, then pairs of a chunk and a byte offset. Out: the 8 bytes at each, or none if the chunk is absent.
const READ_VALUES = defineScript(`
local values = {}
for i = 2, #ARGV, 2 do
  values[i / 2] = redis.call('GETRANGE', sweepKey(ARGV[1], 'chunk:' .. ARGV[i]), ARGV[i + 1], ARGV[i + 1] + 7)
end
return values`);

/** Single values out of chunks, without reading the chunks. Undefined where a chunk has not been computed. */
export async function readValues(
  store: Store,
  id: string,
  places: [chunk: number, byte: number][],
): Promise<(number | undefined)[]> {
  const values = await store.run<Buffer[]>(READ_VALUES, [id, ...places.flat()], 'bytes');
  return values.map((bytes) => (bytes.length > 0 ? bytes.readDoubleLE() : undefined));
}
