import type { Chart } from '@calfarm/core';
import { SERIES_COLOURS } from './palette.ts';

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
