// From a spec and its files to a plan: the spec is checked, the files are read in batches, and one task makes the plan.
import { CellLimitError, type Limits, sharedCopy, unpack } from '@calfarm/core';
import { inBatches, inOrder } from '../batches.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { loaderOf, SweepOnThreads } from '../threads/sweep-on-threads.ts';
import { memoryReason } from '../threads/watchdog.ts';
import { readTogether } from './histories.ts';
import type { Input } from './input.ts';
import type { PlannedSweep, SpecRequest } from './make-plan.ts';
import type { Datasets, ReadRequest } from './read-sources.ts';
import { inputsOf, type Readings, refuseTooManyGroups, stopsTheRest } from './readings.ts';

// Option quotes take far longer a byte than prices do.
const BATCH_BYTES = { prices: 4 * 2 ** 20, surface: 2 ** 20 };

// A study that says that its cells take this long has no trial.
const SLOW_CELL_SECONDS = 0.25;

export interface DataReader {
  /** Of the datasets that there are. */
  sizes: ReadonlyMap<string, number>;
  /** Gives what the task `read` gives of each batch, in order. */
  read(batches: ReadRequest[]): AsyncIterable<Uint8Array>;
}

/** It stops at a source that the plan will refuse. */
async function readData(
  request: ReadRequest,
  reader: DataReader,
  limits: Limits,
  threads: number,
): Promise<Readings> {
  const { sources, data } = request;
  const bytesOf = (together: number[]): number =>
    [...new Set(together.map((i) => sources[i].dataset))].reduce(
      (sum, id) => sum + (reader.sizes.get(id) ?? 0),
      0,
    );
  // Each has the numbers of its sources.
  const batches = inBatches(readTogether(sources), bytesOf, {
    bytes: BATCH_BYTES[data === 'surface' ? 'surface' : 'prices'],
  }).map((files) => files.flat());
  const requests = batches.map((batch) => ({ ...request, sources: batch.map((i) => sources[i]) }));
  const readings: Readings = [];
  let batch = 0;
  let checked = 0;
  let groups = 0;
  let heldBytes = 0;
  for await (const packed of reader.read(requests)) {
    const found = unpack<Readings>(packed);
    batches[batch++].forEach((entry, i) => (readings[entry] = found[i]));
    // In the entries' order, so that the first fault is the one that is reported.
    for (; checked in readings; checked++) {
      const reading = readings[checked];
      // The rest is read all the same, so that a farm finds every upload that it has lost.
      if (!reading) continue;
      if (stopsTheRest(reading, sources[checked])) return readings;
      refuseTooManyGroups((groups += reading.found.length), limits);
    }
    // No watchdog sees what is held between tasks, and compressed files can unpack to any size.
    if ((heldBytes += packed.length) > (threads + 1) * limits.maxThreadMegabytes * 2 ** 20)
      throw new CellLimitError(`Stopped the plan step: it ${memoryReason(limits)}.`);
  }
  return readings;
}

export async function planSweep(
  runner: TaskRunner,
  { document, limits }: SpecRequest,
  reader: DataReader,
  signal?: AbortSignal,
): Promise<PlannedSweep> {
  const { request, selection } = await runner.run('outline', { document, limits }, { signal });
  const readings = await readData(request, reader, limits, runner.threads);
  const options = { signal, moved: inputsOf(readings) };
  const planned = await runner.run('plan', { document, limits, selection, readings }, options);
  const { plan, inputs } = planned;
  if (plan.fingerprint && (plan.estimatedSeconds ?? 0) < SLOW_CELL_SECONDS * plan.cells)
    await new SweepOnThreads(plan, runner, loaderOf(inputs), signal).tryCells();
  return planned;
}

/** Plans a spec on the data of an earlier plan of it, without its files. */
export async function planStored(
  runner: TaskRunner,
  request: SpecRequest,
  { plan, loadInput }: SweepOnThreads,
  signal?: AbortSignal,
): Promise<PlannedSweep> {
  const { selection } = await runner.run('outline', request, { signal });
  const inputs = new Map<string, Input>();
  for (const hash of new Set(plan.groups.flatMap((group) => group.inputs)))
    inputs.set(hash, { hash, bytes: new Uint8Array(await loadInput(hash)) });
  const groups = plan.groups.map((group) => ({
    label: group.label,
    inputs: group.inputs.map((hash) => inputs.get(hash) as Input),
  }));
  return runner.run(
    'plan',
    { ...request, selection, readings: [], stored: { groups, leftOut: plan.leftOut } },
    { signal },
  );
}

/** Reads a batch on a thread. It uses up the datasets. */
export function readBatch(
  runner: TaskRunner,
  batch: ReadRequest,
  datasets: Datasets,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  return runner.run('read', { ...batch, datasets }, { signal, moved: datasets.values() });
}

/** Plans on this machine's threads. It uses up the datasets. */
export async function planLocally(
  runner: TaskRunner,
  { datasets, ...request }: SpecRequest & { datasets: Datasets },
  signal?: AbortSignal,
): Promise<PlannedSweep> {
  const read = (batch: ReadRequest): Promise<Uint8Array> => {
    const named = new Set(batch.sources.map(({ dataset }) => dataset));
    return readBatch(runner, batch, new Map([...datasets].filter(([id]) => named.has(id))), signal);
  };
  const reader: DataReader = {
    sizes: new Map([...datasets].map(([id, { length }]) => [id, length])),
    read: (batches) => inOrder(batches, 2 * runner.threads, read),
  };
  const planned = await planSweep(runner, request, reader, signal);
  for (const [hash, bytes] of planned.inputs) planned.inputs.set(hash, sharedCopy(bytes));
  return planned;
}
