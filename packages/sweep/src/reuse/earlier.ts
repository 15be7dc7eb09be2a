// Which earlier sweeps have cells that a new one could use.
import type { Effort } from '../plan/pace.ts';
import type { CellRange, Plan } from '../plan/plan.ts';

// Reading a cell, and finding its place in another grid, takes about a microsecond.
const READING = { cellSeconds: 5e-6, sweepSeconds: 0.05 };

/** What is read for one sweep at most. Every thread then has it at hand. */
export const REUSE_LIMITS = { sweeps: 3, bytes: 256 * 2 ** 20 };

export interface EarlierChunk extends CellRange {
  bytes: Uint8Array;
}

export interface EarlierSweep {
  plan: Plan;
  chunks: EarlierChunk[];
}

export const isSlowerThanReading = ({ cells, cellSeconds }: Effort): boolean =>
  cellSeconds > cells * READING.cellSeconds;

/** `seconds` is all that the sweep took. */
export const isWorthReusing = (pace: Effort, seconds: number): boolean =>
  isSlowerThanReading(pace) && seconds > READING.sweepSeconds;

/** All that a cell's metrics depend on, beside its parameters' values and its data. */
const identityOf = ({ spec, studyVersion, fingerprint, metrics }: Plan): string =>
  JSON.stringify([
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
export interface Candidate {
  plan: Plan;
  chunks(): Iterable<ChunkReader> | AsyncIterable<ChunkReader>;
}

export interface ChunkReader extends CellRange {
  read(): Promise<Uint8Array | null>;
}

/** `candidates` come newest first. */
export async function readEarlier(
  plan: Plan,
  candidates: Iterable<Candidate> | AsyncIterable<Candidate>,
): Promise<EarlierSweep[]> {
  const found: EarlierSweep[] = [];
  let room = REUSE_LIMITS.bytes;
  for await (const candidate of candidates) {
    const matches = matchGroups(plan, candidate.plan);
    if (matches.size === 0) continue;
    const chunks: EarlierChunk[] = [];
    const groupOf = (index: number): number => Math.floor(index / candidate.plan.cellsPerGroup);
    for await (const { first, end, read } of candidate.chunks()) {
      let group = groupOf(first);
      while (group < groupOf(end - 1) && !matches.has(group)) group++;
      const bytes = matches.has(group) ? await read() : null;
      if (bytes && (room -= bytes.length) < 0) break;
      if (bytes) chunks.push({ first, end, bytes });
    }
    if (found.push({ plan: candidate.plan, chunks }) === REUSE_LIMITS.sweeps || room < 0) break;
  }
  return found;
}
