// Which earlier sweeps have cells that a new one could use.
import type { CellRange, Plan } from '@calfarm/core';
import type { Effort } from '../plan/pace.ts';

// Reading a cell, and finding its place in another grid, takes about this long.
const READING_SECONDS = 2e-6;
// Less than this is not worth saving, or sparing.
const TRIFLING_SECONDS = 0.05;
// What is read for one sweep at most. Every thread then has it at hand.
const MOST_BYTES = 256 * 2 ** 20;

export interface EarlierChunk extends CellRange {
  bytes: Uint8Array;
}

export interface EarlierSweep {
  plan: Plan;
  cellSeconds: number;
  chunks: EarlierChunk[];
}

export const isSlowerThanReading = (cellSeconds: number): boolean => cellSeconds > 2.5 * READING_SECONDS;

export const isWorthReusing = (cellSeconds: number, cells: number): boolean =>
  isSlowerThanReading(cellSeconds) && cellSeconds * cells > TRIFLING_SECONDS;

/** What computing one of a sweep's cells takes. Those that it reused were quick, but would not have been. */
export const cellSecondsOf = (plan: Plan, { cells, cellSeconds }: Effort): number =>
  Math.max(plan.known?.cellSeconds ?? 0, cells > 0 ? cellSeconds / cells : 0);

/** All that a cell's metrics depend on, beside its parameters' values and its data. A release may correct a result. */
const identityOf = ({ release, spec, studyVersion, fingerprint, metrics }: Plan): string =>
  JSON.stringify([
    release,
    spec.study,
    studyVersion,
    fingerprint,
    spec.seed,
    Object.keys(spec.params),
    Object.keys(metrics),
  ]);

/** For each earlier group, the new groups that have its data. Empty if the code or the seed differs. */
export function matchGroups(plan: Plan, earlier: Plan): Map<number, number[]> {
  if (identityOf(plan) !== identityOf(earlier)) return new Map();
  const byData = new Map<string, number[]>();
  plan.groups.forEach(({ inputs }, group) =>
    byData.set(inputs.join(), [...(byData.get(inputs.join()) ?? []), group]),
  );
  const matches = earlier.groups.map(
    ({ inputs }, group) => [group, byData.get(inputs.join()) ?? []] as const,
  );
  return new Map(matches.filter(([, groups]) => groups.length > 0));
}

/** A stored sweep, whose chunks are read only if they are of use. A damaged one reads as null. */
export interface Candidate extends Omit<EarlierSweep, 'chunks'> {
  chunks(): Iterable<ChunkReader> | AsyncIterable<ChunkReader>;
}

export interface ChunkReader extends CellRange {
  read(): Promise<Uint8Array | null>;
}

/** `candidates` come newest first. One is passed over if reading it would take more than half of what it could save. */
export async function readEarlier(
  plan: Plan,
  candidates: Iterable<Candidate> | AsyncIterable<Candidate>,
): Promise<EarlierSweep[]> {
  const found: EarlierSweep[] = [];
  let [room, cellsRead] = [MOST_BYTES, 0];
  for await (const candidate of candidates) {
    const matches = matchGroups(plan, candidate.plan);
    const cells = Math.min(matches.size * candidate.plan.cellsPerGroup, room / 8);
    const atStake = Math.max(TRIFLING_SECONDS, (plan.cells * candidate.cellSeconds) / 2);
    if (cells === 0 || (cellsRead + cells) * READING_SECONDS > atStake) continue;
    cellsRead += cells;
    const chunks: EarlierChunk[] = [];
    const groupOf = (index: number): number => Math.floor(index / candidate.plan.cellsPerGroup);
    for await (const { first, end, read } of candidate.chunks()) {
      let group = groupOf(first);
      while (group < groupOf(end - 1) && !matches.has(group)) group++;
      const bytes = matches.has(group) ? await read() : null;
      if (bytes && (room -= bytes.length) < 0) break;
      if (bytes) chunks.push({ first, end, bytes });
    }
    found.push({ plan: candidate.plan, cellSeconds: candidate.cellSeconds, chunks });
    if (room < 0) break;
  }
  return found;
}
