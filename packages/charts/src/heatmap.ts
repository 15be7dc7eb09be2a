import {
  type Axis,
  type Chart,
  formatValue,
  type GroupResults,
  type Metric,
  type Params,
  type Row,
} from '@calfarm/core';
import { markedLayers } from './annotations.ts';
import { literal, numberText, position, tooltip } from './axes.ts';
import { columnData, extent, rounded } from './compact.ts';
import { GRID, MUTED } from './palette.ts';
import type { Encoding, Layer } from './vega-lite.ts';
import type { ChartAxis } from './xy-types.ts';

/** Where a map's tiles lie along one axis. */
export interface TileAxis {
  axis: ChartAxis;
  /** Tile i reaches from edge i to edge i + 1. */
  edges: number[];
}

/** The first position that each tile covers, and then the axis' size. */
function firstPositions(axis: Axis, tiles: number): number[] {
  return Array.from({ length: tiles + 1 }, (_, tile) => Math.ceil((tile * axis.size) / tiles));
}

/** A list gets one labelled slot a tile. A range keeps its own scale, with edges midway between values. */
export function tileAxis(axis: Axis, tiles: number): TileAxis {
  const firsts = firstPositions(axis, tiles);
  if (axis.scale === 'list' || axis.size === 1) {
    const labels = firsts.slice(0, -1).map((first) => formatValue(axis.at(first)));
    return { axis: { title: axis.name, labels }, edges: firsts.map((_, tile) => tile - 0.5) };
  }
  const [forward, back] = axis.scale === 'log' ? [Math.log, Math.exp] : [Number, Number];
  const start = forward(Number(axis.at(0)));
  const step = (forward(Number(axis.at(axis.size - 1))) - start) / (axis.size - 1);
  const edges = firsts.map((first) => back(start + (first - 0.5) * step));
  const domain = [edges[0], edges[tiles]].sort((a, b) => a - b) as [number, number];
  return { axis: { title: axis.name, scale: axis.scale, domain }, edges };
}

function tileCentre({ axis, edges }: TileAxis, tile: number): number {
  const from = edges[tile];
  const to = edges[tile + 1];
  return axis.scale === 'log' ? Math.sqrt(from * to) : (from + to) / 2;
}

export interface HeatmapOptions<M extends string = string> {
  title: string;
  /** How cells were reduced to tiles is added to it. */
  caption?: string;
  /** One map each, side by side. */
  metrics: (M | { metric: M; title: string })[];
  /** Red below zero, pale yellow at it and blue above, equally strong at equal distance. */
  centred?: boolean;
}

/** What a map needs of a group's results. */
export type Mapped<P, M extends string> = Pick<GroupResults<P, M>, 'tiles' | 'metrics' | 'best'>;

// Errors that span this factor would, on a linear scale, leave the good cells looking alike.
const WIDE_SPAN = 10;

export function scaleOf(metric: Metric, values: (number | null)[]): 'linear' | 'log' {
  const [low, high] = extent(values);
  return metric.best === 'lowest' && low > 0 && high >= WIDE_SPAN * low ? 'log' : 'linear';
}

