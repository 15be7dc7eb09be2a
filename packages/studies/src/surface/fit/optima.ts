import type { Row } from '@calfarm/cells';
import type { HestonModel } from '@calfarm/numerics';
import type { Cell, MetricName } from './params.ts';

export interface Optimum extends HestonModel {
  feller: boolean;
  sse: number;
  rmse: number;
  /** How many restarts ended here. */
  restarts: number;
}

// Fits are the same when their rmse differs by less than this share, or this many points.
const SAME = 1e-4;

/** The distinct ends of the searches, best first. Fits along one flat valley count as one, shown by its best. */
export function distinctOptima(rows: Row<Cell, MetricName>[]): Optimum[] {
  const fits = rows
    .filter(({ error }) => error === null)
    .map(({ params, metrics }) => ({ feller: params.feller, ...(metrics as Record<MetricName, number>) }))
    .sort((a, b) => a.sse - b.sse);
  const optima: Optimum[] = [];
  const latest = new Map<boolean, Optimum>();
  for (const { iterations: _, ...fit } of fits) {
    const optimum = latest.get(fit.feller);
    if (optimum && fit.rmse - optimum.rmse <= SAME * Math.max(optimum.rmse, 1)) {
      optimum.restarts++;
    } else {
      optima.push({ ...fit, restarts: 1 });
      latest.set(fit.feller, optima[optima.length - 1]);
    }
  }
  return optima;
}
