import { columnOf } from '../results/chunk-layout.ts';
import type { Chunk } from '../results/chunk.ts';
import type { OpenSweep } from './open-group.ts';

/** What cells are ranked by: first the lower shortfall, then the higher score, then the earlier row. */
export interface Merits {
  /** NaN without a value. Without an objective, 0 for every answer. */
  scores: Float64Array;
  /** 0 where `require` is met, and Infinity without a score. */
  shortfalls: Float64Array;
}

export function meritsOf({ plan, layout }: Pick<OpenSweep, 'plan' | 'layout'>, chunk: Chunk): Merits {
  const { objective } = plan.spec;
  const scores = new Float64Array(chunk.cells);
  if (objective) {
    const values = columnOf(chunk, Object.keys(plan.metrics).indexOf(objective));
    const sign = plan.metrics[objective].best === 'lowest' ? -1 : 1;
    for (let row = 0; row < scores.length; row++) scores[row] = sign * values[row];
  } else for (const row of chunk.errors.keys()) scores[row] = NaN;
  const shortfalls = new Float64Array(chunk.cells);
  const required = layout.shortfall === null ? null : columnOf(chunk, layout.shortfall);
  for (let row = 0; row < scores.length; row++) {
    if (Number.isNaN(scores[row])) shortfalls[row] = Infinity;
    else if (required) shortfalls[row] = Math.min(required[row], Number.MAX_VALUE);
  }
  return { scores, shortfalls };
}

/** Strictly, so that of two equals the earlier stays. */
export const beats = (
  shortfall: number,
  score: number,
  otherShortfall: number,
  otherScore: number,
): boolean => shortfall < otherShortfall || (shortfall === otherShortfall && score > otherScore);
