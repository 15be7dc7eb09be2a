// Data is read side by side, in parts. The plan is then made from what was read, and is the same.
import { CellLimitError, type Limits, release, unpack } from '@calfarm/core';
import { groupBy } from '@calfarm/tables';
import { inBatches } from '../in-batches.ts';
import { inOrder } from '../in-order.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { memoryReason } from '../threads/watchdog.ts';
import type { PlannedSweep, PlanRequest, ReadAhead } from './make-plan.ts';
import { type DataFiles, LEAST_PARTS, PART_BYTES, type PartReader, readPart } from './parts.ts';
import type { ReadRequest } from './read-sources.ts';
import { inputsOf, type Readings } from './readings.ts';
import { refuseTooManyGroups, stopsTheRest } from './refusals.ts';

/** No watchdog sees what is held between tasks, and packed files can unpack to any size. */
function withinMemory(reader: PartReader, threads: number, limits: Limits): PartReader {
  let heldBytes = 0;
  async function* read(parts: ReadRequest[]): AsyncGenerator<Readings> {
    for await (const readings of reader.read(parts)) {
      yield readings;
      for (const bytes of inputsOf(readings)) heldBytes += bytes.length;
      if (heldBytes > (threads + 1) * limits.maxThreadMegabytes * 2 ** 20)
        throw new CellLimitError(`Stopped the plan step: it ${memoryReason(limits)}.`);
    }
  }
  return { ...reader, read };
}

/** `parts` has the numbers of each one's sources. It stops at a source that the plan will refuse. */
async function readFiles(
  request: ReadRequest,
  parts: number[][],
  reader: PartReader,
  limits: Limits,
): Promise<Readings> {
  const readings: Readings = [];
  let [part, checked, groups] = [0, 0, 0];
  const requests = parts.map((entries) => ({ ...request, sources: entries.map((i) => request.sources[i]) }));
  for await (const ofPart of reader.read(requests)) {
    parts[part++].forEach((entry, i) => (readings[entry] = ofPart[i]));
    // In the entries' order, so that the first fault is the one that is reported.
    for (; checked in readings; checked++) {
      const reading = readings[checked];
      // The rest is read all the same, so that a farm finds every upload that it has lost.
      if (!reading) continue;
      if (stopsTheRest(reading, request.sources[checked])) return readings;
      refuseTooManyGroups((groups += reading.found.length), limits);
    }
  }
  return readings;
}

/** Undefined where it would not pay. */
export async function readAhead(
  runner: TaskRunner,
  { document, limits }: Pick<PlanRequest, 'document' | 'limits'>,
  unbounded: PartReader,
  signal?: AbortSignal,
): Promise<ReadAhead | undefined> {
  const reader = withinMemory(unbounded, runner.threads, limits);
  const bytes = [...reader.sizes.values()].reduce((total, size) => total + size, 0);
  if (bytes < LEAST_PARTS * PART_BYTES.surface) return undefined;
  const { request, selection } = await runner.run('outline', { document, limits }, { signal });
  const { sources, data } = request;
  const files = groupBy([...sources.keys()], (i) => sources[i].dataset);
  const parts = inBatches(files, ([i]) => reader.sizes.get(sources[i].dataset) ?? 0, {
    bytes: PART_BYTES[data === 'surface' ? 'surface' : 'prices'],
  }).map((part) => part.flat());
  if (parts.length < LEAST_PARTS) return undefined;
  return { selection, readings: await readFiles(request, parts, reader, limits) };
}

const filesIn = (datasets: PlanRequest['datasets']): DataFiles => ({
  whole(ids) {
    const named = new Set(ids);
    return Promise.resolve(new Map([...datasets].filter(([id]) => named.has(id))));
  },
});

/** Plans on this machine's threads. It uses up the datasets. */
export async function planOnThreads(
  runner: TaskRunner,
  request: PlanRequest,
  signal?: AbortSignal,
): Promise<PlannedSweep> {
  const files = filesIn(request.datasets);
  const read = async (part: ReadRequest): Promise<Readings> =>
    unpack(await readPart(runner, { ...part, isShared: true }, files, signal));
  const reader: PartReader = {
    sizes: new Map([...request.datasets].map(([id, { length }]) => [id, length])),
    read: (parts) => inOrder(parts, 2 * runner.threads, read),
  };
  const ahead = runner.threads > 1 ? await readAhead(runner, request, reader, signal) : undefined;
  const datasets = ahead ? new Map<string, Uint8Array>() : request.datasets;
  for (const [id, bytes] of request.datasets) if (!datasets.has(id) && bytes.length > 0) release(bytes);
  return runner.run('plan', { ...request, datasets, ahead }, { signal, moved: datasets.values() });
}
