import { formatValue } from '../format.ts';
import type { Axis, GroupResults, Tiles } from '../study/results.ts';
import type { Params } from '../study/study.ts';
import type { Chart } from './chart.ts';
import { extent } from './compact.ts';
import { heatmap, type Mapped, sentences } from './heatmap.ts';
import { tileAxis } from './tile-axis.ts';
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
}

function isNumeric(axis: Axis): boolean {
  return typeof axis.at(0) === 'number';
}

function lineChart(
  results: Mapped<Params, string>,
  tiles: Tiles,
  options: Required<MetricChartOptions>,
): Chart {
  const { metric, title, caption } = options;
  const numeric = isNumeric(tiles.x);
  const xOf = ({ cell, column }: Tiles['cells'][number]): number =>
    numeric ? Number(cell.params[tiles.x.name]) : column;
  const series = Array.from({ length: tiles.y ? tiles.rows : 1 }, (_, row): Series => {
    const line = tiles.cells.filter((tile) => tile.row === row).sort((a, b) => xOf(a) - xOf(b));
    return {
      name: tiles.y ? `${tiles.y.name} ${formatValue(tiles.y.at(row))}` : metric,
      x: line.map(xOf),
      y: line.map(({ cell }) => cell.metrics[metric]),
      cells: line.map(({ cell }) => cell.index),
      style: !numeric ? 'points' : line.length > MOST_DOTS_ON_A_LINE ? 'line' : 'line-points',
    };
  });
  const best = tiles.cells.find(({ cell }) => cell.index === results.best?.index);
  return xyChart({
    title,
    caption: sentences(caption, tiles.reduction),
    x: numeric
      ? { title: tiles.x.name, scale: tiles.x.scale === 'log' ? 'log' : 'linear' }
      : tileAxis(tiles.x, tiles.columns).axis,
    y: { title: metric, percent: results.metrics[metric].percent },
    series,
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
  const { tiles } = results;
  if (!tiles) return null;
  const {
    metric,
    title = `${metric} by ${tiles.x.name}${tiles.y ? ` and ${tiles.y.name}` : ''}`,
    caption = results.metrics[metric].description,
  } = options;
  if (!tiles.y || (tiles.y.size <= MOST_LINES && isNumeric(tiles.x))) {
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
