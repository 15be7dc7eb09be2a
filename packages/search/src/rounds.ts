import type { Grid, Params, SearchSpec } from '@calfarm/core';
import { methodNamed } from './methods.ts';
import { type CellChoice, selectCells, selectedPositions, type Selection } from './selection.ts';
import { type RoundResult, type Picked, Picker } from './space/picker.ts';
import { Space } from './space/space.ts';

export interface Round {
  /** Plain data and typed arrays, for the next round. */
  state: unknown;
  /** One column of positions after another. */
  positions: Float64Array;
}

interface RoundState {
  picked: Picked;
  method: unknown;
}

/** The next `batch` new cells, or as many as are left. `previous` is not changed, so a round can be repeated. */
export function nextRound(
  grid: Grid,
  { where, search, seed }: CellChoice,
  selection: Selection,
  previous: RoundResult<unknown> | null,
): Round {
  const before = previous?.state as RoundState | undefined;
  const picked = before && { ...before.picked, keys: before.picked.keys.slice() };
  const { method: name, batch } = search as Required<SearchSpec>;
  const count = Math.min(batch, selection.cells - (picked?.count ?? 0));
  const picker = new Picker(new Space(grid, where, selection.mask), seed, count, picked);
  const method = methodNamed(name).pick(picker, previous && { ...previous, state: before?.method });
  return { state: { picked: picker.picked, method } satisfies RoundState, positions: picker.positions };
}

/** Searches a function in this thread, with none of a sweep's plumbing. For tests and benchmarks of methods. */
export function runSearch(
  grid: Grid,
  choice: CellChoice,
  evaluate: (params: Params) => { score: number; shortfall?: number },
): void {
  const selection = selectCells(grid, choice, Infinity) as Selection;
  const batch = choice.search?.batch;
  let previous: RoundResult<unknown> | null = null;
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
