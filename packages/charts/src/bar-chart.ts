import type { Chart } from '@calfarm/core';
import { MUTED, SERIES_COLOURS } from './palette.ts';
import type { ChartAxis, Series } from './xy-types.ts';

export interface BarChart extends Pick<Chart, 'title' | 'caption'> {
  x: { title: string; labels: string[] };
  y: Pick<ChartAxis, 'title' | 'percent'>;
  /** Each has one value for each label. */
  series: Pick<Series, 'name' | 'y' | 'muted'>[];
}

/** Bars side by side, over a few dozen categories at most. */
export function barChart({ title, caption, x, y, series }: BarChart): Chart {
  const values = series.flatMap((one) =>
    x.labels.flatMap((label, i) => {
      const value = one.y[i] ?? NaN;
      return Number.isFinite(value) ? [{ series: one.name, x: label, y: Number(value.toPrecision(4)) }] : [];
    }),
  );
  const names = series.map(({ name }) => name);
  const range = series.map(({ muted }, i) => (muted ? MUTED : SERIES_COLOURS[i % SERIES_COLOURS.length]));
  const spec: Chart['spec'] = {
    data: { values },
    mark: { type: 'bar', aria: false },
    encoding: {
      x: { field: 'x', type: 'ordinal', title: x.title, sort: null, axis: { labelAngle: 0 } },
      xOffset: { field: 'series', sort: names },
      y: { field: 'y', type: 'quantitative', title: y.title, axis: y.percent ? { format: '~%' } : {} },
      color: {
        field: 'series',
        type: 'nominal',
        scale: { domain: names, range },
        legend: { title: null, orient: 'top' },
      },
      tooltip: [
        { field: 'series', title: 'title' },
        { field: 'x', title: x.title },
        { field: 'y', title: y.title, format: y.percent ? '.1%' : '' },
      ],
    },
    usermeta: { legendNames: names },
  };
  return { title, caption, spec };
}

const MOST_BARS = 16;

export interface ShareChart extends Pick<Chart, 'title' | 'caption'> {
  /** Fractions, the largest first. */
  shares: [name: string, share: number][];
}

/** The parts of a whole, as bars lying one below another. */
export function shareChart({ title, caption, shares }: ShareChart): Chart {
  const values = shares
    .slice(0, MOST_BARS)
    .map(([name, share]) => ({ name, share: Number(share.toFixed(4)) }));
  const spec: Chart['spec'] = {
    data: { values },
    mark: { type: 'bar', color: SERIES_COLOURS[0], aria: false },
    encoding: {
      y: { field: 'name', type: 'nominal', title: null, sort: null },
      x: { field: 'share', type: 'quantitative', title: 'share', axis: { format: '~%' } },
      tooltip: [
        { field: 'name', title: 'title' },
        { field: 'share', format: '.1%' },
      ],
    },
  };
  return { title, caption, spec };
}
