// The volatility, as a function of price and time, with which a model of one state has a fit's European prices.
import { xyChart } from '@calfarm/charts';
import type { Chart, StudyTable } from '@calfarm/core';
import { localVolatilities } from '@calfarm/numerics';
import { daysTo, labelOf } from '../contracts/remarks.ts';
import { type Fit, methodOf, smilesOf } from './fitting.ts';
import { type Expiry, marketOf, type SurfaceContext } from './market.ts';

const POINTS = 41;

// The steps of the differences. Noisier prices need longer ones.
const STEPS = { fourier: 1e-3, grid: 0.04, paths: 0.1 };

// Beyond so many standard deviations, such differences are mostly noise.
const REACH = { fourier: Infinity, grid: 3, paths: 2 };

/** Across each expiry's quoted strikes. NaN where there is none. */
function curvesOf(
  fit: Fit,
  expiries: Expiry[],
  context: SurfaceContext,
): { logStrikes: number[]; local: Float64Array }[] {
  const method = methodOf(fit, context);
  const strips = expiries.map(({ maturity, logStrikes: quoted, volatilities }) => {
    const last = quoted.length - 1;
    const reach = REACH[method] * Math.sqrt(maturity);
    const low = Math.max(quoted[0], -reach * volatilities[0]);
    const high = Math.min(quoted[last], reach * volatilities[last]);
    const count = high > low ? POINTS : 1;
    return {
      maturity,
      logStrikes: Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (POINTS - 1)),
    };
  });
  const local = localVolatilities((each) => smilesOf(fit, each, context), strips, STEPS[method]);
  let next = 0;
  return strips.map(({ logStrikes }) => ({
    logStrikes,
    local: local.slice(next, (next += logStrikes.length)),
  }));
}

export function localVolatilityChart(fit: Fit, expiries: Expiry[], context: SurfaceContext): Chart {
  return xyChart({
    title: 'Local volatility',
    caption: `Dupire's, from ${labelOf(fit.model)}'s prices: the volatility to expect at each expiry if the price is then at that level.`,
    x: { title: 'price / forward' },
    y: { title: 'local volatility', percent: true },
    series: curvesOf(fit, expiries, context).map(({ logStrikes, local }, i) => ({
      name: labelOf(fit.model),
      x: logStrikes.map(Math.exp),
      y: local,
      value: daysTo(expiries[i]),
    })),
    colour: { title: 'days to expiry', scale: 'log' },
  });
}

export function fitTables(fitOf: () => Fit, context: SurfaceContext): Record<string, StudyTable> {
  function* rows(): Generator<number[]> {
    const { expiries } = marketOf(context);
    for (const [e, { logStrikes, local }] of curvesOf(fitOf(), expiries, context).entries())
      for (const [i, k] of logStrikes.entries())
        yield [expiries[e].maturity, expiries[e].forward * Math.exp(k), Math.exp(k), local[i]];
  }
  return { localVolatility: { columns: ['maturity', 'strike', 'moneyness', 'localVol'], rows: rows() } };
}
