import type { Descent } from './descent.ts';
import type { Point, Trial } from './trial.ts';

/** The kinds of proposal that share a round. */
export const KINDS = ['draw', 'jump', 'cross'] as const;
export type Kind = (typeof KINDS)[number];

export interface Proposal extends Point {
  /** Null for a cell that was taken only to fill the round. */
  kind: Kind | null;
  /** Whether it starts from the whole search's best trials, not from the descent's. */
  global: boolean;
}

/** What one round leaves for the next. Its size does not grow with the cells computed. */
export interface State {
  descent: Descent;
  /** The best trials of the whole search. */
  elite: Trial[];
  /** Whether the best trial came from a descent, and so was refined. */
  refined: boolean;
  /** The cells of the round, in order. */
  pending: Proposal[];
  /** Each kind's share of recent improvement. They sum to less than 1 when there was little. */
  gains: Record<Kind, number>;
  jumps: number;
  restarts: number;
  /** That of the latest descent from the whole grid. */
  breadth: number;
  /** For each choice of each axis without an order, how many descents were pinned to it. */
  pinnings: number[][];
}
