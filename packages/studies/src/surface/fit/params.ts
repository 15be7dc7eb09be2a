import type { GroupResults, Row } from '@calfarm/core';
import type { SetupCell } from '../setup.ts';

export const hestonMetrics = {
  v0: { description: "Today's variance." },
  kappa: { description: 'How fast the variance reverts, per year.' },
  theta: { description: 'The variance that it reverts to.' },
  xi: { description: 'The volatility of the variance.' },
  rho: { description: 'The correlation of the price and its variance.' },
};

export const metrics = {
  sse: {
    description: 'The sum of squared implied-volatility errors, in percentage points, each times any weight.',
    best: 'lowest' as const,
  },
  rmse: {
    description: 'The root mean square of the errors, in percentage points. It is never weighted.',
    best: 'lowest' as const,
  },
  ...hestonMetrics,
  jumpRate: { description: "Bates's jumps a year." },
  jumpMean: { description: 'The mean of ln(1 + jump).' },
  jumpVol: { description: 'The standard deviation of ln(1 + jump).' },
  iterations: { description: 'The Levenberg-Marquardt steps tried.' },
};

export type Cell = Partial<SetupCell> & { restart: number };
export type MetricName = keyof typeof metrics;
export type FitRow = Row<Cell>;
export type FitResults = GroupResults<Cell>;
