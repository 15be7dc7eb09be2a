import type { GroupResults, Metric, Row } from '@calfarm/core';
import type { Values } from '@calfarm/models';
import type { SurfaceModels } from '../models.ts';
import { keyOf, type Setup, type SetupCell, setupOf } from '../setup.ts';

const MEANINGS: Record<string, string> = {
  v0: "Today's variance.",
  kappa: 'How fast the variance reverts, per year.',
  theta: 'The variance that it reverts to.',
  xi: 'The volatility of the variance.',
  rho: 'The correlation of the price and its variance.',
  jumpRate: "Bates's jumps a year.",
  jumpMean: 'The mean of ln(1 + jump).',
  jumpVol: 'The standard deviation of ln(1 + jump).',
};

export const fitMetrics = (
  parameters: readonly string[],
  { declared }: SurfaceModels,
): Record<string, Metric> => ({
  sse: {
    description: 'The sum of squared implied-volatility errors, in percentage points, each times any weight.',
    best: 'lowest',
  },
  rmse: {
    description: 'The root mean square of the errors, in percentage points. It is never weighted.',
    best: 'lowest',
  },
  ...Object.fromEntries(
    parameters.map((name) => [
      name,
      { description: declared.includes(name) ? `The fitted ${name}.` : MEANINGS[name] },
    ]),
  ),
  iterations: { description: 'The Levenberg-Marquardt steps tried.' },
});

export type Cell = Partial<SetupCell> & { restart: number };
export type FitRow = Row<Cell>;
export type FitResults = GroupResults<Cell>;

/** It has the parameters too, under their names. */
export interface Optimum extends Setup {
  sse: number;
  rmse: number;
  /** How many restarts ended here. */
  restarts: number;
}

// Fits are the same when their weighted rmse differs by less than this share, or this many points.
// The last two searches stop sooner, as their last steps gain nothing that a quote could show.
const SAME = { heston: 1e-4, bates: 1e-4, svi: 5e-3, equations: 5e-3 };

export const sseOf = ({ metrics }: FitRow): number => metrics.sse as number;

export const parametersIn = ({ params, metrics }: FitRow, context: { models: SurfaceModels }): Values =>
  Object.fromEntries(
    context.models
      .parametersOf(setupOf(params, context).model)
      .map((name) => [name, metrics[name] as number]),
  );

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
export function distinctOptima(
  rows: FitRow[],
  quoteCount: number,
  context: { models: SurfaceModels },
): Optimum[] {
  const errorOf = (sse: number): number => Math.sqrt(sse / quoteCount);
  const searches = bestBy(rows, ({ params }) => `${keyOf(setupOf(params, context))} ${params.restart}`);
  const optima: Optimum[] = [];
  const latest = new Map<string, Optimum>();
  for (const row of searches.values()) {
    const setup = setupOf(row.params, context);
    const sse = sseOf(row);
    const optimum = latest.get(keyOf(setup));
    if (
      optimum &&
      errorOf(sse) - errorOf(optimum.sse) <=
        SAME[context.models.searchOf(setup.model)] * Math.max(errorOf(optimum.sse), 1)
    ) {
      optimum.restarts++;
    } else {
      optima.push({
        ...parametersIn(row, context),
        ...setup,
        sse,
        rmse: row.metrics.rmse as number,
        restarts: 1,
      });
      latest.set(keyOf(setup), optima[optima.length - 1]);
    }
  }
  return optima;
}
