import type { Picker } from './picker.ts';

/** How the cells of a round did, in the order in which they were taken. */
export interface Outcome<State> {
  state: State;
  /** Higher is better. NaN where a cell has no answer. */
  scores: Float64Array;
  /** Above 0 where a cell does not meet `require`. */
  shortfalls: Float64Array;
}

/** A way to pick cells. Its picks depend only on the picker and on what it is told of earlier rounds. */
export interface SearchMethod<State = unknown> {
  name: string;
  maxCells: number;
  /** The cells in a round, unless the spec says. Without this a method picks all of its cells at once. */
  defaultBatch?(cells: number): number;
  /**
   * Takes cells until the picker wants no more, and leaves `previous` as it is. Returns plain data and typed
   * arrays for the next round.
   */
  pick(picker: Picker, previous: Outcome<State> | null): State;
}
