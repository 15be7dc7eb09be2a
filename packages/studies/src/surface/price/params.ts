import * as z from 'zod';
import { optionType, strike } from '../../common-params.ts';
import { setupParams } from '../setup.ts';

export const params = {
  ...setupParams,
  maturity: z.number().positive().max(100).describe('Years to expiry.'),
  type: optionType,
  strike: strike.optional().describe("The option's strike, in price units. The spot by default."),
};

export const metrics = {
  price: { description: "The European option's value under the fitted model." },
  impliedVol: { description: 'The Black-Scholes volatility of that price.', percent: true },
  delta: { description: "The price's slope in the spot, with the model's parameters held." },
  gamma: { description: "Delta's slope in the spot." },
  vega: { description: "Black's slope of the price in the volatility, per 1.00 of volatility." },
};

export type Cell = z.output<z.ZodObject<typeof params>> & { strike: number };
export type MetricName = keyof typeof metrics;
