// A view of a sweep whose cost does not depend on the sweep's size.
import {
  chooseMapAxes,
  chunkRange,
  Grid,
  InputError,
  locateCell,
  spreadPositions,
  suggest,
  valueByteOffset,
  type Plan,
} from '@calfarm/sweep';
import type { Slice } from './wire.ts';

const VALUES_PER_SIDE = 64;
const VALUES_ON_A_LINE = 512;

interface SliceQuery {
  x?: string;
  y?: string;
  metric?: string;
  group?: number;
  at: number;
}

interface LatticePoint {
  cell: number;
  column: number;
  row: number;
  place: [chunk: number, byte: number];
}

function indexOfName(names: string[], name: string, key: string): number {
  if (!names.includes(name))
    throw new InputError(`is not one of this sweep's. ${suggest(name, names)}`, `query.${key}`);
  return names.indexOf(name);
}

function chooseAxes(grid: Grid, plan: Plan, query: SliceQuery): (number | undefined)[] {
  const names = grid.axes.map(({ name }) => name);
  const defaults = chooseMapAxes(grid, plan.mapAxes);
  const askedY = query.y ? indexOfName(names, query.y, 'y') : undefined;
  const x = query.x ? indexOfName(names, query.x, 'x') : defaults.find((axis) => axis !== askedY);
  if (askedY !== undefined && (x ?? askedY) === askedY) throw new InputError('must differ from x', 'query.y');
  return [x, query.y === undefined ? defaults.find((axis) => axis !== x) : askedY];
}

export function chooseSlice(
  plan: Plan,
  query: SliceQuery,
): Omit<Slice, 'cells'> & { lattice: LatticePoint[] } {
  if (query.at >= plan.cells) throw new InputError(`must be below ${plan.cells}`, 'query.at');
  const anchor = locateCell(plan, query.at);
  const group = query.group ?? anchor.group;
  if (group >= plan.groups.length) throw new InputError(`must be below ${plan.groups.length}`, 'query.group');
  const metrics = Object.keys(plan.metrics);
  const metric = query.metric ?? plan.spec.objective ?? metrics[0];
  const metricIndex = indexOfName(metrics, metric, 'metric');

  const grid = new Grid(plan.spec.params);
  const [x, y] = chooseAxes(grid, plan, query);
  const shown = (axis?: number): number[] =>
    axis === undefined
      ? [0]
      : spreadPositions(grid.axes[axis].size, y === undefined ? VALUES_ON_A_LINE : VALUES_PER_SIDE);
  const describe = (axis?: number): Slice['x'] => {
    if (axis === undefined) return null;
    const { name, scale, size, at } = grid.axes[axis];
    return { name, scale, size, values: shown(axis).map(at) };
  };
  const held = grid.positionsOf(anchor.offset);
  const lattice = shown(y).flatMap((yPosition, row) =>
    shown(x).map((xPosition, column): LatticePoint => {
      const positions = held.map((position, axis) =>
        axis === x ? xPosition : axis === y ? yPosition : position,
      );
      const cell = group * plan.cellsPerGroup + grid.offsetOf(positions);
      const { chunk, position } = locateCell(plan, cell);
      return {
        cell,
        column,
        row,
        place: [chunk, valueByteOffset(chunkRange(plan, chunk).count, metricIndex, position)],
      };
    }),
  );
  const heldValues = Object.entries(grid.sweptAt(anchor.offset)).filter(
    (_, axis) => axis !== x && axis !== y,
  );
  return { metric, group, x: describe(x), y: describe(y), held: Object.fromEntries(heldValues), lattice };
}
