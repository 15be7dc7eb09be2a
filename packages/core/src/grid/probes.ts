import { spreadPositions } from '../grid/axis.ts';
import type { Grid } from '../grid/grid.ts';
import type { Axis } from '../results.ts';

const VALUES_PER_AXIS = 256;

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

/** Where the lowest and highest values are, or every value of an axis that is not numeric. */
export function extremePositions(axis: Axis): number[] {
  if (axis.scale !== 'list') return spreadPositions(axis.size, 2);
  const positions = spreadPositions(axis.size, axis.size);
  if (positions.some((position) => typeof axis.at(position) !== 'number'))
    return positions.slice(0, VALUES_PER_AXIS);
  positions.sort((a, b) => Number(axis.at(a)) - Number(axis.at(b)));
  return spreadPositions(axis.size, 2).map((rank) => positions[rank]);
}
