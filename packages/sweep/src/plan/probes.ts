import type { Axis } from '@calfarm/cells';
import { spreadPositions } from '../grid/axis.ts';
import type { Grid } from '../grid/grid.ts';

const EVERY_CELL_UP_TO = 2048;
const MAX_CORNERS = 1024;
const VALUES_PER_AXIS = 256;

/**
 * The offsets of the cells that are checked and costed before a sweep starts: all of a small grid; of a large
 * one, the corners and a line along each axis. Limits on parameters are nearly always broken at a corner.
 */
export function probeOffsets(grid: Grid): number[] {
  if (grid.size <= EVERY_CELL_UP_TO) return spreadPositions(grid.size, grid.size);
  let corners = [0];
  const lines: number[] = [];
  grid.axes.forEach((axis, i) => {
    const step = (position: number): number => position * grid.strides[i];
    const ends = extremePositions(axis).map(step);
    const fits = corners.length * ends.length <= MAX_CORNERS;
    if (fits) corners = corners.flatMap((corner) => ends.map((end) => corner + end));
    lines.push(...ends, ...spreadPositions(axis.size, VALUES_PER_AXIS).map(step));
  });
  return [...new Set([...corners, ...lines])].sort((a, b) => a - b);
}

/** Where the lowest and highest values are, or every value of an axis that is not numeric. */
export function extremePositions(axis: Axis): number[] {
  if (axis.scale !== 'list') return spreadPositions(axis.size, 2);
  const positions = spreadPositions(axis.size, axis.size);
  if (positions.some((position) => typeof axis.at(position) !== 'number'))
    return positions.slice(0, VALUES_PER_AXIS);
  positions.sort((a, b) => Number(axis.at(a)) - Number(axis.at(b)));
  return spreadPositions(axis.size, 2).map((rank) => positions[rank]);
}
