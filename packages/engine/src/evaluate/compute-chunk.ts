// One task's worth of a sweep: cells, and whatever can be made of them on the spot.
import {
  type Chunk,
  concludeGroup,
  Digester,
  encodeChunk,
  type OpenGroup,
  type Outcome,
  sliceChunk,
} from '@calfarm/analysis';
import { type CellRange, locateCell, outputOf, pack } from '@calfarm/core';
import { type Effort, noEffort } from '../steps/progress.ts';
import { evaluateRange, type Evaluation } from './evaluate-range.ts';

export interface ComputedChunk extends CellRange {
  /** The cells; with `keep`, of whole groups only the rows kept, and of a large group nothing. */
  bytes?: Uint8Array;
  /** Packed, of part of a large group. */
  digest?: Uint8Array;
  /** Of whole groups. */
  outcomes?: Outcome[];
  effort: Effort;
}

export interface ChunkEvaluation extends Evaluation {
  onConclude(): void;
  /** Gives only whole groups, and so perhaps no cell. */
  wholeOnly?: boolean;
}

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

function computeGroups(
  open: (group: number) => OpenGroup,
  groups: number[],
  evaluation: ChunkEvaluation,
): ComputedChunk {
  const { plan } = open(groups[0]);
  const { cellsPerGroup } = plan;
  const first = groups[0] * cellsPerGroup;
  const [chunks, outcomes, effort]: [Chunk[], Outcome[], Effort] = [[], [], noEffort()];
  for (const group of groups) {
    let start = performance.now();
    const chunk = evaluateRange(open(group), 0, cellsPerGroup, evaluation);
    if (chunk.cells < cellsPerGroup) {
      // A job has whole groups or part of one, so a later group that runs out of time is left to the next job.
      if (group > groups[0] || evaluation.wholeOnly) break;
      const cells = Math.min(chunk.cells, plan.cutting.chunkCells);
      const bytes = encodeChunk(sliceChunk(chunk, 0, cells));
      return {
        first,
        end: first + cells,
        bytes,
        effort: { ...effort, cells, cellSeconds: (secondsSince(start) * cells) / chunk.cells },
      };
    }
    effort.cells += chunk.cells;
    effort.cellSeconds += secondsSince(start);
    start = performance.now();
    evaluation.onConclude();
    const { outcome, kept } = concludeGroup(open(group), new Digester(open(group)).add(chunk, 0).digest());
    chunks.push(kept ?? chunk);
    outcomes.push(outcome);
    effort.groups++;
    effort.groupSeconds += secondsSince(start);
    if (performance.now() > (evaluation.deadline ?? Infinity)) break;
  }
  return {
    first,
    end: first + effort.cells,
    bytes: chunks.length > 0 ? encodeChunk(...chunks) : undefined,
    outcomes,
    effort,
  };
}

function computePart(open: OpenGroup, { first, end }: CellRange, evaluation: ChunkEvaluation): ComputedChunk {
  const { plan } = open;
  const start = performance.now();
  const { offset } = locateCell(plan, first);
  const output = outputOf(plan, { first, end });
  const digester = output.hasDigest ? new Digester(open, offset, offset + end - first) : null;
  let [cells, bytes]: [number, Uint8Array?] = [0];
  do {
    const count = Math.min(end - first - cells, plan.cutting.chunkCells);
    const chunk = evaluateRange(open, offset + cells, count, evaluation);
    digester?.add(chunk, offset + cells);
    cells += chunk.cells;
    if (output.cells !== 'none') bytes = encodeChunk(chunk);
  } while (!bytes && first + cells < end && performance.now() <= (evaluation.deadline ?? Infinity));
  const digest = digester ? pack(digester.digest()) : undefined;
  return {
    first,
    end: first + cells,
    bytes,
    digest,
    effort: { ...noEffort(), cells, cellSeconds: secondsSince(start) },
  };
}

/** Computes a range that `chunksOf` gave, or as much of it as there is time for. */
export function computeChunk(
  open: (group: number) => OpenGroup,
  groups: number[],
  range: CellRange,
  evaluation: ChunkEvaluation,
): ComputedChunk {
  const start = open(groups[0]);
  return outputOf(start.plan, range).isConcluded
    ? computeGroups(open, groups, evaluation)
    : computePart(start, range, evaluation);
}
