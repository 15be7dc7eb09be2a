import type { Grid, Params } from '@calfarm/core';
import type { Outcome } from './method.ts';
import { nextRound } from './rounds.ts';
import { type CellChoice, selectCells, selectedPositions, type Selection } from './selection.ts';

/** Searches a function in this thread, with none of a sweep's plumbing. For tests and benchmarks of methods. */
export function runSearch(
  grid: Grid,
  choice: CellChoice,
  evaluate: (params: Params) => { score: number; shortfall?: number },
): void {
  const selection = selectCells(grid, choice, Infinity) as Selection;
  const batch = choice.search?.batch;
  let previous: Outcome<unknown> | null = null;
  for (let done = 0; done < selection.cells;) {
    const count = Math.min(batch ?? Infinity, selection.cells - done);
    const { state, positions }: { state?: unknown; positions: Float64Array } = batch
      ? nextRound(grid, choice, selection, previous)
      : { positions: selectedPositions(grid, selection, 0, count) };
    previous = { state, scores: new Float64Array(count), shortfalls: new Float64Array(count) };
    for (let row = 0; row < count; row++) {
      const params: Params = {};
      grid.axes.forEach(({ name, at }, axis) => (params[name] = at(positions[axis * count + row])));
      const { score, shortfall = 0 } = evaluate(params);
      previous.scores[row] = score;
      previous.shortfalls[row] = shortfall;
    }
    done += count;
  }
}
