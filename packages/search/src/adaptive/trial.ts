/** A cell as the search sees it. */
export interface Point {
  /** On each ordered axis, from 0 to 1. */
  x: number[];
  /** The position on each axis that has no order. */
  choices: number[];
}

export interface Trial extends Point {
  /** The lower the better. Infinity where the cell has no answer. */
  loss: number;
  shortfall: number;
}

/** Negative if `a` is better. Meeting `require` comes first (Deb, "An efficient constraint handling method"). */
export function compareTrials(a: Trial, b: Trial): number {
  if (a.shortfall !== b.shortfall) return a.shortfall < b.shortfall ? -1 : 1;
  return a.loss === b.loss ? 0 : a.loss < b.loss ? -1 : 1;
}

export function beats(trial: Trial, other: Trial | undefined): boolean {
  return other ? compareTrials(trial, other) < 0 : trial.loss < Infinity;
}

/** The best `count` that have an answer. Of equals the later wins, so that a search drifts across a plateau. */
export function bestOf(count: number, earlier: Trial[], later: Trial[]): Trial[] {
  return [...later.filter(({ loss }) => loss < Infinity), ...earlier].sort(compareTrials).slice(0, count);
}

export function clamp(share: number): number {
  return share > 0 ? Math.min(1, share) : 0;
}
