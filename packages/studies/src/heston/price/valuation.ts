import { commonParams, type Context, type Metrics } from '@calfarm/core';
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
import * as z from 'zod';

const yearlyRate = z.number().min(-2).max(2).default(0);
const variance = z.number().min(0).max(100);

export const params = {
  spot: z.number().positive().describe("Today's price of the underlying."),
  rate: yearlyRate.describe('The interest rate per year, continuously compounded: 0.03 is 3%.'),
  dividend: yearlyRate.describe('The dividend yield per year, continuously compounded.'),
  v0: variance.describe("Today's variance per year: 0.04 is a volatility of 20%."),
  kappa: z.number().min(0).max(10_000).describe('How fast the variance reverts, per year.'),
  theta: variance.describe('The variance that it reverts to.'),
  xi: z.number().min(0).max(100).describe('The volatility of the variance.'),
  rho: z.number().min(-1).max(1).describe('The correlation of the price and its variance.'),
  maturity: z.number().positive().max(100).describe('Years to expiry.'),
  order: z.int().min(2).max(10).default(4).describe("The degree of the expansion's polynomial."),
  type: commonParams.optionType,
  strike: commonParams.strike,
};

export const metrics = {
  price: { description: "The option's price, by Fourier inversion." },
  impliedVol: { description: 'The Black-Scholes volatility of that price.', percent: true },
  expansionPrice: { description: "The option's price under the expanded density." },
  expansionImpliedVol: {
    description: "The Black-Scholes volatility of the expansion's price.",
    percent: true,
  },
  expansionErrorBps: { description: 'Expansion less Fourier, in basis points of implied volatility.' },
  mean: { description: 'The mean of the log price at expiry.' },
  variance: { description: 'The variance of the log price at expiry.' },
  skewness: { description: 'The skewness of the log price at expiry.' },
  excessKurtosis: { description: 'The excess kurtosis of the log price at expiry.' },
};

export type Cell = z.output<z.ZodObject<typeof params>>;
export type MetricName = keyof typeof metrics;

const BASIS_POINT = 1e-4;

// An in-the-money price holds no volatility in a time value below this share of it.
const LEAST_TIME_VALUE = 1e-12;

// Nor does a time value above this share of its upper bound.
const GREATEST_TIME_VALUE = 1 - 1e-11;

/** The law of ln(S_T/F), by its moments and their expansion. */
interface Law {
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
