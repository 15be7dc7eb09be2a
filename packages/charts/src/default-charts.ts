import {
  type Axis,
  type Chart,
  formatParams,
  formatValue,
  type GroupResults,
  type Params,
  type Tiles,
} from '@calfarm/core';
import { extent } from './compact.ts';
import { heatmap, type Mapped, scaleOf, sentences, tileAxis } from './heatmap.ts';
import { xyChart } from './xy-chart.ts';
import type { Series } from './xy-types.ts';

const MOST_CHARTS = 4;
const MOST_LINES = 6;
const MOST_DOTS_ON_A_LINE = 40;

export interface MetricChartOptions<M extends string = string> {
  metric: M;
  /** "METRIC by AXES" by default. */
  title?: string;
  /** The metric's description by default. */
  caption?: string;
  /** Keeps the tiles' x across, even where lines over their y would read better. */
  fixedAxes?: boolean;
}

function isNumeric(axis: Axis): boolean {
  return typeof axis.at(0) === 'number';
}

function suitsLines(across: Axis, lines: Axis): boolean {
  return isNumeric(across) && lines.size <= MOST_LINES;
}

/** Turns the tiles when their x is the short axis that should have a line for each value. */
function turnedForLines(tiles: Tiles): Tiles {
  const { x, y, columns, rows, cells } = tiles;
  if (!y || suitsLines(x, y) || !suitsLines(y, x)) return tiles;
  const turned = cells.map(({ column, row, cell }) => ({ column: row, row: column, cell }));
  return { ...tiles, x: y, y: x, columns: rows, rows: columns, cells: turned };
}

function lineName(axis: Axis, position: number): string {
  const value = axis.at(position);
  return typeof value === 'string' ? value : `${axis.name} ${formatValue(value)}`;
}

function lineChart(
  results: Mapped<Params, string>,
  tiles: Tiles,
  options: { metric: string; title: string; caption: string },
): Chart {
  const { metric, title, caption } = options;
  const numeric = isNumeric(tiles.x);
  const xOf = ({ cell, column }: Tiles['cells'][number]): number =>
    numeric ? Number(cell.params[tiles.x.name]) : column;
  // A point that is the best of several cells says which it is.
  const varying = Object.keys(tiles.cells[0]?.cell.params ?? {}).filter((name) =>
    tiles.cells.some(
      ({ cell }) => name !== tiles.x.name && cell.params[name] !== tiles.cells[0].cell.params[name],
    ),
  );
  const hidesAxes = varying.some((name) => name !== tiles.y?.name);
  const series = Array.from({ length: tiles.y ? tiles.rows : 1 }, (_, row): Series => {
    const line = tiles.cells.filter((tile) => tile.row === row).sort((a, b) => xOf(a) - xOf(b));
    return {
      name: tiles.y ? lineName(tiles.y, row) : metric,
      x: line.map(xOf),
      y: line.map(({ cell }) => cell.metrics[metric]),
      cells: line.map(({ cell }) => cell.index),
      labels: hidesAxes ? line.map(({ cell }) => formatParams(cell.params, varying)) : undefined,
      style: !numeric ? 'points' : line.length > MOST_DOTS_ON_A_LINE ? 'line' : 'line-points',
    };
  });
  const coincide =
    series.length > 1 &&
    new Set(series.map(({ x, y }) => String([x, y]))).size === 1 &&
    Array.from(series[0].y).some((value) => value !== null);
  const scale = scaleOf(
    results.metrics[metric],
    tiles.cells.map(({ cell }) => cell.metrics[metric]),
  );
  const best = tiles.cells.find(({ cell }) => cell.index === results.best?.index);
  return xyChart({
    title,
    caption: sentences(
      caption,
      tiles.pointReduction ?? tiles.reduction,
      coincide ? `It is the same for every ${tiles.y?.name}.` : null,
    ),
    x: numeric
      ? { title: tiles.x.name, scale: tiles.x.scale === 'log' ? 'log' : 'linear' }
      : tileAxis(tiles.x, tiles.columns).axis,
    y: { title: metric, percent: results.metrics[metric].percent, scale },
    series: coincide ? series.slice(0, 1) : series,
    marked: best
      ? [{ x: xOf(best), y: best.cell.metrics[metric], label: 'best', cell: best.cell.index }]
      : [],
  });
}

/**
 * One metric over the swept axes: a line over one axis, a line for each value of a short second axis, and
 * otherwise a heatmap. Null when nothing is swept.
 */
export function metricChart<P, M extends string>(
  typedResults: Mapped<P, M>,
  options: MetricChartOptions<NoInfer<M>>,
): Chart | null {
  const results = typedResults as Mapped<Params, string>;
  if (!results.tiles) return null;
  const tiles = options.fixedAxes ? results.tiles : turnedForLines(results.tiles);
  const {
    metric,
    title = `${metric} by ${tiles.x.name}${tiles.y ? ` and ${tiles.y.name}` : ''}`,
    caption = results.metrics[metric].description,
  } = options;
  if (!tiles.y || suitsLines(tiles.x, tiles.y)) {
    return lineChart(results, tiles, { metric, title, caption });
  }
  const [low, high] = extent(tiles.cells.map(({ cell }) => cell.metrics[metric]));
  return heatmap(results, { title, caption, metrics: [metric], centred: low < 0 && high > 0 });
}

/** For any sweep: the objective and the first few other metrics that vary, each over the axes. */
export function defaultCharts<P, M extends string>(results: GroupResults<P, M>): Chart[] {
  const { objective } = results;
  const others = (Object.keys(results.metrics) as M[]).filter((metric) => metric !== objective);
  const answered = [...(objective ? [objective] : []), ...others].filter(
    (metric) => results.statistics(metric).count > 0,
  );
  const varying = answered.filter(
    (metric) => results.statistics(metric).min < results.statistics(metric).max,
  );
  return (varying.length > 0 ? varying : answered.slice(0, 1))
    .slice(0, MOST_CHARTS)
    .flatMap((metric) => metricChart(results, { metric }) ?? []);
}
