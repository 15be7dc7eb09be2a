// One task's worth of a sweep: cells, and whatever can be made of them on the spot.
import {
  type Chunk,
  concludeGroup,
  Digester,
  encodeChunk,
  type OpenGroup,
  type Outcome,
  positionsAt,
  sliceChunk,
} from '@calfarm/analysis';
import { type CellRange, isFault, locateCell, nameCell, outputOf, pack, release } from '@calfarm/core';
import { type Effort, noEffort } from '../steps/progress.ts';
import { evaluateRange, type Evaluation, isLate } from './evaluate-range.ts';

export interface ComputedChunk extends CellRange {
  /** The cells; with `keep`, of whole groups only the rows kept, and of a large group nothing. */
  bytes?: Uint8Array;
  /** Packed, of part of a large group. */
  digest?: Uint8Array;
  /** Of whole groups. */
  outcomes?: Outcome[];
  effort: Effort;
  /** Names a cell that has a fault, and gives its error. */
  fault?: string;
}

export interface ChunkEvaluation extends Evaluation {
  /** Gives the group as it is to be concluded. */
  onConclude(open: OpenGroup): OpenGroup;
  /** Gives only whole groups, and so perhaps no cell. */
  wholeOnly?: boolean;
}

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

/** Computes cells of a group from an offset, as `evaluateRange` does. */
type Evaluator = (open: OpenGroup, offset: number, count: number) => Chunk;

function computeGroups(
  open: (group: number) => OpenGroup,
  groups: number[],
  evaluation: ChunkEvaluation,
  evaluate: Evaluator,
): ComputedChunk {
  const { plan } = open(groups[0]);
  const { cellsPerGroup } = plan;
  const first = groups[0] * cellsPerGroup;
  const [chunks, outcomes, effort]: [Chunk[], Outcome[], Effort] = [[], [], noEffort()];
  for (const group of groups) {
    let start = performance.now();
    const chunk = evaluate(open(group), 0, cellsPerGroup);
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
    const whole = evaluation.onConclude(open(group));
    const { outcome, kept } = concludeGroup(whole, new Digester(whole).add(chunk, 0).digest());
    chunks.push(kept ?? chunk);
    outcomes.push(outcome);
    effort.groups++;
    effort.groupSeconds += secondsSince(start);
    if (isLate(evaluation, (group + 1) * cellsPerGroup)) break;
  }
  return {
    first,
    end: first + effort.cells,
    bytes: chunks.length > 0 ? encodeChunk(...chunks) : undefined,
    outcomes,
    effort,
  };
}

function computePart(
  open: OpenGroup,
  { first, end }: CellRange,
  evaluation: ChunkEvaluation,
  evaluate: Evaluator,
): ComputedChunk {
  const { plan } = open;
  const start = performance.now();
  const { offset } = locateCell(plan, first);
  const output = outputOf(plan, { first, end });
  const digester = output.hasDigest ? new Digester(open, offset, offset + end - first) : null;
  let [cells, bytes]: [number, Uint8Array?] = [0];
  do {
    const count = Math.min(end - first - cells, plan.cutting.chunkCells);
    const chunk = evaluate(open, offset + cells, count);
    digester?.add(chunk, offset + cells);
    cells += chunk.cells;
    if (output.cells !== 'none') bytes = encodeChunk(chunk);
    release(chunk.values);
  } while (!bytes && first + cells < end && !isLate(evaluation, first + cells));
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
  const { plan, grid, layout } = start;
  const faulty: number[] = [];
  let fault: string | undefined;
  const evaluate: Evaluator = (each, offset, count) => {
    const chunk = evaluateRange(each, offset, count, evaluation);
    for (const [row, error] of chunk.errors) {
      if (!isFault(error)) continue;
      const index = each.group * plan.cellsPerGroup + offset + row;
      faulty.push(index);
      fault ??= `${nameCell(plan, index, positionsAt(grid, layout, chunk, row, offset + row))}. ${error}`;
    }
    return chunk;
  };
  const computed = outputOf(plan, range).isConcluded
    ? computeGroups(open, groups, evaluation, evaluate)
    : computePart(start, range, evaluation, evaluate);
  // Cells that were computed beyond its end are left to the next job.
  const given = faulty.filter((index) => index < computed.end);
  // With `faults`, a conclusion that was stopped is not kept for later runs either.
  if (given.length === 0 && !evaluation.suspects?.hooks.size) return computed;
  const stops = given.filter((index) => evaluation.suspects?.faults.has(index)).length;
  return { ...computed, fault, effort: { ...computed.effort, faults: { cells: given.length, stops } } };
}
