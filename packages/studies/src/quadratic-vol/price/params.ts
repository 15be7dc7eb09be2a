import type { Context, GroupResults, Metric } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import type { QuadraticVol } from '@calfarm/numerics';
import * as z from 'zod';
import { optionType, strike } from '../../common-params.ts';
import { q, s, sigma0, x0 } from '../params.ts';

const orFitted = (schema: z.ZodNumber): z.ZodOptional<z.ZodNumber> =>
  schema.optional().describe(`${schema.description} Required without data, else taken from its fit.`);

export const params = {
  sigma0: orFitted(sigma0),
  q: orFitted(q),
  s: orFitted(s),
  x0: orFitted(x0),
  spot: z
    .number()
    .positive()
    .optional()
    .describe("Today's price. By default the data's last price, else x0."),
  rate: z
    .number()
    .min(-1)
    .max(1)
    .default(0)
    .describe('The interest rate, continuously compounded: 0.05 is 5%.'),
  maturity: z.number().positive().max(100).describe('Years to expiry.'),
  type: optionType,
  strike,
};

export const metrics = {
  price: { description: "The option's value under quadratic volatility." },
  impliedVol: { description: 'The Black-Scholes volatility that gives this price.', percent: true },
  delta: { description: "The price's slope in the spot, with σ(x) held fixed." },
  gamma: { description: "Delta's slope in the spot." },
  blackScholesPrice: { description: "The value at the data's Black-Scholes fit, else at σ(spot)/spot." },
} satisfies Record<string, Metric>;

export type Given = z.output<z.ZodObject<typeof params>>;
export type Curve = QuadraticVol & { spot: number };
export type Cell = Given & Curve;
export type MetricName = keyof typeof metrics;
export type PriceContext = Context<PriceSeries | null>;
export type PriceResults = GroupResults<Cell, MetricName>;
