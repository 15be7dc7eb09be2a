import { type ChartAxis, heatmap, scaleOf, type Series, shareChart, xyChart } from '@calfarm/charts';
import {
  type Axis,
  type Chart,
  formatCount,
  formatValue,
  type GroupResults,
  type Tiles,
} from '@calfarm/core';
import type { CellTable } from '../digest/cell-table.ts';
import { type Digest, TOP_CELLS } from '../digest/digest.ts';
import { rowAt } from '../digest/group-results.ts';
import { scoresOf } from '../digest/ranking.ts';
import type { OpenGroup } from '../results/open-group.ts';
import { objectiveIn, type Overview, positionIn, valuedSlots } from './overview.ts';

const MOST_SCATTERS = 8;
const MOST_MAPS = 3;
const POINTS = 400;
const MAPPED_CELLS = 25_000;
const MOST_TILES_PER_SIDE = 24;

interface Seen {
  table: CellTable;
  slot: number;
  index: number;
  value: number;
  score: number;
  /** Whether it meets `require`. */
  met: boolean;
}

/** Up to `most` of the sampled cells and the top ones, in their order. */
function cellsSeen(open: OpenGroup, { sample, leaders }: Digest, most: number): Seen[] {
  const from = (table: CellTable, slotsOf: (values: Float64Array) => number[]): Seen[] => {
    const values = objectiveIn(open, table);
    const { scores, shortfalls } = scoresOf(open, table);
    return slotsOf(values).map((slot) => ({
      table,
      slot,
      index: open.group * open.plan.cellsPerGroup + table.offsets[slot],
      value: values[slot],
      score: scores[slot],
      met: shortfalls[slot] === 0,
    }));
  };
  const cells = [
    ...from(sample, (values) => valuedSlots(values, most)),
    ...from(leaders, (values) => valuedSlots(values.subarray(0, TOP_CELLS), TOP_CELLS)),
  ];
  return [...new Map(cells.map((cell) => [cell.index, cell])).values()].sort((a, b) => a.index - b.index);
}

/** `mapped` are the axes of a map that the group has already. */
export function overviewCharts(
  open: OpenGroup,
  digest: Digest,
  results: GroupResults,
  { swept, importance }: Overview,
  mapped: number[],
): Chart[] {
  if (!importance) return [];
  const { objective, axes } = results;
  const shown = cellsSeen(open, digest, POINTS);
  const ranked = importance.shares
    .map((share, i) => ({ axis: swept[i], share }))
    .sort((a, b) => b.share - a.share);
  const among =
    results.search === 'adaptive' ? ' The search left the grid unevenly covered, so these are rough.' : '';
  const shares = shareChart({
    title: 'Which parameters matter',
    caption: `Each one's share of the variance of ${objective}, alone and in pairs. These account for ${Math.round(100 * importance.explained)}% of it.${among}`,
    shares: ranked.map(({ axis, share }) => [axes[axis].name, share]),
  });
  const panels = ranked.slice(0, MOST_SCATTERS).map(({ axis }) => {
    const { x, place } = scatterAxis(axes[axis]);
    return scatter(results, shown, x, ({ table, slot }) => place(positionIn(open, table, slot, axis))).spec;
  });
  const scatters = {
    title: `${objective} against each parameter`,
    caption: `${shown.length < results.cells - results.failedCells ? `A sample of ${formatCount(shown.length, 'cell')}` : 'Every cell'}, whatever the other parameters are. Where the good cells gather, the parameter is pinned down.`,
    spec: { concat: panels } as Chart['spec'],
  };
  const many = cellsSeen(open, digest, MAPPED_CELLS).filter(({ met }) => met);
  const maps = importance.pairs
    .slice(0, MOST_MAPS)
    .map((pair) => pair.map((i) => swept[i]))
    .filter((pair) => !pair.every((axis) => mapped.includes(axis)))
    .flatMap(([y, x]) => pairMap(open, results, many, x, y) ?? []);
  const progress =
    results.search === 'grid' ? [] : [progressChart(open, results, shown, cellsSeen(open, digest, Infinity))];
  return [...progress, ...(swept.length > 1 ? [shares] : []), ...maps, scatters];
}

