// Which earlier sweeps have cells that a new one could use.
import {
  type CellRange,
  formatCount,
  groupRange,
  groupsIn,
  locateCell,
  matchGroups,
  outputOf,
  type Plan,
  storedChunksOf,
} from '@calfarm/core';
import type { EarlierChunk, EarlierSweep } from '../evaluate/recall.ts';
import type { PlannedSweep } from '../plan/make-plan.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { loaderOf, SweepOnThreads } from '../threads/sweep-on-threads.ts';
import { BLOB_NAMES, type SweepBlobs } from './executor.ts';
import type { Effort } from './progress.ts';

// Reading a cell, and finding its place in another grid, takes about this long.
const READING_SECONDS = 2e-6;
// Less than this is not worth saving, or sparing.
const TRIFLING_SECONDS = 0.05;
// What is read for one sweep at most. Every thread then has it at hand.
const MOST_BYTES = 256 * 2 ** 20;

export const isSlowerThanReading = (cellSeconds: number): boolean => cellSeconds > 2.5 * READING_SECONDS;

export const isWorthReusing = (cellSeconds: number, cells: number): boolean =>
  isSlowerThanReading(cellSeconds) && cellSeconds * cells > TRIFLING_SECONDS;

/** What computing one of a sweep's cells takes. Those that it reused were quick, but would not have been. */
export const cellSecondsOf = (plan: Plan, { cells, cellSeconds }: Effort): number =>
  Math.max(plan.known?.cellSeconds ?? 0, cells > 0 ? cellSeconds / cells : 0);

/** A stored sweep, whose chunks are read only if they are of use. */
export interface Candidate extends Omit<EarlierSweep, 'chunks'>, Pick<SweepBlobs, 'read'> {
  computed: Iterable<CellRange> | AsyncIterable<CellRange>;
}

/** Its blobs that have rows. What is lost of them is not recomputed: the new sweep computes those cells. */
async function* blobsWithRows({ plan, computed }: Candidate): AsyncGenerator<CellRange & { name: string }> {
  for await (const range of computed) {
    const { group, offset } = locateCell(plan, range.first);
    for (const chunk of storedChunksOf(plan, range)) yield { ...chunk, name: BLOB_NAMES.chunk(chunk) };
    if (offset === 0 && outputOf(plan, range).cells === 'none')
      yield { ...groupRange(plan, group), name: BLOB_NAMES.kept(group) };
  }
}

/** `candidates` come newest first. One is passed over if reading it would take more than half of what it could save. */
export async function readEarlier(
  plan: Plan,
  candidates: Iterable<Candidate> | AsyncIterable<Candidate>,
): Promise<EarlierSweep[]> {
  const found: EarlierSweep[] = [];
  let room = MOST_BYTES;
  let cellsRead = 0;
  for await (const candidate of candidates) {
    const matches = matchGroups(plan, candidate.plan);
    const cells = Math.min(matches.size * candidate.plan.cellsPerGroup, room / 8);
    const atStake = Math.max(TRIFLING_SECONDS, (plan.cells * candidate.cellSeconds) / 2);
    if (cells === 0 || (cellsRead + cells) * READING_SECONDS > atStake) continue;
    cellsRead += cells;
    const chunks: EarlierChunk[] = [];
    for await (const { first, end, name } of blobsWithRows(candidate)) {
      const isOfUse = groupsIn(candidate.plan, { first, end }).some((group) => matches.has(group));
      const bytes = isOfUse ? await candidate.read(name) : null;
      if (bytes && (room -= bytes.length) < 0) break;
      if (bytes) chunks.push({ first, end, bytes });
    }
    found.push({ plan: candidate.plan, cellSeconds: candidate.cellSeconds, chunks });
    if (room < 0) break;
  }
  return found;
}

/** The same sweep, with the cells that earlier ones have among its inputs. */
export async function withEarlier(
  planned: PlannedSweep,
  earlier: EarlierSweep[],
  runner: TaskRunner,
  signal?: AbortSignal,
): Promise<PlannedSweep> {
  if (earlier.every(({ chunks }) => chunks.length === 0)) return planned;
  const plan = structuredClone(planned.plan);
  const inputs = new Map(planned.inputs);
  const sweep = new SweepOnThreads(planned.plan, runner, loaderOf(inputs), signal);
  const { cells, groups } = await sweep.recall(earlier);
  for (const { group, hash, bytes } of groups) {
    plan.groups[group].known = hash;
    inputs.set(hash, bytes);
  }
  const cellSeconds = Math.max(...earlier.map((sweep) => sweep.cellSeconds));
  return cells > 0 ? { plan: { ...plan, known: { cells, cellSeconds } }, inputs } : planned;
}

export const describeReuse = (cells: number): string =>
  `Reusing ${formatCount(cells, 'cell')} of earlier sweeps. --fresh computes everything.`;
