// The trial of a user's study before its sweep.
import { type Chunk, type OpenGroup, positionsAt } from '@calfarm/analysis';
import { nameCell, roundCells, spreadPositions, unpack } from '@calfarm/core';
import { evaluateRange, type Picks } from './evaluate-range.ts';
import { pickRound } from './pick-round.ts';
import { refuseOtherAnswer } from './purity.ts';

const MOST_CELLS = 8;
const MOST_MILLISECONDS = 30;

export interface TriedCell {
  name: string;
  answer: Chunk;
}

/** Computes cells from all over the group while there is time, and then the first again, which state would change. */
export function tryCells(open: OpenGroup): TriedCell[] {
  const { plan, grid, layout } = open;
  const picks = roundCells(plan) ? unpack<Picks>(pickRound(open, 0, null).picks) : undefined;
  const compute = (offset: number): Chunk =>
    evaluateRange(open, offset, 1, { onCell: () => undefined, picks });
  const tried: TriedCell[] = [];
  const start = performance.now();
  for (const offset of spreadPositions(picks?.cells ?? plan.cellsPerGroup, MOST_CELLS)) {
    const answer = compute(offset);
    tried.push({ name: nameCell(plan, offset, positionsAt(grid, layout, answer, 0, offset)), answer });
    if (performance.now() - start > MOST_MILLISECONDS) break;
  }
  refuseOtherAnswer(plan, tried[0].name, tried[0].answer, compute(0));
  return tried;
}
