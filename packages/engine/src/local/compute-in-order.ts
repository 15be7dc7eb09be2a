// Keeps the threads busy with a sweep's cells, and gives the chunks in order.
import type { RowFormat } from '@calfarm/analysis';
import { type CellRange, firstChunk, locateCell, roundCells, takeRange } from '@calfarm/core';
import type { Round } from '../evaluate/pick-round.ts';
import { sizeJob } from '../plan/pace.ts';
import type { TaskResult } from '../threads/messages.ts';
import type { SweepOnThreads } from '../threads/sweep-on-threads.ts';
import type { ComputeOptions } from '../threads/tasks.ts';
import type { Journal } from './journal.ts';
import type { Tally } from './tally.ts';

export type Computed = Omit<TaskResult<'compute'>, 'effort'>;

// Short enough for steady progress. A task on this machine costs next to nothing.
const LONGEST_TASK_SECONDS = 0.25;
// Enough finished chunks may wait for a slow one that no thread idles, within a bounded memory.
const WAITING = { bytes: 16 * 2 ** 20, chunksPerThread: 2 };

/** A group's present round. */
interface OpenRound extends Round, CellRange {
  chunks: Computed[];
}

const bytesOf = ({ bytes, rows, digest }: Computed): number =>
  (bytes?.length ?? 0) + (rows?.length ?? 0) + (digest?.length ?? 0);

export async function* computeInOrder(
  sweep: SweepOnThreads,
  tally: Tally,
  journal?: Journal,
  format?: RowFormat,
): AsyncGenerator<Computed> {
  const { plan, runner } = sweep;
  const batch = roundCells(plan);
  /** In order. */
  const free: CellRange[] = batch ? [] : [{ first: 0, end: plan.cells }];
  /** The last first, so that the next is found and taken at once. */
  const resumable = journal?.resumable.toReversed() ?? [];
  const rounds = new Map<number, OpenRound>();
  const finished = new Map<number, Computed>();
  let [next, running, waitingBytes, groupsBegun] = [0, 0, 0, 0];
  let failure: { error: unknown } | undefined;
  let wake = (): void => undefined;

  function setFree(range: CellRange): void {
    if (range.first === range.end) return;
    const place = free.findIndex(({ first }) => first >= range.end);
    if (free[place]?.first === range.end && !batch) free[place].first = range.first;
    else free.splice(place < 0 ? free.length : place, 0, range);
  }

  async function beginRound(group: number, past?: OpenRound): Promise<void> {
    const first = past?.end ?? group * plan.cellsPerGroup;
    const end = Math.min(first + (batch as number), (group + 1) * plan.cellsPerGroup);
    rounds.delete(group);
    if (first === end) return;
    const chunks =
      past?.chunks.sort((a, b) => a.first - b.first).map(({ bytes }) => bytes as Uint8Array) ?? [];
    const round = await sweep.pick(
      locateCell(plan, first).offset,
      past ? { state: past.state, chunks } : null,
    );
    rounds.set(group, { ...round, first, end, chunks: [] });
    setFree({ first, end });
  }

  async function compute(range: CellRange, options: ComputeOptions): Promise<Computed> {
    const computed = await sweep.compute(range, { ...options, format });
    await journal?.add(computed, plan);
    tally.add(computed.effort);
    return computed;
  }

  async function computeNext(): Promise<void> {
    const freeCells = free.reduce((total, range) => total + range.end - range.first, 0);
    const { cells, seconds, probing } = sizeJob(
      plan,
      { ...tally, freeCells },
      runner.threads,
      LONGEST_TASK_SECONDS,
    );
    const { first } = free[0];
    const place = resumable.findLastIndex((range) => range.first >= first);
    const stored = resumable[place]?.first === first ? resumable.splice(place, 1)[0] : null;
    const end = Math.min(free[0].end, resumable[place]?.first ?? Infinity);
    const range = stored ?? firstChunk(plan, takeRange(plan, { first, end }, cells));
    if ((free[0].first = range.end) === free[0].end) free.shift();
    const { group } = locateCell(plan, first);
    const round = rounds.get(group);
    const computed = stored
      ? await journal?.read(stored)
      : await compute(range, { seconds, probing, picks: round?.picks });
    if (!computed) return setFree({ ...range });
    if (stored) tally.addResumed(stored.end - first, computed.outcomes?.length ?? 0);
    setFree({ first: computed.end, end: range.end });
    // A copy, since the reader frees the chunk.
    round?.chunks.push({ ...computed, bytes: new Uint8Array(computed.bytes as Uint8Array) });
    finished.set(computed.first, computed);
    waitingBytes += bytesOf(computed);
    if (round && round.chunks.reduce((at, { first, end }) => at + end - first, round.first) === round.end)
      await beginRound(group, round);
  }

  function fillThreads(): void {
    // Once the pace is known, a task waits behind each thread, which then never waits for this one.
    while (!failure && running < runner.threads * (tally.pace.cells > 0 ? 2 : 1)) {
      const hasRoom =
        waitingBytes < WAITING.bytes || finished.size < WAITING.chunksPerThread * runner.threads;
      let work: Promise<void>;
      if (free.length > 0 && (hasRoom || free[0].first <= next)) work = computeNext();
      else if (batch && groupsBegun < plan.groups.length && hasRoom) work = beginRound(groupsBegun++);
      else return;
      running++;
      void work
        .catch((error: unknown) => (failure ??= { error }))
        .then(() => {
          running--;
          fillThreads();
          wake();
        });
    }
  }

  try {
    while (next < plan.cells) {
      fillThreads();
      if (failure) throw failure.error;
      const computed = finished.get(next);
      if (!computed) {
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }
      finished.delete(next);
      waitingBytes -= bytesOf(computed);
      next = computed.end;
      yield computed;
    }
  } finally {
    failure ??= { error: null };
  }
}
