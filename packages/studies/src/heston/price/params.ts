import * as z from 'zod';
import { optionType, strike } from '../../common-params.ts';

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
  type: optionType,
  strike,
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
