// How an axis scales, labels and describes its values.
import type { Encoding } from './vega-lite.ts';
import type { ChartAxis } from './xy-types.ts';

const DAY_MS = 86_400_000;

export function fitsAxis(value: number | null | undefined, axis: Pick<ChartAxis, 'scale'>): value is number {
  return Number.isFinite(value) && (axis.scale !== 'log' || (value as number) > 0);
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

/** The encoding of a position. `whole` keeps ticks off the fractions between whole numbers. */
export function position(field: string, axis: ChartAxis, whole = false): Encoding['x'] & Encoding['y'] {
  const { title, labels, domain } = axis;
  if (labels) {
    return {
      field,
      title,
      type: 'quantitative',
      scale: { domain: [-0.5, labels.length - 0.5], nice: false, zero: false },
      axis: { values: labels.map((_, i) => i), labelExpr: valueText('datum.value', axis), labelFlush: false },
    };
  }
  if (axis.scale === 'time') return { field, title, type: 'temporal', scale: { type: 'utc', domain } };
  const ends = { domain, ...((domain || field === 'x') && { nice: false }) };
  if (axis.scale === 'log') {
    return {
      field,
      title,
      type: 'quantitative',
      scale: { type: 'log', ...ends, nice: false },
      // Vega blanks the labels of a log axis that would crowd it.
      axis: { labelExpr: `datum.label ? (${numberText('datum.value', axis)}) : ''` },
    };
  }
  return {
    field,
    title,
    type: 'quantitative',
    scale: { zero: axis.zero ?? false, ...ends },
    axis: axis.percent ? { format: '%' } : whole ? { tickMinStep: 1 } : {},
  };
}
