import {
  type Axis,
  compileCondition,
  type Condition,
  formatCount,
  type Grid,
  InputError,
  type Value,
} from '@calfarm/core';
import type { Random } from '@calfarm/numerics';
import type { Mask } from './allowed-cells.ts';
import { makeBitSet } from './bit-set.ts';

/** `where` is tried on every combination of the axes that it names, if there are no more than this. */
export const MAX_COMBINATIONS = 100_000_000;
// Terms of `where` times the cells that it is tried on: some seconds of the thread that plans.
const MAX_TERMS_TRIED = 2_000_000_000;
const MAX_TABULATED_VALUES = 2 ** 16;

/** A grid under `where`. A cell is its position on each axis. */
export class Space {
  readonly axes: readonly Axis[];
  /** The axes that `where` names. */
  readonly named: number[];
  readonly combinations: number;
  readonly #condition: Condition;
  /** The swept parameters in the order of the axes, then the fixed ones. */
  readonly #values: Value[];
  #mask: Mask | undefined;
  #tries = 0;

  constructor(
    readonly grid: Grid,
    where: readonly string[],
    mask?: Mask,
  ) {
    const params = grid.paramsAt(0);
    const names = [...new Set([...grid.axes.map(({ name }) => name), ...Object.keys(params)])];
    this.axes = grid.axes;
    this.#values = names.map((name) => params[name]);
    this.#condition = compileCondition(where, names, 'where');
    this.named = this.#condition.used.filter((index) => index < grid.axes.length);
    this.combinations = this.named.reduce((cells, axis) => cells * grid.axes[axis].size, 1);
    this.#mask = mask;
  }

  allows(cell: ArrayLike<number>): boolean {
    return this.shortfall(cell) === 0;
  }

  /** How far the cell is from meeting `where`. */
  shortfall(cell: ArrayLike<number>): number {
    this.#count(1);
    for (const axis of this.named) this.#values[axis] = this.axes[axis].at(cell[axis]);
    return this.#condition.shortfall(this.#values);
  }

  /** Whether or not it is allowed. */
  randomCell(random: Random): number[] {
    return this.axes.map(({ size }) => Math.floor(random.uniform() * size));
  }

  /** Made on first use. Undefined if there are too many combinations. */
  mask(): Mask | undefined {
    if (this.combinations <= MAX_COMBINATIONS) this.#mask ??= this.#tryEveryCombination();
    return this.#mask;
  }

  #count(tries: number): void {
    const { terms } = this.#condition;
    if ((this.#tries += tries) * terms <= MAX_TERMS_TRIED) return;
    throw new InputError(
      `with ${formatCount(terms)} names, numbers and operators, it can be tried on at most ` +
        `${formatCount(Math.floor(MAX_TERMS_TRIED / terms))} cells. Shorten it, or narrow the ranges of the parameters that it names`,
      'where',
    );
  }

  #tryEveryCombination(): Mask {
    this.#count(this.combinations);
    const { named } = this;
    const axes = named.map((axis) => tabulated(this.axes[axis]));
    const positions = named.map(() => 0);
    const values = this.#values;
    named.forEach((axis, i) => (values[axis] = axes[i].at(0)));
    const set = makeBitSet(this.combinations, () => {
      const holds = this.#condition.holds(values);
      for (let i = named.length - 1; i >= 0; i--) {
        if (++positions[i] === axes[i].size) positions[i] = 0;
        values[named[i]] = axes[i].at(positions[i]);
        if (positions[i] > 0) break;
      }
      return holds;
    });
    return { ...set, axes: named };
  }
}

function tabulated(axis: Axis): Axis {
  if (axis.size > MAX_TABULATED_VALUES) return axis;
  const values = Array.from({ length: axis.size }, (_, position) => axis.at(position));
  return { ...axis, at: (position) => values[position] };
}
