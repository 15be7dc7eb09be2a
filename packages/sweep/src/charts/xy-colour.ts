// The colours and the legend of an x-y chart.
import { literal, numberText } from './axes.ts';
import { rounded } from './compact.ts';
import { MUTED, SERIES_COLOURS } from './palette.ts';
import type { Encoding } from './vega-lite.ts';
import type { XyChart } from './xy-types.ts';

const MOST_LISTED_VALUES = 10;

// Viridis without its ends, which vanish on a dark or a white page.
const RAMP = { name: 'viridis', extent: [0.12, 0.9] } as const satisfies object;

export function colourByName({ series, bands = [] }: XyChart): Encoding['color'] {
  const names = [...new Set([...series, ...bands].map(({ name }) => name))];
  const firsts = names.map((name) => series.find((one) => one.name === name));
  let next = 0;
  const range = firsts.map((one) => (one?.muted ? MUTED : SERIES_COLOURS[next++ % SERIES_COLOURS.length]));
  const styles = firsts.map((one) => (one ? (one.style ?? 'line') : 'band'));
  const byStyle = (values: Record<string, unknown>, otherwise: unknown): { expr: string } => ({
    expr: `${literal(styles.map((style) => values[style] ?? otherwise))}[datum.index]`,
  });
  const legend = {
    title: null,
    symbolType: byStyle({ points: 'circle', band: 'square' }, 'stroke'),
    symbolSize: byStyle({ points: 40, band: 120 }, 260),
    symbolDash: byStyle({ dashed: [4, 3] }, []),
    symbolStrokeWidth: byStyle({ band: 0 }, 2),
    symbolOpacity: byStyle({ band: 0.3 }, 1),
  };
  return {
    field: 'series',
    type: 'nominal',
    scale: { domain: names, range },
    legend: names.length > 1 ? legend : null,
  };
}

export function colourByValue(colour: NonNullable<XyChart['colour']>, values: number[]): Encoding['color'] {
  const scheme = { ...RAMP, extent: [...RAMP.extent] };
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const { title } = colour;
  if (distinct.length > MOST_LISTED_VALUES) {
    return {
      field: 'value',
      type: 'quantitative',
      scale: { scheme, type: colour.scale ?? 'linear', nice: false },
      legend: { title, ...(colour.percent && { format: '%' }) },
    };
  }
  const labelExpr = numberText(`${literal(rounded(distinct))}[datum.index]`, colour);
  return {
    field: 'value',
    type: 'ordinal',
    scale: { scheme, domain: distinct },
    legend: { title, labelExpr, symbolType: 'circle', symbolOpacity: 1 },
  };
}
