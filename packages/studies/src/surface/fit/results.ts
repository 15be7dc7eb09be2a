import type { GroupResults, Row } from '@calfarm/core';
import type { BatesModel } from '@calfarm/numerics';
import { keyOf, parametersOf, type Setup, type SetupCell, setupOf } from '../setup.ts';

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

export interface Optimum extends Setup, Partial<BatesModel> {
  sse: number;
  rmse: number;
  /** How many restarts ended here. */
  restarts: number;
}

// Fits are the same when their weighted rmse differs by less than this share, or this many points.
// SVI's search stops sooner, as its last steps gain nothing that a quote could show.
const SAME = { heston: 1e-4, bates: 1e-4, svi: 5e-3 };

export const sseOf = ({ metrics }: FitRow): number => metrics.sse as number;

export const parametersIn = ({ params, metrics }: FitRow): Partial<BatesModel> =>
  Object.fromEntries(parametersOf(setupOf(params).model).map((name) => [name, metrics[name]]));

/** The best row for each key, from rows that are best first. */
export function bestBy<Key>(rows: FitRow[], keyFor: (row: FitRow) => Key): Map<Key, FitRow> {
  const best = new Map<Key, FitRow>();
  for (const row of rows) {
    const key = keyFor(row);
    if (!best.has(key)) best.set(key, row);
  }
  return best;
}

/** The distinct ends of the searches, from rows that are best first. Fits along one flat valley count as one. */
export function distinctOptima(rows: FitRow[], quoteCount: number): Optimum[] {
  const errorOf = (sse: number): number => Math.sqrt(sse / quoteCount);
  const searches = bestBy(rows, ({ params }) => `${keyOf(setupOf(params))} ${params.restart}`);
  const optima: Optimum[] = [];
  const latest = new Map<string, Optimum>();
  for (const row of searches.values()) {
    const setup = setupOf(row.params);
    const sse = sseOf(row);
    const optimum = latest.get(keyOf(setup));
    if (
      optimum &&
      errorOf(sse) - errorOf(optimum.sse) <= SAME[setup.model] * Math.max(errorOf(optimum.sse), 1)
    ) {
      optimum.restarts++;
    } else {
      optima.push({ ...setup, sse, rmse: row.metrics.rmse as number, ...parametersIn(row), restarts: 1 });
      latest.set(keyOf(setup), optima[optima.length - 1]);
    }
  }
  return optima;
}
