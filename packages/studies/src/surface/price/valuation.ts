import { CellError, commonParams, type Metrics } from '@calfarm/core';
import {
  blackScholesPrice,
  blackScholesVega,
  dividendsValue,
  intrinsicValue,
  type OptionType,
  unitOption,
} from '@calfarm/numerics';
import * as z from 'zod';
import { type Fit, fitSurface, smileOf } from '../fitting.ts';
import { marketOf, type SurfaceContext } from '../market.ts';
import { keyOf, type Setup, setupParams } from '../setup.ts';

export const params = {
  ...setupParams,
  maturity: z.number().positive().max(100).describe('Years to expiry.'),
  type: commonParams.optionType,
  strike: commonParams.strike
    .optional()
    .describe("The option's strike, in price units. The spot by default."),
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

const RESTARTS = 8;

// The step of the differences behind delta and gamma, in standard deviations of the log price.
const STEP = 2e-3;

// Below this share of the forward, a price is too small to tell its volatility.
const LEAST_VALUE = 1e-200;

/** The best of what surface-fit finds with the restarts 1 to 8. */
export function bestFit(setup: Setup, context: SurfaceContext): Fit {
  return context.memo(`best ${setup.model} fit`, keyOf(setup), () => {
    let best: Fit | undefined;
    let failure: unknown;
    for (let restart = 1; restart <= RESTARTS; restart++) {
      try {
        const fit = fitSurface(setup, restart, context);
        if (!best || fit.sse < best.sse) best = fit;
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        failure = error;
      }
    }
    if (!best) throw failure;
    return best;
  });
}

type Carry = Record<'maturity' | 'forward' | 'discount', number>;

/** The spot less the cash dividends up to a maturity: what the forward grows from, and moves in step with. */
const exDividend = (carry: Omit<Carry, 'forward'>, { data }: SurfaceContext): number =>
  carry.maturity > 0 ? data.spot - dividendsValue(data.dividends, carry) : data.spot;

/**
 * The logarithms of the discount and of the forward's growth are linear in time from today through each expiry, and
 * beyond the last its yearly rates hold. A cash dividend lowers the forward on its day.
 */
export function carryTo(maturity: number, context: SurfaceContext): Omit<Carry, 'maturity'> {
  const today = { maturity: 0, forward: context.data.spot, discount: 1 };
  const { expiries } = marketOf(context);
  const next = expiries.findIndex((expiry) => expiry.maturity >= maturity);
  const [from, to] =
    next < 0 ? [today, expiries[expiries.length - 1]] : [expiries[next - 1] ?? today, expiries[next]];
  const share = (to.maturity - maturity) / (to.maturity - from.maturity);
  const change = (valueOf: (carry: Carry) => number): number =>
    Math.exp(share * Math.log(valueOf(from) / valueOf(to)));
  const discount = to.discount * change((carry) => carry.discount);
  const paid = exDividend({ maturity, discount }, context) / exDividend(to, context);
  return {
    forward: to.forward * change((carry) => carry.forward / exDividend(carry, context)) * paid,
    discount,
  };
}

/**
 * In every model here the smile is a function of strike over forward, and the forward moves in step with the
 * spot. So a moved spot is a moved strike, and delta and gamma are differences along the smile.
 */
export function valueStrikes(
  fit: Fit,
  { maturity, type }: { maturity: number; type: OptionType },
  strikes: ArrayLike<number>,
  context: SurfaceContext,
): (Metrics<MetricName> | null)[] {
  const { forward, discount } = carryTo(maturity, context);
  const spot = exDividend({ maturity, discount }, context);
  const step = STEP * Math.min(smileOf(fit, { maturity, logStrikes: [0] })[0] * Math.sqrt(maturity), 1);
  const moves = [1 - step, 1, 1 + step];
  const logStrikes = Array.from(strikes).flatMap((strike) =>
    moves.map((move) => Math.log(strike / (forward * move))),
  );
  const smile = smileOf(fit, { maturity, logStrikes });

  return Array.from(strikes, (strike, i) => {
    const option = { type, strike, maturity, forward, discount };
    const volatility = smile[3 * i + 1];
    // The out-of-the-money option keeps its digits, and parity gives the other.
    const outside = { ...option, type: unitOption(maturity, logStrikes[3 * i + 1]).type };
    const [down, value, up] = moves.map((move, j) =>
      blackScholesPrice({ ...outside, forward: forward * move }, smile[3 * i + j]),
    );
    if (!Number.isFinite(down + value + up)) return null;
    const parity = type === outside.type ? 0 : ((type === 'call' ? 1 : -1) * discount * forward) / spot;
    if (!fit.slices && value < LEAST_VALUE * forward)
      return { price: intrinsicValue(option), impliedVol: null, delta: parity, gamma: 0, vega: 0 };
    return {
      price: intrinsicValue(option) + value,
      impliedVol: volatility,
      delta: parity + (up - down) / (2 * step * spot),
      gamma: (up - 2 * value + down) / (step * spot) ** 2,
      vega: blackScholesVega(option, volatility),
    };
  });
}
