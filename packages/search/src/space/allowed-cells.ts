import type { Grid } from '@calfarm/core';
import { type BitSet, countBelow, hasMember, memberCount, nextMember, nthMember } from './bit-set.ts';

/** Which combinations of the axes that `where` names meet it, the last of them varying fastest. */
export interface Mask extends BitSet {
  axes: number[];
}

/** The cells that a mask allows, as rows in the grid's order. */
export class AllowedCells {
  readonly count: number;
  readonly #mask: Mask;
  readonly #sizes: number[];
  readonly #named: boolean[];
  /** For each axis, the combinations of the named axes after it, and those of the others. */
  readonly #namedAfter: number[];
  readonly #freeAfter: number[];

  constructor(grid: Grid, mask: Mask) {
    this.#mask = mask;
    this.#sizes = grid.axes.map(({ size }) => size);
    this.#named = grid.axes.map((_, axis) => mask.axes.includes(axis));
    const after = (axis: number, named: boolean): number =>
      this.#sizes.reduce(
        (cells, size, i) => (i > axis && this.#named[i] === named ? cells * size : cells),
        1,
      );
    this.#namedAfter = grid.axes.map((_, axis) => after(axis, true));
    this.#freeAfter = grid.axes.map((_, axis) => after(axis, false));
    this.count = memberCount(mask) * after(-1, false);
  }

  cellAt(row: number): number[] {
    let start = 0;
    let rest = row;
    return this.#sizes.map((_, axis) => {
      let position: number;
      if (this.#named[axis]) {
        const n = countBelow(this.#mask, start) + Math.floor(rest / this.#freeAfter[axis]);
        position = Math.floor((nthMember(this.#mask, n) - start) / this.#namedAfter[axis]);
      } else position = Math.floor(rest / this.#rowsBefore(axis, 1, start));
      rest -= this.#rowsBefore(axis, position, start);
      if (this.#named[axis]) start += position * this.#namedAfter[axis];
      return position;
    });
  }

  /** -1 for a cell that is not allowed. */
  rowOf(cell: readonly number[]): number {
    let start = 0;
    let row = 0;
    cell.forEach((position, axis) => {
      row += this.#rowsBefore(axis, position, start);
      if (this.#named[axis]) start += position * this.#namedAfter[axis];
    });
    return hasMember(this.#mask, start) ? row : -1;
  }

  /** One column of positions after another. */
  positions(firstRow: number, count: number): Float64Array {
    const cell = this.cellAt(firstRow);
    const columns = new Float64Array(cell.length * count);
    let member = this.#mask.axes.reduce((sum, axis) => sum + cell[axis] * this.#namedAfter[axis], 0);
    for (let row = 0; row < count; row++) {
      if (row > 0) member = this.#advance(cell, member);
      for (let axis = 0; axis < cell.length; axis++) columns[axis * count + row] = cell[axis];
    }
    return columns;
  }

  /** Among the rows that agree on earlier axes, whose combinations begin at `start`. */
  #rowsBefore(axis: number, position: number, start: number): number {
    const [span, repeats] = this.#named[axis] ? [position, 1] : [1, position];
    const members =
      countBelow(this.#mask, start + span * this.#namedAfter[axis]) - countBelow(this.#mask, start);
    return members * repeats * this.#freeAfter[axis];
  }

  /** Moves `cell`, whose combination is `member`, to the next row, and returns its combination there. */
  #advance(cell: number[], member: number): number {
    for (let axis = cell.length - 1; axis >= 0; axis--) {
      if (cell[axis] + 1 === this.#sizes[axis]) continue;
      const span = this.#namedAfter[axis];
      const start = member - (member % span);
      const named = this.#named[axis];
      const next = nextMember(this.#mask, named ? start + span : start);
      if (named && next >= start + (this.#sizes[axis] - cell[axis]) * span) continue;
      if (!named) cell[axis]++;
      for (let i = named ? axis : axis + 1; i < cell.length; i++)
        cell[i] = this.#named[i] ? ((next / this.#namedAfter[i]) | 0) % this.#sizes[i] : 0;
      return next;
    }
    throw new RangeError('There is no row after the last.');
  }
}
