// What one thread reads of a sweep's data: some files, or a stretch of one.
import type { TaskRunner } from '../threads/messages.ts';
import type { ReadRequest } from './read-sources.ts';
import type { Readings } from './readings.ts';

// Option quotes take far longer a byte than prices do.
export const PART_BYTES = { prices: 4 * 2 ** 20, surface: 2 ** 20 };
// Each thread has to warm to the reader, which a few parts do not repay.
export const LEAST_PARTS = 4;
// Enough for the rows that tell what a table's columns are.
export const HEAD_BYTES = 2 ** 17;

export interface DataFile {
  /** In a buffer of its own, and unchecked. What is lost is left out. */
  read(start: number, length: number): Promise<Uint8Array>;
  /** Whether the file was given with this length and CRC-32. */
  matches(length: number, checksum: number): Promise<boolean>;
}

export interface DataFiles {
  /** Those that there are, each in a buffer of its own. */
  whole(datasets: string[]): Promise<Map<string, Uint8Array>>;
  open(dataset: string): Promise<DataFile>;
}

export interface PartReader extends Pick<DataFiles, 'open'> {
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
  const [{ stretch }, ids] = [part, part.sources.map(({ dataset }) => dataset)];
  if (!stretch) {
    const datasets = await files.whole(ids);
    return runner.run('read', { ...part, datasets }, { signal, moved: datasets.values() });
  }
  const file = await files.open(ids[0]);
  const moved = await Promise.all([file.read(0, HEAD_BYTES), file.read(stretch.start, stretch.length)]);
  return runner.run('readStretch', { ...part, stretch, head: moved[0], bytes: moved[1] }, { signal, moved });
}
