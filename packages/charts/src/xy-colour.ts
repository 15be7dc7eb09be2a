// The colours and the legend of an x-y chart.
import { formatMetric } from '@calfarm/core';
import { literal } from './axes.ts';
import { MUTED, SERIES_COLOURS } from './palette.ts';
import type { Encoding } from './vega-lite.ts';
import type { XyChart } from './xy-types.ts';

const MOST_LISTED_VALUES = 10;

// A legend's symbols share one size, at which the built-in circle is too large beside a stroke.
const DOT = 'M-.4,0a.4,.4 0 1,0 .8,0a.4,.4 0 1,0 -.8,0';

// Viridis without its ends, which vanish on a dark or a white page.
const RAMP = { name: 'viridis' as const, extent: [0.12, 0.9] };

export function legendNames({ series, bands = [] }: XyChart): string[] {
  return [...new Set([...series, ...bands].map(({ name }) => name))];
}

export function colourByName(chart: XyChart): Encoding['color'] {
  const { series, bands = [] } = chart;
  const names = legendNames(chart);
  const firsts = names.map((name) => series.find((one) => one.name === name));
  const bandJoinsLine = firsts.filter((one) => one && !one.muted).length === 1 && bands.length === 1;
  let next = 0;
  const range = firsts.map((one) =>
    one?.muted ? MUTED : SERIES_COLOURS[!one && bandJoinsLine ? 0 : next++ % SERIES_COLOURS.length],
  );
  const styles = firsts.map((one) => (one ? (one.style ?? 'line') : 'band'));
  const byStyle = (values: Record<string, unknown>, otherwise: unknown): { expr: string } => ({
    expr: `${literal(styles.map((style) => values[style] ?? otherwise))}[datum.index]`,
  });
  const legend = {
    title: null,
    orient: 'top' as const,
    symbolType: byStyle({ points: DOT, band: 'square' }, 'stroke'),
    symbolSize: 240,
    symbolDash: byStyle({ dashed: [4, 3] }, []),
    symbolStrokeWidth: 2,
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
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const { title } = colour;
  if (distinct.length > MOST_LISTED_VALUES) {
    return {
      field: 'value',
      type: 'quantitative',
      scale: { scheme: RAMP, type: colour.scale ?? 'linear', nice: false },
      legend: { title, gradientOpacity: 1, ...(colour.percent && { format: '%' }) },
    };
  }
  const labelExpr = `${literal(distinct.map((value) => formatMetric(value, colour)))}[datum.index]`;
  return {
    field: 'value',
    type: 'ordinal',
    scale: { scheme: RAMP, domain: distinct },
    legend: { title, labelExpr, columns: 1, symbolSize: 70, symbolType: 'circle', symbolOpacity: 1 },
  };
}
