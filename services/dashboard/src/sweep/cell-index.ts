import type { ResultRow } from '@calfarm/analysis';
import type { Axis, Grid, Value } from '@calfarm/core';

export function positionOf(axis: Axis, value: Value | null): number {
  let low = 0;
  let high = axis.size - 1;
  if (axis.scale === 'list') {
    while (low < high && axis.at(low) !== value) low++;
    return low;
  }
  // A range can have millions of values, but they are in order.
  const direction = Math.sign(Number(axis.at(high)) - Number(axis.at(low)));
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (direction * (Number(axis.at(middle)) - Number(value)) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a row of results stands in a sweep of the whole grid. */
export function cellIndex(grid: Grid, group: number, row: ResultRow): number {
  return group * grid.size + grid.offsetOf(grid.axes.map((axis) => positionOf(axis, row[axis.name])));
}