function scatter(
  { objective, metrics, best }: GroupResults,
  cells: Seen[],
  x: ChartAxis,
  xOf: (cell: Seen) => number,
  lines: Series[] = [],
): Chart {
  const metric = metrics[objective as string];
  const points = (name: string, met: boolean): Series[] => {
    const own = cells.filter((cell) => cell.met === met);
    const y = own.map(({ value }) => value);
    const indexes = own.map(({ index }) => index);
    const muted = !met || lines.length > 0;
    return own.length > 0 ? [{ name, x: own.map(xOf), y, cells: indexes, style: 'points', muted }] : [];
  };
  return xyChart({
    title: '',
    x,
    y: {
      title: objective as string,
      percent: metric.percent,
      scale: scaleOf(
        metric,
        cells.map(({ value }) => value),
      ),
    },
    series: [...points('cells', true), ...(lines.length > 0 ? lines : points('require not met', false))],
    marked: cells
      .filter(({ index }) => index === best?.index)
      .map((cell) => ({ x: xOf(cell), y: cell.value, label: 'best', cell: cell.index })),
  });
}

function scatterAxis({ name, size, scale, at }: Axis): { x: ChartAxis; place(position: number): number } {
  const place = (position: number): number => Number(at(position));
  if (scale !== 'list') return { x: { title: name, scale }, place };
  const values = Array.from({ length: size }, (_, position) => at(position));
  if (!values.every((value) => typeof value === 'number'))
    return { x: { title: name, labels: values.map(formatValue) }, place: (position) => position };
  values.sort((a, b) => a - b);
  const crowdedLow = values[0] > 0 && values[size >> 1] < values[size - 1] / 4;
  return { x: { title: name, scale: crowdedLow ? 'log' : 'linear' }, place };
}

function progressChart(open: OpenGroup, results: GroupResults, shown: Seen[], all: Seen[]): Chart {
  const countAt = ({ index }: Seen): number => index - open.group * results.cells + 1;
  let record = -Infinity;
  const records = all.filter(({ met, score }) => met && score > record && (record = score) === score);
  const steps = {
    name: 'best so far',
    x: records.flatMap((cell, i) => [
      countAt(cell),
      records[i + 1] ? countAt(records[i + 1]) : results.cells,
    ]),
    y: records.flatMap(({ value }) => [value, value]),
  };
  const cells = [...new Map([...shown, ...records].map((cell) => [cell.index, cell])).values()];
  const x = { title: 'cells computed', zero: true };
  return {
    ...scatter(
      results,
      cells.filter(({ met }) => met),
      x,
      countAt,
      [steps],
    ),
    title: `The best ${results.objective} so far`,
    caption: 'If the line still moves near the end, more cells may find a better one.',
  };
}

function pairMap(
  open: OpenGroup,
  results: GroupResults,
  cells: Seen[],
  across: number,
  up: number,
): Chart | null {
  const x = results.axes[across];
  const y = results.axes[up];
  const side = Math.max(4, Math.min(MOST_TILES_PER_SIDE, Math.round(Math.sqrt(cells.length / 3))));
  const [columns, rows] = [x, y].map(({ size, at }) =>
    Math.min(size, typeof at(0) === 'number' ? side : MOST_TILES_PER_SIDE),
  );
  const bests = new Map<number, Seen>();
  for (const cell of cells) {
    const binOn = (axis: number, bins: number): number =>
      Math.floor((positionIn(open, cell.table, cell.slot, axis) * bins) / results.axes[axis].size);
    const tile = binOn(up, rows) * columns + binOn(across, columns);
    if (cell.score > (bests.get(tile)?.score ?? -Infinity)) bests.set(tile, cell);
  }
  if (bests.size === 0) return null;
  const tiles: Tiles = {
    x,
    y,
    columns,
    rows,
    cells: [...bests].map(([tile, { table, slot }]) => ({
      column: tile % columns,
      row: Math.floor(tile / columns),
      cell: rowAt(open, table, slot),
    })),
    reduction: `Each tile shows the best of its ${results.cells > MAPPED_CELLS ? 'sampled' : 'computed'} cells${open.requirement ? ' that meet require' : ''}.`,
  };
  const { metrics, best, objective } = results;
  return heatmap(
    { tiles, metrics, best },
    { title: `${objective} by ${x.name} and ${y.name}`, metrics: [objective as string] },
  );
}
