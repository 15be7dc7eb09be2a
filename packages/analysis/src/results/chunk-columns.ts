// A chunk as the columns of the results, for any format to write.
import { type Axis, Grid, type ResultsShape, type Value } from '@calfarm/core';
import { type Chunk, chunkLayout, columnOf, keptIndexes } from './chunk.ts';

/** Numbers with NaN for empty, or with `labels`, indexes into those. */
export interface ResultColumn {
  values: Float64Array;
  labels?: (Value | null)[];
}

/** Writes over `keys`. */
function labelled(keys: Float64Array, labelOf: (key: number) => Value | null): ResultColumn {
  const numbers = new Map<number, number>();
  for (let row = 0, key = NaN, number = 0; row < keys.length; row++) {
    if (keys[row] !== key) {
      key = keys[row];
      number = numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    }
    keys[row] = number;
  }
  return { values: keys, labels: [...numbers.keys()].map(labelOf) };
}

/** Writes over `positions`, which repeat after `period` rows. */
function axisColumn(axis: Axis, positions: Float64Array, period: number): ResultColumn {
  if (axis.scale === 'list') return labelled(positions, axis.at);
  for (let row = 0, position = NaN, value = 0; row < Math.min(period, positions.length); row++) {
    if (positions[row] !== position) value = Number(axis.at((position = positions[row])));
    positions[row] = value;
  }
  for (let filled = period; filled < positions.length; filled *= 2) positions.copyWithin(filled, 0, filled);
  return { values: positions };
}

function errorColumn({ cells, errors }: Chunk): ResultColumn {
  const reasons = new Map([...new Set([null, ...errors.values()])].map((reason, i) => [reason, i]));
  const values = new Float64Array(cells);
  for (const [position, reason] of errors) values[position] = reasons.get(reason) ?? 0;
  return { values, labels: [...reasons.keys()] };
}

/** In the order of `columnNames`. The metrics are views of the chunk, which starts at the cell `first`. */
export function chunkColumns(plan: ResultsShape, first: number, chunk: Chunk): ResultColumn[] {
  const grid = new Grid(plan.spec.params);
  const layout = chunkLayout(plan);
  const kept = keptIndexes(layout, chunk);
  const axes = grid.axes.map((axis, i) => {
    if (layout.positions !== null)
      return axisColumn(axis, columnOf(chunk, layout.positions + i).slice(), Infinity);
    if (kept)
      return axisColumn(
        axis,
        kept.map((index) => grid.positionOn(i, index)),
        Infinity,
      );
    return axisColumn(axis, grid.positionsOn(i, first, chunk.cells), grid.strides[i] * axis.size);
  });
  const columns = [
    ...axes,
    ...Object.keys(plan.metrics).map((_, m) => ({ values: columnOf(chunk, m) })),
    errorColumn(chunk),
  ];
  if (plan.groups.length === 1) return columns;
  const groups = new Float64Array(chunk.cells);
  for (let row = 0; row < groups.length; row++)
    groups[row] = Math.floor((kept?.[row] ?? first + row) / plan.cellsPerGroup);
  return [labelled(groups, (group) => plan.groups[group].label), ...columns];
}
