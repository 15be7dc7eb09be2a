// Many files are read side by side, in parts. The plan is then made from what was read, and is the same.
import { groupBy } from '@calfarm/market-data';
import { CellLimitError } from '../errors.ts';
import { inBatches } from '../in-batches.ts';
import { inOrder } from '../in-order.ts';
import { unpack } from '../pack.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { memoryReason } from '../threads/watchdog.ts';
import type { PlannedSweep, PlanRequest, ReadAhead } from './make-plan.ts';
import type { ReadRequest } from './read-sources.ts';
import { inputsOf, type Readings } from './readings.ts';
import { refuseTooManyGroups, stopsTheRest } from './refusals.ts';

// Option quotes take far longer a byte than prices do.
const PART_BYTES = { prices: 4 * 2 ** 20, surface: 2 ** 20 };
// Each thread has to warm to the reader, which a few parts do not repay.
const LEAST_PARTS = 4;

export interface PartReader {
  /** Of the datasets that there are. */
  sizes: ReadonlyMap<string, number>;
  /** Gives each part's readings, in order. */
  read(parts: ReadRequest[]): AsyncIterable<Readings>;
}

/** Undefined where it would not pay. It stops at an entry that the plan will refuse. */
export async function readAhead(
  runner: TaskRunner,
  { document, limits }: Pick<PlanRequest, 'document' | 'limits'>,
  { sizes, read }: PartReader,
  signal?: AbortSignal,
): Promise<ReadAhead | undefined> {
  const bytes = [...sizes.values()].reduce((total, size) => total + size, 0);
  if (sizes.size < LEAST_PARTS || bytes < LEAST_PARTS * PART_BYTES.surface) return undefined;
  const { request, selection } = await runner.run('outline', { document, limits }, { signal });
  const files = groupBy([...request.sources.entries()], ([, { dataset }]) => dataset);
  const parts = inBatches(files, ([[, { dataset }]]) => sizes.get(dataset) ?? 0, {
    bytes: PART_BYTES[request.data === 'surface' ? 'surface' : 'prices'],
  }).map((part) => part.flat());
  if (parts.length < LEAST_PARTS) return undefined;

  const readings: Readings = [];
  let [part, checked, groups, heldBytes] = [0, 0, 0, 0];
  const requests = parts.map((entries) => ({ ...request, sources: entries.map(([, source]) => source) }));
  for await (const ofPart of read(requests)) {
    parts[part++].forEach(([entry], i) => (readings[entry] = ofPart[i]));
    // In the entries' order, so that the first fault is the one that is reported.
    for (; checked in readings; checked++) {
      const reading = readings[checked];
      // The rest is read all the same, so that a farm finds every upload that it has lost.
      if (!reading) continue;
      if (stopsTheRest(reading, request.sources[checked])) return { selection, readings };
      refuseTooManyGroups((groups += reading.found.length), limits);
    }
    // No watchdog sees what is held between tasks, and packed files can unpack to any size.
    for (const bytes of inputsOf(ofPart)) heldBytes += bytes.length;
    if (heldBytes > (runner.threads + 1) * limits.maxThreadMegabytes * 2 ** 20)
      throw new CellLimitError(`Stopped the plan step: it ${memoryReason(limits)}.`);
  }
  return { selection, readings };
}

/** Plans on this machine's threads. It uses up the datasets. */
export async function planOnThreads(
  runner: TaskRunner,
  request: PlanRequest,
  signal?: AbortSignal,
): Promise<PlannedSweep> {
  const readPart = async (part: ReadRequest): Promise<Readings> => {
    const named = new Set(part.sources.map(({ dataset }) => dataset));
    const datasets = new Map([...request.datasets].filter(([id]) => named.has(id)));
    return unpack(
      await runner.run('read', { ...part, datasets, isShared: true }, { signal, moved: datasets.values() }),
    );
  };
  const reader: PartReader = {
    sizes: new Map([...request.datasets].map(([id, { length }]) => [id, length])),
    read: (parts) => inOrder(parts, 2 * runner.threads, readPart),
  };
  const ahead = runner.threads > 1 ? await readAhead(runner, request, reader, signal) : undefined;
  const datasets = ahead ? new Map<string, Uint8Array>() : request.datasets;
  return runner.run('plan', { ...request, datasets, ahead }, { signal, moved: datasets.values() });
}