/** Each part gets a full stop if it lacks one, as a user's description of a metric may. */
export function sentences(...parts: (string | null | undefined)[]): string | undefined {
  const texts = parts.map((part) => part?.trim() ?? '').filter(Boolean);
  return texts.map((text) => (/[.!?…。]["”’)]?$/.test(text) ? text : `${text}.`)).join(' ') || undefined;
}

function fill(field: string, values: (number | null)[], metric: Metric, centred: boolean): Encoding['color'] {
  const [low, high] = extent(values);
  const reach = Math.max(-low, high, 0) || 1;
  const reverse = metric.best === 'lowest';
  return {
    field,
    type: 'quantitative',
    scale: centred
      ? { scheme: 'redyellowblue', domain: [-reach, reach], reverse }
      : { type: scaleOf(metric, values), scheme: 'viridis', reverse, ...(low > high && { domain: [0, 1] }) },
    legend: low > high ? null : { title: null, ...(metric.percent && { format: '%' }) },
  };
}

/** The parameters of each tile's cell that differ between tiles, as short lists of texts and indices into them. */
function varyingParams(cells: Row[], axes: string[]): { name: string; texts: string[]; codes: number[] }[] {
  return Object.keys(cells[0]?.params ?? {}).flatMap((name) => {
    const codeOf = new Map<Params[string], number>();
    const codes = cells.map(({ params }) => {
      if (!codeOf.has(params[name])) codeOf.set(params[name], codeOf.size);
      return codeOf.get(params[name]) as number;
    });
    return codeOf.size > 1 || axes.includes(name)
      ? [{ name, texts: [...codeOf.keys()].map(formatValue), codes }]
      : [];
  });
}

/** Maps of metrics over a sweep's two main axes, with the best cell ringed. Null without two such axes. */
export function heatmap<P, M extends string>(
  results: Mapped<P, M>,
  options: HeatmapOptions<NoInfer<M>>,
): Chart | null {
  const { tiles, best, metrics } = results as Mapped<Params, string>;
  if (!tiles?.y) return null;
  const x = tileAxis(tiles.x, tiles.columns);
  const y = tileAxis(tiles.y, tiles.rows);
  const cells = tiles.cells.map(({ cell }) => cell);
  const params = varyingParams(cells, [tiles.x.name, tiles.y.name]);
  const panels = options.metrics.map((entry, i) => {
    const { metric, title } = typeof entry === 'string' ? { metric: entry, title: entry } : entry;
    return { metric, title, field: `m${i}`, values: rounded(cells.map((cell) => cell.metrics[metric])) };
  });
  const { data, transform } = columnData({
    column: tiles.cells.map(({ column }) => column),
    row: tiles.cells.map(({ row }) => row),
    cell: cells.map(({ index }) => index),
    ...Object.fromEntries(params.map(({ codes }, i) => [`p${i}`, codes])),
    ...Object.fromEntries(panels.map(({ field, values }) => [field, values])),
  });
  const edges = [
    { calculate: 'xEdges[datum.column]', as: 'x' },
    { calculate: 'xEdges[datum.column + 1]', as: 'x2' },
    { calculate: 'yEdges[datum.row]', as: 'y' },
    { calculate: 'yEdges[datum.row + 1]', as: 'y2' },
  ];
  const hover = tooltip([
    ...params.map(({ name }, i): [string, string] => [name, `paramTexts[${i}][datum.p${i}]`]),
    ...panels.map(({ metric, field }): [string, string] => [
      metric,
      numberText(`datum[${literal(field)}]`, metrics[metric]),
    ]),
  ]);
  const bestTile = tiles.cells.find(({ cell }) => cell.index === best?.index);
  const ring = bestTile
    ? markedLayers(
        { x: tileCentre(x, bestTile.column), y: tileCentre(y, bestTile.row), cell: bestTile.cell.index },
        { x: x.axis, y: y.axis },
      )
    : [];
  const valuesOf = (name: string): number[] => cells.map((cell) => Number(cell.params[name]));
  const concat = panels.map(({ metric, title, field, values }) => {
    const map: Layer = {
      transform: [...transform, ...edges],
      mark: { type: 'rect', tooltip: hover, invalid: 'show', aria: false },
      encoding: {
        x: position('x', x.axis, valuesOf(x.axis.title)),
        x2: { field: 'x2' },
        y: position('y', y.axis, valuesOf(y.axis.title)),
        y2: { field: 'y2' },
        color: fill(field, values, metrics[metric], options.centred ?? false),
      },
    };
    return { ...(panels.length > 1 && { title }), layer: [map, ...ring] };
  });
  const hasGaps = panels.some(({ values }) => values.includes(null));
  return {
    title: options.title,
    caption: sentences(options.caption, tiles.reduction, hasGaps ? 'Grey tiles have no value.' : null),
    spec: {
      data,
      params: [
        { name: 'xEdges', value: rounded(x.edges) },
        { name: 'yEdges', value: rounded(y.edges) },
        { name: 'paramTexts', value: params.map(({ texts }) => texts) },
      ],
      concat,
      resolve: { scale: { color: 'independent' } },
      config: {
        // The grid shows only where no tile covers it, which tells those places from any colour of a value.
        axis: { grid: true, zindex: 0, gridColor: 'var(--line, #d9dde5)' },
        view: { fill: GRID },
        scale: { invalid: { color: { value: MUTED } } },
      },
    },
  };
}
