// Rules, intervals and marked points.
import { fitsAxis } from './axes.ts';
import { INK, MUTED, PAPER } from './palette.ts';
import type { Layer } from './vega-lite.ts';
import type { ChartAxis, MarkedPoint, Rule } from './xy-types.ts';

type Axes = Record<'x' | 'y', ChartAxis>;

function place(channel: 'x' | 'y', axes: Axes): { field: string; type: 'temporal' | 'quantitative' } {
  return { field: channel, type: axes[channel].scale === 'time' ? 'temporal' : 'quantitative' };
}

/** Text beside a point, on the side that has more room. */
function label(text: string, at: Pick<Layer, 'data' | 'encoding'>, offset: object): Layer[] {
  const onRight = at.encoding?.x ? `scale('x', datum.x) < 0.75 * width` : 'true';
  const mark = {
    type: 'text',
    text,
    align: { expr: `${onRight} ? 'left' : 'right'` },
    dx: { expr: `${onRight} ? 9 : -9` },
    aria: false,
    ...offset,
  } as const;
  const halo = { stroke: PAPER, strokeWidth: 3, strokeJoin: 'round', opacity: 0.85 } as const;
  return [
    { ...at, mark: { ...mark, ...halo } },
    { ...at, mark: { ...mark, fill: INK } },
  ];
}

/** `order` is the rule's place among the chart's rules, which keeps the labels of close ones apart. */
export function ruleLayers(rule: Rule, axes: Axes, order: number): { behind: Layer[]; above: Layer[] } {
  const channel = 'x' in rule ? 'x' : 'y';
  const ends = ['x' in rule ? rule.x : rule.y].flat();
  if (!ends.every((end) => fitsAxis(end, axes[channel]))) return { behind: [], above: [] };
  const data = { values: [{ [channel]: ends[0], end: ends[1] }] };
  const encoding = { [channel]: place(channel, axes) };
  const shape: Layer =
    ends.length === 1
      ? { data, encoding, mark: { type: 'rule', color: MUTED, strokeDash: [3, 3], clip: true } }
      : {
          data,
          encoding: { ...encoding, [`${channel}2`]: { field: 'end' } },
          mark: { type: 'rect', color: MUTED, opacity: 0.16, clip: true },
        };
  const middle = { data: { values: [{ [channel]: (ends[0] + (ends[1] ?? ends[0])) / 2 }] }, encoding };
  const offset =
    channel === 'x'
      ? { y: { expr: `height - ${10 + 14 * order}` }, ...(ends.length > 1 && { align: 'center', dx: 0 }) }
      : { x: 0, dy: ends.length > 1 ? 0 : -8 };
  return { behind: [shape], above: rule.label ? label(rule.label, middle, offset) : [] };
}

export function markedLayers(point: MarkedPoint, axes: Axes): Layer[] {
  if (!fitsAxis(point.x, axes.x) || !fitsAxis(point.y, axes.y)) return [];
  const at = {
    data: { values: [{ x: point.x, y: point.y, cell: point.cell }] },
    encoding: { x: place('x', axes), y: place('y', axes) },
  };
  // Without a fill, the pointer reaches whatever the ring surrounds.
  const ring = { type: 'point', size: 130, opacity: 1, fill: null, aria: false } as const;
  return [
    { ...at, mark: { ...ring, stroke: PAPER, strokeWidth: 4.5 } },
    { ...at, mark: { ...ring, stroke: INK, strokeWidth: 2 } },
    ...(point.label ? label(point.label, at, { dy: -11 }) : []),
  ];
}
