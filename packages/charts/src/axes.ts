// How an axis scales, labels and describes its values.
import type { PriceSeries } from '@calfarm/market-data';
import { extent } from './compact.ts';
import type { Encoding } from './vega-lite.ts';
import type { ChartAxis } from './xy-types.ts';

const DAY_MS = 86_400_000;
const MOST_DECADE_TICKS = 8;

const DATE_LABELS = {
  month: '%b %Y',
  quarter: '%b %Y',
  week: '%-d %b',
  date: '%-d %b',
  hours: '%H:%M',
  minutes: '%H:%M',
};

// Values within this share of their size differ by rounding or, as percentages, by a solver's error.
const NOISE = { plain: 1e-11, percent: 1e-4 };
const LEVEL_MARGIN = 0.05;

// Pixels between the outermost marks and the frame.
const PADDING = { x: 8, y: 16 };

export function fitsAxis(value: number | null | undefined, axis: Pick<ChartAxis, 'scale'>): value is number {
  return Number.isFinite(value) && (axis.scale !== 'log' || (value as number) > 0);
}

/** The axis, with room around a level line, so that its last digits are not drawn as a curve. */
export function withoutMagnifiedNoise(axis: ChartAxis, values: number[]): ChartAxis {
  if (axis.domain || axis.zero || axis.labels || axis.scale === 'time') return axis;
  const [low, high] = extent(values);
  const size = Math.max(-low, high);
  if (!(high - low < NOISE[axis.percent ? 'percent' : 'plain'] * size)) return axis;
  return { ...axis, domain: [low - LEVEL_MARGIN * size, high + LEVEL_MARGIN * size] };
}

/** Text as a literal of Vega's expression language, which unlike JSON ends a line at U+2028 and U+2029. */
export function literal(value: unknown): string {
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, ' ');
}

/** An expression for the number `value` as a tooltip or a legend shows it. */
export function numberText(value: string, { percent }: { percent?: boolean }): string {
  const text = percent
    ? `format(${value}, ',.4~p')`
    : `format(${value}, abs(${value}) < 1e-4 && ${value} != 0 ? '.4~e' : ',.8~r')`;
  return `isValid(${value}) ? ${text} : 'n/a'`;
}

export function valueText(value: string, axis: ChartAxis): string {
  if (axis.labels) return `${literal(axis.labels)}[${value}]`;
  if (axis.scale !== 'time') return numberText(value, axis);
  return `utcFormat(${value}, ${value} % ${DAY_MS} ? '%Y-%m-%d %H:%M' : '%Y-%m-%d')`;
}

/** Powers of ten over a wide range and 1, 2, 5 over a narrower one. Under a decade, Vega's own ticks do. */
function logTicks([low, high]: [number, number]): number[] | undefined {
  const decades = Math.log10(high / low);
  if (!(decades >= 1)) return undefined;
  const first = Math.floor(Math.log10(low));
  const stride = Math.ceil(decades / MOST_DECADE_TICKS);
  const powers = Array.from({ length: Math.ceil(decades / stride) + 2 }, (_, i) => first + i * stride);
  return powers.flatMap((power) =>
    (decades > 2.5 ? [1] : [1, 2, 5]).map((lead) => Number(`${lead}e${power}`)),
  );
}

/** Without the count, Vega would drop every other tick to meet its usual one. */
function ticksAt(values?: number[]): { values?: number[]; tickCount?: number } {
  return { values, tickCount: values?.length };
}

function linearTicks(
  axis: ChartAxis,
  values: number[],
): { format?: string; labelExpr?: string; tickMinStep?: number } {
  if (axis.percent) return { format: '%' };
  const [low, high] = extent(values);
  const size = Math.max(-low, high);
  if (size >= 1e9 || (size > 0 && size < 1e-3))
    return { labelExpr: "datum.value ? format(datum.value, '.6~e') : '0'" };
  return values.every(Number.isInteger) ? { tickMinStep: 1 } : {};
}

/** The encoding of the field x or y, with ticks that suit the values drawn along it. */
export function position(field: 'x' | 'y', axis: ChartAxis, values: number[]): Encoding['x'] & Encoding['y'] {
  const { title, labels, domain, zero = false } = axis;
  if (axis.scale === 'time')
    return { field, title, type: 'temporal', scale: { type: 'utc', domain }, axis: { format: DATE_LABELS } };
  const channel = { field, title, type: 'quantitative' } as const;
  if (labels) {
    return {
      ...channel,
      scale: { domain: [-0.5, labels.length - 0.5], nice: false, zero: false },
      axis: { ...ticksAt([...labels.keys()]), labelExpr: valueText('datum.value', axis), labelFlush: false },
    };
  }
  const ends = domain ? { domain, nice: false } : zero ? {} : { padding: PADDING[field], nice: false };
  if (axis.scale !== 'log') return { ...channel, scale: { zero, ...ends }, axis: linearTicks(axis, values) };
  return {
    ...channel,
    scale: { type: 'log', ...ends },
    axis: { ...ticksAt(logTicks(domain ?? extent(values))), labelExpr: numberText('datum.value', axis) },
  };
}

/** A mark's tooltip: each entry is a label and the expression for its text. */
export function tooltip(entries: [string, string][]): { expr: string } {
  return { expr: `{${entries.map(([label, text]) => `${literal(label)}: ${text}`).join(', ')}}` };
}

/** The x axis for a price series and each row's place on it: its date, or without dates its number from 1. */
export function timeAxis({ times, close }: Pick<PriceSeries, 'times' | 'close'>): {
  axis: ChartAxis;
  values: Float64Array;
} {
  return times
    ? { axis: { title: 'Date', scale: 'time' }, values: times }
    : { axis: { title: 'Row' }, values: close.map((_, row) => row + 1) };
}
