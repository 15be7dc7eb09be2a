// What the pricers need to know of a model, a market and a contract.
import type { OptionType } from '../options/black-scholes.ts';

/** Each array has one entry per point. */
export interface Coefficients {
  /** By state. The first is not used: the forward sets the price's drift. */
  drift: Float64Array[];
  /** d⟨Xᵢ, Xⱼ⟩/dt as [i][j], for j ≤ i. */
  covariance: Float64Array[][];
  /** Jumps a year, by counter. */
  rates: Float64Array[];
}

/** A standard normal, or an exponential with mean 1. */
export type Law = 'normal' | 'exponential';

export interface Jump {
  draws: readonly Law[];
  /** What the jump adds to each state. */
  sizesAt(states: Float64Array[], draws: Float64Array[], time: number): Float64Array[];
}

/** A model with all its values. What its functions return holds until the next call of any of them. */
export interface Dynamics {
  /** The spot, and then the hidden states. */
  start: readonly number[];
  dependsOnTime: boolean;
  /** Rising times at which the coefficients or the forward are known to change abruptly. */
  knots?: readonly number[];
  coefficientsAt(states: Float64Array[], time: number): Coefficients;
  jumps: readonly Jump[];
}

/** The forward and the discount factor to a time in years. */
export type Carry = (time: number) => { forward: number; discount: number };

/** A contract without its strike. */
export interface Terms {
  /** In years. */
  maturity: number;
  type: OptionType;
  exercise?: 'european' | 'american';
  /** A level that is watched at all times, from whichever side the spot is on. */
  knockOut?: number;
  knockIn?: number;
  /** It pays on the mean of so many evenly spaced prices, the last at maturity. */
  fixings?: number;
}

export interface ContractValue {
  price: number;
  /** An estimate of the most by which the price is off. */
  priceError: number;
  delta: number;
  gamma: number;
}

/** What every method is given. */
export interface PricingTask {
  dynamics: Dynamics;
  carry: Carry;
  terms: Terms;
  /** The error to aim for, in units of the price. */
  tolerance: number;
}

/** The first state's yearly growth between two times. */
export const growthOf = (carry: Carry, from: number, to: number): number =>
  Math.log(carry(to).forward / carry(from).forward) / (to - from);

export const fixingDates = ({ maturity, fixings = 1 }: Terms): number[] =>
  Array.from({ length: fixings }, (_, i) => maturity * ((i + 1) / fixings));

export const payoffOf = (type: OptionType, price: number, strike: number): number =>
  Math.max(type === 'call' ? price - strike : strike - price, 0);

/** So many points, all at the start. */
export const atStart = ({ start }: Dynamics, count: number): Float64Array[] =>
  start.map((value) => new Float64Array(count).fill(value));
