// A view of a sweep whose cost does not depend on the sweep's size.
import { chooseMapAxes } from '@calfarm/analysis';
import { Grid, InputError, locateCell, type Plan, spreadPositions, suggest, unpack } from '@calfarm/core';
import { selectedPositions, type Selection } from '@calfarm/search';
import type { StoredSweep } from '@calfarm/shared';
import { latticeCells, scatteredCells } from './slice-cells.ts';
import type { Slice } from '@calfarm/wire';

const VALUES_PER_SIDE = 64;
const VALUES_ON_A_LINE = 512;
const FEWEST_PER_SIDE = 12;

interface SliceQuery {
  x?: string;
  y?: string;
  metric?: string;
  group?: number;
  at: number;
  best?: number;
  hold?: string;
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

/** `positions`, changed where `hold` says so, as in "costBps:2,fill:0". */
function withHeld({ axes }: Grid, positions: number[], hold = ''): number[] {
  const names = axes.map(({ name }) => name);
  return hold
    .split(',')
    .filter(Boolean)
    .reduce((held, pair) => {
      const [name, text] = pair.split(':');
      const axis = indexOfName(names, name, 'hold');
      if (!/^\d+$/.test(text) || Number(text) >= axes[axis].size)
        throw new InputError(`needs ${name}:POSITION, from 0 to ${axes[axis].size - 1}`, 'query.hold');
      return held.with(axis, Number(text));
    }, positions);
}

/** A search's cells would be lost on a lattice that has many more places. */
function valuesPerSide({ spec, cellsPerGroup }: Plan): number {
  const filled = Math.max(FEWEST_PER_SIDE, Math.ceil(Math.sqrt(spec.keep ?? cellsPerGroup)));
  return spec.search ? Math.min(VALUES_PER_SIDE, filled) : VALUES_PER_SIDE;
}

/** `count` positions along an axis, of which each of `wanted` takes the place of the nearest. The last one wins. */
function samplePositions(size: number, count: number, wanted: number[]): number[] {
  const positions = spreadPositions(size, count);
  for (const position of wanted)
    positions[Math.round((position * (positions.length - 1)) / (size - 1)) || 0] = position;
  return positions;
}

export async function readSlice(sweep: StoredSweep, query: SliceQuery, isComplete: boolean): Promise<Slice> {
  const { plan } = sweep;
  const { at, best = at } = query;
  for (const [key, cell] of Object.entries({ at, best }))
    if (cell >= plan.cells) throw new InputError(`must be below ${plan.cells}`, `query.${key}`);
  const group = query.group ?? locateCell(plan, at).group;
  if (group >= plan.groups.length) throw new InputError(`must be below ${plan.groups.length}`, 'query.group');
  const metrics = Object.keys(plan.metrics);
  const metric = query.metric ?? plan.spec.objective ?? metrics[0];
  const metricIndex = indexOfName(metrics, metric, 'metric');

  const grid = new Grid(plan.spec.params);
  const [x, y] = chooseAxes(grid, plan, query);
  const isScattered = Boolean(plan.spec.search ?? plan.spec.keep);
  const selection =
    plan.selection && !isScattered ? unpack<Selection>(await sweep.threads.loadInput(plan.selection)) : null;
  const anchors = (isScattered ? [] : [at, best]).map((cell) => {
    const { offset } = locateCell(plan, cell);
    return selection ? [...selectedPositions(grid, selection, offset, 1)] : grid.positionsOf(offset);
  });
  const count = y === undefined ? VALUES_ON_A_LINE : valuesPerSide(plan);
  const shown = (axis?: number): number[] =>
    axis === undefined
      ? [0]
      : samplePositions(
          grid.axes[axis].size,
          count,
          anchors.map((positions) => positions[axis]),
        );
  const describe = (axis?: number): Slice['x'] => {
    if (axis === undefined) return null;
    const { name, scale, size, at } = grid.axes[axis];
    return { name, scale, size, values: shown(axis).map(at) };
  };
  const view = { group, metric: metricIndex, x, y, xs: shown(x), ys: shown(y) };
  const slice = { metric, group, x: describe(x), y: describe(y) };
  if (isScattered) return { ...slice, held: {}, ...(await scatteredCells(sweep, view, best, isComplete)) };
  const held = withHeld(grid, anchors[0], query.hold);
  const heldValues = Object.entries(grid.sweptOn(held)).filter((_, axis) => axis !== x && axis !== y);
  return {
    ...slice,
    held: Object.fromEntries(heldValues),
    cells: await latticeCells(sweep, view, held, selection),
  };
}
