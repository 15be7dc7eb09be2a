// The contract of a cell, in every study that prices under any model.
import { commonParams, InputError, type Metrics } from '@calfarm/core';
import {
  americanImpliedVolatility,
  blackScholesVega,
  type Carry,
  type ContractValue,
  DEFAULT_TOLERANCE,
  type Dynamics,
  impliedVolatility,
  type PricingMethod,
  type Terms,
  whyUnpriced,
} from '@calfarm/numerics';
import * as z from 'zod';

const level = z.number().positive().optional();

/** The strike is last, so that strikes share their work. */
export const contractParams = {
  maturity: z.number().positive().max(100).describe('Years to expiry.'),
  type: commonParams.optionType.describe('The kind of option.'),
  exercise: z.enum(['european', 'american']).default('european').describe('At expiry only, or at any time.'),
  knockOut: level.describe('The option dies if the price ever touches this level.'),
  knockIn: level.describe('The option pays only if the price has touched this level.'),
  fixings: z
    .int()
    .min(1)
    .max(2000)
    .optional()
    .describe('Pay on the mean of so many evenly spaced prices, the last at expiry.'),
  tolerance: z
    .number()
    .min(1e-6)
    .max(0.01)
    .default(DEFAULT_TOLERANCE)
    .describe("The price's error to aim for, as a share of the spot."),
  strike: commonParams.strike
    .optional()
    .describe("The option's strike, in price units. The spot by default."),
};

export const contractMetrics = {
  price: { description: "The option's value under the model." },
  priceError: { description: 'An estimate of the most by which the numerical method leaves the price off.' },
  impliedVol: { description: 'The Black-Scholes volatility of that price.', percent: true },
  delta: { description: "The price's slope in the spot, with the model's parameters held." },
  gamma: { description: "Delta's slope in the spot." },
};

export type ContractCell = z.output<z.ZodObject<typeof contractParams>> & { strike: number };
export type ContractMetric = keyof typeof contractMetrics;

export const NO_PRICE =
  'The price did not settle as the method was refined, or has no value in floating point.';

/** Of one core, for all strikes of a contract together. */
export const SECONDS_BY_METHOD: Record<PricingMethod, number> = { fourier: 1e-3, grid: 0.03, paths: 3 };

// A cell fails with an error above this share of the spot, as where a barrier meets a volatility of next to 0.
const UNSETTLED = 1e-3;

// An implied volatility is left empty where the price's error could move it by more than this share.
const LOOSEST_VOLATILITY = 0.02;

export const termsOf = ({ maturity, type, exercise, knockOut, knockIn, fixings }: Terms): Terms => ({
  maturity,
  type,
  exercise,
  knockOut,
  knockIn,
  fixings,
});

const followsPath = ({ knockOut, knockIn, fixings = 1 }: Terms): boolean =>
  fixings > 1 || (knockOut ?? knockIn) !== undefined;

export const isPlain = (terms: Terms): boolean => terms.exercise !== 'american' && !followsPath(terms);

/** Refuses a contract that no model could price, or that this one cannot. */
export function checkContract(terms: Terms, dynamics?: Dynamics): void {
  if (terms.knockOut !== undefined && terms.knockIn !== undefined)
    throw new InputError('A contract has one barrier: leave out knockOut or knockIn.', 'params.knockIn');
  if (terms.exercise === 'american' && (terms.fixings ?? 1) > 1)
    throw new InputError('There is no method for an American option on an average.', 'params.exercise');
  const reason = dynamics && whyUnpriced(dynamics, terms);
  if (reason) throw new InputError(reason, 'params.model');
}

/** Null where the value is not a number, or is far from settled. A barrier or an average has no implied volatility. */
export function metricsOf(
  value: ContractValue,
  terms: Terms & { tolerance: number },
  strike: number,
  carry: Carry,
): Metrics<ContractMetric> | null {
  const { price, priceError, delta, gamma } = value;
  const isSettled =
    priceError < Math.max(UNSETTLED, 10 * terms.tolerance) * Math.max(carry(0).forward, price);
  if (!isSettled || !Number.isFinite(price + delta + gamma)) return null;
  const option = {
    type: terms.type,
    maturity: terms.maturity,
    strike,
    spot: carry(0).forward,
    ...carry(terms.maturity),
  };
  const solve = terms.exercise === 'american' ? americanImpliedVolatility : impliedVolatility;
  const volatility = followsPath(terms) ? null : solve(option, price);
  const isResolved =
    volatility !== null &&
    priceError <= LOOSEST_VOLATILITY * volatility * blackScholesVega(option, volatility) &&
    solve(option, price - priceError) !== null;
  return { ...value, impliedVol: isResolved ? volatility : null };
}
