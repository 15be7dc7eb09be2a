import type { Chart } from '@calfarm/core';
import { markedLayers, ruleLayers } from './annotations.ts';
import { fitsAxis, numberText, position, tooltip, valueText, withoutMagnifiedNoise } from './axes.ts';
import { columnData, type Numbers, rounded, sampled, thinned } from './compact.ts';
import { MUTED } from './palette.ts';
import type { Encoding, Layer } from './vega-lite.ts';
import { colourByName, colourByValue, legendNames } from './xy-colour.ts';
import type { Band, Series, XyChart } from './xy-types.ts';

const POINTS_PER_CHART = 2400;
const POINTS_PER_LINE = 1000;
const FEWEST_POINTS = 40;

const NOTHING_TO_DRAW: Chart['spec'] = {
  data: { values: [{}] },
  mark: { type: 'text', text: 'There are no values to draw.', color: MUTED },
};

interface Drawn<Source = Series> {
  series: Source;
  columns: { x: number[]; y: number[]; high?: number[]; value?: number[]; cell?: number[]; label?: string[] };
}

function drawable(chart: XyChart, name: string, x: Numbers, curves: Numbers[]): number[] {
  if (curves.some((curve) => curve.length !== x.length)) {
    throw new RangeError(`In the chart "${chart.title}", the columns of "${name}" differ in length.`);
  }
  const positions: number[] = [];
  for (let i = 0; i < x.length; i++) {
    if (fitsAxis(x[i], chart.x) && curves.every((curve) => fitsAxis(curve[i], chart.y))) positions.push(i);
  }
  return positions;
}

function pick(values: Numbers, positions: number[]): number[] {
  return rounded(positions.map((i) => values[i] as number));
}

function reduceSeries(chart: XyChart, series: Series, limit: number): Drawn {
  const { x, y, value, cells, labels } = series;
  const all = drawable(chart, series.name, x, [y]);
  const kept =
    series.style === 'points'
      ? sampled(all, [x, y], limit)
      : thinned(all, [y], Math.min(limit, POINTS_PER_LINE));
  const columns = {
    x: pick(x, kept),
    y: pick(y, kept),
    ...(typeof value === 'object' && { value: pick(value, kept) }),
    ...(cells && { cell: kept.map((i) => cells[i] as number) }),
    ...(labels && { label: kept.map((i) => labels[i]) }),
  };
  return { series, columns };
}

function seriesLayers(chart: XyChart, { series, columns }: Drawn, encoding: Encoding): Layer {
  const { name, value, style = 'line' } = series;
  const clip = Boolean(chart.x.domain ?? chart.y.domain);
  const entries: [string, string][] = [
    [chart.x.title, valueText('datum.x', chart.x)],
    [chart.y.title, valueText('datum.y', chart.y)],
  ];
  if (series.labels) entries.unshift(['title', 'datum.label']);
  else if (chart.series.length > 1) entries.unshift(['title', 'datum.series']);
  if (chart.colour && value !== undefined) {
    entries.push([chart.colour.title, numberText('datum.value', chart.colour)]);
  }
  const count = columns.x.length;
  const dots = style === 'points' || style === 'line-points' || count === 1;
  // A line's points are there unseen, to answer the pointer.
  const look = !dots ? { opacity: 0 } : count > 200 ? { size: 16, opacity: 0.55 } : { opacity: 0.9 };
  const points = {
    mark: {
      type: 'circle',
      size: dots ? 36 : 90,
      clip,
      aria: false,
      tooltip: tooltip(entries),
      ...look,
    },
  };
  const line = {
    mark: {
      type: 'line',
      clip,
      aria: false,
      strokeWidth: series.muted || count > 300 ? 1.25 : 2,
      strokeJoin: 'round',
      ...(style === 'dashed' && { strokeDash: [5, 4] }),
    },
  };
  return {
    ...columnData(columns, { series: name, ...(typeof value === 'number' && { value }) }),
    encoding: chart.colour && value === undefined ? { ...encoding, color: { value: MUTED } } : encoding,
    layer: style === 'points' ? [points] : [line, points],
  } as unknown as Layer;
}

function reduceBand(chart: XyChart, band: Band, limit: number): Drawn<Band> {
  const curves = [band.low, band.high];
  const kept = thinned(drawable(chart, band.name, band.x, curves), curves, Math.min(limit, POINTS_PER_LINE));
  const columns = { x: pick(band.x, kept), y: pick(band.low, kept), high: pick(band.high, kept) };
  return { series: band, columns };
}

function bandLayer(chart: XyChart, { series, columns }: Drawn<Band>, encoding: Encoding): Layer {
  return {
    ...columnData(columns, { series: series.name }),
    mark: { type: 'area', opacity: 0.18, clip: true, aria: false },
    encoding: { ...encoding, y2: { field: 'high' }, ...(chart.colour && { color: { value: MUTED } }) },
  };
}

/** Lines, points and bands over two axes. However long the series, the chart keeps about 2,400 points. */
export function xyChart(chart: XyChart): Chart {
  const { title, caption, series, bands = [], rules = [], marked = [] } = chart;
  const long = [...series, ...bands].filter(({ x }) => x.length > FEWEST_POINTS).length;
  const limit = Math.max(FEWEST_POINTS, Math.floor(POINTS_PER_CHART / Math.max(1, long)));
  const drawn = series
    .toSorted((a, b) => Number(b.muted ?? false) - Number(a.muted ?? false))
    .map((one) => reduceSeries(chart, one, limit));
  const shaded = bands.map((band) => reduceBand(chart, band, limit));
  const xs = [...drawn, ...shaded].flatMap(({ columns }) => columns.x);
  const ys = [...drawn, ...shaded].flatMap(({ columns }) => [...columns.y, ...(columns.high ?? [])]);
  if (xs.length === 0) return { title, caption, spec: NOTHING_TO_DRAW };
  const values = drawn.flatMap(({ series, columns }) => columns.value ?? (series.value as number) ?? []);
  const ruledYs = rules.flatMap((rule) => ('y' in rule ? rule.y : []));
  const encoding: Encoding = {
    x: position('x', chart.x, xs),
    y: position('y', withoutMagnifiedNoise(chart.y, [...ys, ...ruledYs]), ys),
    color: chart.colour ? colourByValue(chart.colour, values.filter(Number.isFinite)) : colourByName(chart),
  };
  const labelledXRules = rules.filter((rule) => 'x' in rule && rule.label);
  const ruled = rules.map((rule) => ruleLayers(rule, chart, labelledXRules.indexOf(rule)));
  const layer = [
    ...ruled.flatMap(({ behind }) => behind),
    ...shaded.map((band) => bandLayer(chart, band, encoding)),
    ...drawn.map((one) => seriesLayers(chart, one, encoding)),
    ...ruled.flatMap(({ above }) => above),
    ...marked.flatMap((point) => markedLayers(point, chart)),
  ];
  return { title, caption, spec: { layer, usermeta: { legendNames: legendNames(chart) } } };
}
