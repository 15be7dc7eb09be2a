import { type Context, formatCount, formatPercent } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { type FeasibleEdge, type QuadraticVol, VOLATILITY_FLOOR } from '@calfarm/numerics';
import { historyOf } from './fitting.ts';

const ENOUGH_ROWS = 1000;

const EDGE_WORDS: Record<FeasibleEdge, string> = {
  'zero-at-origin': 'σ(0) = 0: the data would prefer a curve that turns negative at low prices',
  'root-below-data': 'where σ(x) touches zero below the lowest price: the data would prefer it to cross',
  'volatility-floor':
    `where σ(x)/x falls to ${formatPercent(VOLATILITY_FLOOR, 0)} of sigma0 inside the data: ` +
    'the criterion would prefer a root there, which is a sign that the model does not suit these prices',
};

/** Reasons to doubt a q and s that were fitted to the data. */
export function fitWarnings(fit: QuadraticVol, context: Context<PriceSeries>): string[] {
  const rows = context.data.close.length;
  const warnings = historyOf(context)
    .edges(fit)
    .map((edge) => `The fit ends on the edge ${EDGE_WORDS[edge]}.`);
  if (rows < ENOUGH_ROWS) {
    warnings.push(
      `With ${formatCount(rows, 'row')}, fewer than ${formatCount(ENOUGH_ROWS)}, q and s are poorly determined.`,
    );
  }
  return warnings;
}
