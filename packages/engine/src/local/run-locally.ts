import {
  type Chunk,
  chunkRows,
  csvHeader,
  decodeChunk,
  groupsToChart,
  hasManyGroups,
  type Outcome,
  type Part,
  type ReportData,
  type ResultRow,
} from '@calfarm/analysis';
import { locateCell, release } from '@calfarm/core';
import { setMaxListeners } from 'node:events';
import type { PlannedSweep } from '../plan/make-plan.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { loaderOf, SweepOnThreads } from '../threads/sweep-on-threads.ts';
import { computeInOrder } from './compute-in-order.ts';
import { type EarlierWork, goOn } from './go-on.ts';
import type { Journal } from './journal.ts';
import { type Progress, Tally } from './tally.ts';

export interface LocalRunOptions extends EarlierWork {
  /** Takes results.csv piece by piece. The run waits for it, and then frees the piece. */
  writeCsv?: (bytes: Uint8Array) => Promise<void>;
  /** Takes the rows of each chunk in order, from the cell `first`. The run waits for it. */
  writeChunk?: (first: number, chunk: Chunk) => Promise<void>;
  onRow?: (row: ResultRow) => void;
  onProgress?: (progress: Progress) => void;
}

async function run(
  sweep: SweepOnThreads,
  { writeCsv, writeChunk, onRow, onProgress }: LocalRunOptions,
  journal?: Journal,
): Promise<ReportData> {
  const { plan, runner } = sweep;
  const { keep } = plan.spec;
  const tally = new Tally(plan, runner.threads, onProgress);
  const outcomes: Outcome[] = [];
  /** The groups that rank highest so far, with what it takes to chart them. */
  const leading = new Map<number, { rank: number; parts: Part[] | null }>();
  /** What is left to do for earlier groups, in order. */
  const pending: Promise<() => Promise<void>>[] = [];

  function record(group: number, outcome: Outcome, parts: Part[] | null): void {
    outcomes[group] = outcome;
    const charted = groupsToChart(plan, leading.set(group, { rank: outcome.rank, parts }));
    for (const other of leading.keys()) if (!charted.includes(other)) leading.delete(other);
  }

  async function write(first: number, bytes: Uint8Array, rows?: Uint8Array): Promise<void> {
    if (onRow) for (const row of chunkRows(plan, first, decodeChunk(bytes))) onRow(row);
    await writeChunk?.(first, decodeChunk(bytes));
    if (!writeCsv) return;
    const csv = rows ?? (await sweep.format(first, bytes, 'csv'));
    await writeCsv(csv);
    release(csv);
  }

  async function conclude(group: number, parts: Part[]): Promise<() => Promise<void>> {
    const { outcome, kept, effort } = await sweep.conclude(group, parts);
    record(group, outcome, parts);
    tally.add(effort);
    return async () => kept && write(group * plan.cellsPerGroup, kept);
  }

  await writeCsv?.(Buffer.from(csvHeader(plan)));
  let parts: Part[] = [];
  for await (const computed of computeInOrder(sweep, tally, journal, writeCsv && 'csv')) {
    const { first, end, bytes, rows, digest } = computed;
    const { group } = locateCell(plan, first);
    if (bytes && !keep) await write(first, bytes, rows);
    if (computed.outcomes) {
      computed.outcomes.forEach((outcome, i) =>
        record(group + i, outcome, keep ? null : [{ first, end, bytes }]),
      );
      if (bytes && keep) pending.push(Promise.resolve(() => write(first, bytes, rows)));
    } else {
      const held = parts.length;
      await sweep.addPart(parts, computed);
      // So that the journal of a vast sweep stays small.
      if (keep && digest && parts.length <= held) await journal?.merge(parts[0]);
    }
    if (bytes && !keep && (digest || (computed.outcomes && !hasManyGroups(plan)))) release(bytes);
    if (parts.length > 0 && end % plan.cellsPerGroup === 0) {
      pending.push(conclude(group, parts));
      // Its failure is reported in its turn.
      pending[pending.length - 1].catch(() => undefined);
      parts = [];
    }
    while (pending.length > 2 * runner.threads) await (await pending.shift())?.();
  }
  for (const step of pending) await (await step)();
  const report = await sweep.concludeSweep(outcomes, (group) =>
    Promise.resolve(leading.get(group)?.parts ?? null),
  );
  await journal?.finish();
  tally.finish();
  return report;
}

/** Computes a planned sweep on this machine's threads. */
export async function runLocally(
  planned: PlannedSweep,
  runner: TaskRunner,
  options: LocalRunOptions,
): Promise<ReportData> {
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const { plan, inputs, journal } = await goOn(planned, runner, options);
  try {
    return await run(new SweepOnThreads(plan, runner, loaderOf(inputs), signal), options, journal);
  } catch (error) {
    failure.abort(error);
    throw error;
  }
}
