import type { Grid, SearchSpec } from '@calfarm/core';
import { methodNamed } from './list.ts';
import type { Outcome } from './method.ts';
import { type Picked, Picker } from './picker.ts';
import type { CellChoice, Selection } from './selection.ts';
import { Space } from './space.ts';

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
  previous: Outcome<unknown> | null,
): Round {
  const before = previous?.state as RoundState | undefined;
  const picked = before && { ...before.picked, keys: before.picked.keys.slice() };
  const { method: name, batch } = search as Required<SearchSpec>;
  const count = Math.min(batch, selection.cells - (picked?.count ?? 0));
  const picker = new Picker(new Space(grid, where, selection.mask), seed, count, picked);
  const method = methodNamed(name).pick(picker, previous && { ...previous, state: before?.method });
  return { state: { picked: picker.picked, method } satisfies RoundState, positions: picker.positions };
}
