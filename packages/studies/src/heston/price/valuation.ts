import type { Context, Metrics } from '@calfarm/core';
import {
  type DensityExpansion,
  expandDensity,
  hestonLogMoments,
  HestonPricer,
  impliedVolatility,
  intrinsicValue,
  type Shape,
  shapeOf,
  unitOption,
} from '@calfarm/numerics';
import type { Cell, MetricName } from './params.ts';

const BASIS_POINT = 1e-4;

// An in-the-money price holds no volatility in a time value below this share of it.
const LEAST_TIME_VALUE = 1e-12;

// Nor does a time value above this share of its upper bound.
const GREATEST_TIME_VALUE = 1 - 1e-11;

/** The law of ln(S_T/F), by its moments and their expansion. */
export interface Law {
  shape: Shape;
  expansion: DensityExpansion | null;
}

export function forwardOf({ spot, rate, dividend, maturity }: Cell): number {
  return spot * Math.exp((rate - dividend) * maturity);
}

export function lawOf(cell: Cell, { memo }: Context<null>): Law {
  const { v0, kappa, theta, xi, rho, maturity, order } = cell;
  return memo('law', [v0, kappa, theta, xi, rho, maturity, order].join(), () => {
    const moments = hestonLogMoments(cell, maturity, Math.max(order, 4));
    return { shape: shapeOf(moments), expansion: expandDensity(moments, order) };
  });
}

/** Out-of-the-money prices at expiry, as shares of the forward, at the given ln(strike/forward). */
export function timeValuesOf(cell: Cell, logStrikes: Float64Array, { memo }: Context<null>): Float64Array {
  const pricer = memo('pricer', 'only', () => new HestonPricer());
  return pricer.timeValues(cell, { maturity: cell.maturity, logStrikes });
}

/** The metrics of the cell at each of `strikes`. */
export function valueStrikes(
  cell: Cell,
  strikes: Float64Array,
  context: Context<null>,
): Metrics<MetricName>[] {
  const { type, maturity } = cell;
  const forward = forwardOf(cell);
  const discount = Math.exp(-cell.rate * maturity);
  const { shape, expansion } = lawOf(cell, context);
  const logStrikes = strikes.map((strike) => Math.log(strike / forward));

  return Array.from(timeValuesOf(cell, logStrikes, context), (timeValue, i) => {
    const option = { type, strike: strikes[i], maturity, forward, discount };
    const intrinsic = intrinsicValue(option);
    const unit = unitOption(maturity, logStrikes[i]);
    const isBelowBound = timeValue < GREATEST_TIME_VALUE * Math.min(1, unit.strike);
    const impliedVol = isBelowBound ? impliedVolatility(unit, timeValue) : null;
    const payoff = expansion?.payoff(type, logStrikes[i]) ?? null;
    const expansionPrice = payoff === null ? null : discount * forward * payoff;
    const hasTimeValue = expansionPrice !== null && expansionPrice > intrinsic * (1 + LEAST_TIME_VALUE);
    const expansionImpliedVol = hasTimeValue ? impliedVolatility(option, expansionPrice) : null;
    return {
      price: intrinsic + discount * forward * timeValue,
      impliedVol,
      expansionPrice,
      expansionImpliedVol,
      expansionErrorBps:
        impliedVol === null || expansionImpliedVol === null
          ? null
          : (expansionImpliedVol - impliedVol) / BASIS_POINT,
      ...shape,
      mean: Math.log(forward) + shape.mean,
    };
  });
}
