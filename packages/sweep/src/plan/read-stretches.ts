// A large table that gives one symbol after another is read side by side too, in stretches of its lines.
import { cutTable, Seams } from '@calfarm/market-data';
import { release } from '../bytes.ts';
import { inOrder } from '../in-order.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { joinChecksums } from './join-checksums.ts';
import { type DataFile, HEAD_BYTES, LEAST_PARTS, PART_BYTES, type PartReader } from './parts.ts';
import type { ReadRequest } from './read-sources.ts';
import type { EncodedReading } from './readings.ts';

const BLOCKS_AHEAD = 2;

async function* blocksOf(file: DataFile, size: number): AsyncGenerator<Uint8Array> {
  const numbers = Array(Math.ceil(size / PART_BYTES.prices)).keys();
  const read = (block: number): Promise<Uint8Array> =>
    file.read(block * PART_BYTES.prices, Math.min(PART_BYTES.prices, size - block * PART_BYTES.prices));
  for await (const block of inOrder(numbers, BLOCKS_AHEAD, read)) {
    yield block;
    release(block);
  }
}

/** What reading the request's one source whole would give. Undefined if it has to be read so. */
export async function readInStretches(
  runner: TaskRunner,
  request: ReadRequest,
  reader: PartReader,
  signal?: AbortSignal,
): Promise<EncodedReading | undefined> {
  const [{ dataset }] = request.sources;
  const size = reader.sizes.get(dataset) ?? 0;
  if (size < LEAST_PARTS * PART_BYTES.prices || size > request.maxBytes) return undefined;
  const file = await reader.open(dataset);
  const head = await file.read(0, HEAD_BYTES);
  const place = await runner.run('findSymbols', { ...request, head }, { signal });
  const stretches = place ? await cutTable(blocksOf(file, size), place) : [];
  if (stretches.length < LEAST_PARTS) return undefined;

  // The last comes first, since days that were appended to the file show there.
  const order = [stretches.length - 1, ...stretches.slice(0, -1).keys()];
  const [seams, readings]: [Seams, EncodedReading[]] = [new Seams(stretches), []];
  const checksums: number[] = [];
  for await (const [reading] of reader.read(order.map((i) => ({ ...request, stretch: stretches[i] })))) {
    const i = order.shift() as number;
    if (!reading?.stretch || !seams.add(i, reading.stretch.seam)) return undefined;
    [readings[i], checksums[i]] = [reading, reading.stretch.checksum];
  }
  const checksum = checksums.reduce((before, next, i) => joinChecksums(before, next, stretches[i].length), 0);
  const found = readings.flatMap((reading) => reading.found);
  // This is also what notices a stretch that came short.
  if (found.length === 0 || !(await file.matches(size, checksum))) return undefined;
  const refused = readings.flatMap(({ leftOut }) => leftOut);
  const empty = readings.flatMap(({ stretch }) => stretch?.empty ?? []);
  return { found, leftOut: refused.concat(empty), warnings: seams.warnings() };
}
