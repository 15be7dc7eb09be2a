import type { Axis, Params } from '../cells.ts';
import { type AxisSpec, extremePositions, makeAxis, spreadPositions, VALUES_PER_AXIS } from './axis.ts';

/** Every combination of the axes, the last varying fastest. A cell is decoded from its offset, never stored. */
export class Grid {
  readonly axes: Axis[] = [];
  readonly size: number;
  /** How many cells lie between neighbours along each axis. */
  readonly strides: number[];
  /** Every parameter in order, the swept ones at their first value. */
  readonly #firstCell: Params = {};

  constructor(params: Record<string, AxisSpec>) {
    for (const [name, spec] of Object.entries(params)) {
      if (typeof spec !== 'object') {
        this.#firstCell[name] = spec;
        continue;
      }
      const axis = makeAxis(name, spec);
      this.axes.push(axis);
      this.#firstCell[name] = axis.at(0);
    }
    const cellsFrom = (first: number): number =>
      this.axes.slice(first).reduce((cells, { size }) => cells * size, 1);
    this.size = cellsFrom(0);
    this.strides = this.axes.map((_, i) => cellsFrom(i + 1));
  }

  positionOn(axis: number, offset: number): number {
    return Math.floor(offset / this.strides[axis]) % this.axes[axis].size;
  }

  positionsOf(offset: number): number[] {
    return this.axes.map((_, axis) => this.positionOn(axis, offset));
  }

  offsetOf(positions: readonly number[]): number {
    return positions.reduce((offset, position, axis) => offset + position * this.strides[axis], 0);
  }

  /** The positions on one axis of `count` cells from `offset`, which may run on into the next group. */
  positionsOn(axis: number, offset: number, count: number): Float64Array {
    const stride = this.strides[axis];
    const { size } = this.axes[axis];
    const positions = new Float64Array(count);
    let position = this.positionOn(axis, offset);
    let left = stride - (offset % stride);
    for (let row = 0; row < count; row++) {
      positions[row] = position;
      if (--left > 0) continue;
      left = stride;
      if (++position === size) position = 0;
    }
    return positions;
  }

  paramsOn(positions: readonly number[]): Params {
    return this.sweptOn(positions, { ...this.#firstCell });
  }

  sweptOn(positions: readonly number[], into: Params = {}): Params {
    this.axes.forEach((axis, i) => (into[axis.name] = axis.at(positions[i])));
    return into;
  }

  paramsAt(offset: number): Params {
    return this.paramsOn(this.positionsOf(offset));
  }

  sweptAt(offset: number): Params {
    return this.sweptOn(this.positionsOf(offset));
  }
}

/**
 * The positions of about `most` cells that are checked and costed before a sweep starts: all of a small grid; of a
 * large one, the corners and a line along each axis. Limits on parameters are nearly always broken at a corner.
 */
export function probePositions(grid: Grid, most: number): number[][] {
  if (grid.size <= most) return spreadPositions(grid.size, grid.size).map((at) => grid.positionsOf(at));
  const origin = grid.axes.map(() => 0);
  let corners = [origin];
  const lines: number[][] = [];
  grid.axes.forEach((axis, i) => {
    const ends = extremePositions(axis);
    if (corners.length * ends.length <= most / 2)
      corners = corners.flatMap((corner) => ends.map((end) => corner.with(i, end)));
    const spread = spreadPositions(axis.size, Math.floor(Math.min(VALUES_PER_AXIS, most / 8)));
    lines.push(...[...ends, ...spread].map((position) => origin.with(i, position)));
  });
  return [...new Map([...corners, ...lines].map((positions) => [positions.join(), positions])).values()];
}
