// What one thread reads of a sweep's data: some of its files.
import type { TaskRunner } from '../threads/messages.ts';
import type { ReadRequest } from './read-sources.ts';
import type { Readings } from './readings.ts';

// Option quotes take far longer a byte than prices do.
export const PART_BYTES = { prices: 4 * 2 ** 20, surface: 2 ** 20 };
// Each thread has to warm to the reader, which a few parts do not repay.
export const LEAST_PARTS = 4;

export interface DataFiles {
  /** Those that there are, each in a buffer of its own. */
  whole(datasets: string[]): Promise<Map<string, Uint8Array>>;
}

export interface PartReader {
  /** Of the datasets that there are. */
  sizes: ReadonlyMap<string, number>;
  /** Gives each part's readings, in order. */
  read(parts: ReadRequest[]): AsyncIterable<Readings>;
}

/** Gives the readings packed. */
export async function readPart(
  runner: TaskRunner,
  part: ReadRequest & { isShared?: boolean },
  files: DataFiles,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const datasets = await files.whole(part.sources.map(({ dataset }) => dataset));
  return runner.run('read', { ...part, datasets }, { signal, moved: datasets.values() });
}
