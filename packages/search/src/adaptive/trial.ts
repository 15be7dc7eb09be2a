import type { Axis } from '@calfarm/core';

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

interface OrderedAxis {
  axis: number;
  size: number;
  /** Of a list, its positions by rising value. */
  order?: number[];
}

/** Turns points into cells and back. An axis of three numbers or more is ordered; any other is a choice. */
export class Encoding {
  readonly ordered: OrderedAxis[] = [];
  readonly choices: { axis: number; size: number }[] = [];
  readonly #axisCount: number;

  constructor(axes: readonly Axis[]) {
    this.#axisCount = axes.length;
    axes.forEach(({ size, scale, at }, axis) => {
      if (size === 1) return;
      const order = scale === 'list' ? Array.from({ length: size }, (_, position) => position) : undefined;
      if (size === 2 || order?.some((position) => typeof at(position) !== 'number'))
        this.choices.push({ axis, size });
      else this.ordered.push({ axis, size, order: order?.sort((a, b) => Number(at(a)) - Number(at(b))) });
    });
  }

  cellOf({ x, choices }: Point): number[] {
    const cell = new Array<number>(this.#axisCount).fill(0);
    this.ordered.forEach(({ axis, size, order }, i) => {
      const rank = rankOf(x[i], size);
      cell[axis] = order ? order[rank] : rank;
    });
    this.choices.forEach(({ axis }, i) => (cell[axis] = choices[i]));
    return cell;
  }

  pointOf(cell: number[]): Point {
    return {
      x: this.ordered.map(
        ({ axis, size, order }) => ((order?.indexOf(cell[axis]) ?? cell[axis]) + 0.5) / size,
      ),
      choices: this.choices.map(({ axis }) => cell[axis]),
    };
  }

  /** The middle of the cell that `x` falls in. */
  centred(x: number[]): number[] {
    return this.ordered.map(({ size }, i) => (rankOf(x[i], size) + 0.5) / size);
  }
}

function rankOf(share: number, size: number): number {
  return Math.min(size - 1, Math.floor(share * size));
}
