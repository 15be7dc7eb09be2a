import { CellError, type Metrics } from '@calfarm/core';
import {
  blackScholesPrice,
  blackScholesVega,
  type Carry,
  intrinsicValue,
  type OptionType,
  priceContracts,
  unitOption,
  whyUnpriced,
} from '@calfarm/numerics';
import { type ContractCell, contractMetrics, isPlain, metricsOf, termsOf } from '../../contracts/contract.ts';
import { carryTo, exDividend } from '../carry.ts';
import { bestFit, dynamicsOf, type Fit, methodOf, smilesOf } from '../fitting.ts';
import type { SurfaceContext } from '../market.ts';
import { type SetupCell, setupOf } from '../setup.ts';

const { priceError, ...others } = contractMetrics;

export const metrics = {
  ...others,
  vega: {
    description:
      "Black's slope of a plain European option's price in the volatility, per 1.00 of volatility.",
  },
  priceError,
};

export type Cell = SetupCell & ContractCell;
export type MetricName = keyof typeof metrics;

/** Slower searches get fewer. */
const RESTARTS = { fourier: 8, grid: 4, paths: 2 };

// What rounding leaves of a Fourier price, as a share of the larger of forward and strike.
const ROUNDING = 1e-11;

// In years. Steps end this long before and after an ex-date, so that an option can be exercised just before it.
const AROUND_DIVIDEND = 2e-4;

// The step of the differences behind delta and gamma, in standard deviations of the log price.
const STEP = 2e-3;

// Below this share of the forward, a price is too small to tell its volatility.
const LEAST_VALUE = 1e-200;

export function fitFor(cell: SetupCell, context: SurfaceContext): Fit {
  const setup = setupOf(cell, context);
  return bestFit(setup, RESTARTS[methodOf(setup, context)], context);
}

/**
 * In Heston, Bates and SVI the smile is a function of strike over forward, and the forward moves in step with the
 * spot. So a moved spot is a moved strike, and delta and gamma are differences along the smile.
 */
function valueOnSmile(
  fit: Fit,
  { maturity, type }: { maturity: number; type: OptionType },
  strikes: ArrayLike<number>,
  context: SurfaceContext,
): (Metrics<MetricName> | null)[] {
  const { forward, discount } = carryTo(maturity, context);
  const spot = exDividend({ maturity, discount }, context);
  const step =
    STEP * Math.min(smilesOf(fit, [{ maturity, logStrikes: [0] }], context)[0] * Math.sqrt(maturity), 1);
  const moves = [1 - step, 1, 1 + step];
  const logStrikes = Array.from(strikes).flatMap((strike) =>
    moves.map((move) => Math.log(strike / (forward * move))),
  );
  const smile = smilesOf(fit, [{ maturity, logStrikes }], context);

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
    const priceError = ROUNDING * Math.max(forward, strike);
    if (!fit.slices && value < LEAST_VALUE * forward)
      return {
        price: intrinsicValue(option),
        impliedVol: null,
        delta: parity,
        gamma: 0,
        vega: 0,
        priceError,
      };
    return {
      price: intrinsicValue(option) + value,
      impliedVol: volatility,
      delta: parity + (up - down) / (2 * step * spot),
      gamma: (up - 2 * value + down) / (step * spot) ** 2,
      vega: blackScholesVega(option, volatility),
      priceError,
    };
  });
}

export function valueStrikes(
  cell: Cell,
  strikes: ArrayLike<number>,
  context: SurfaceContext,
): (Metrics<MetricName> | null)[] {
  const fit = fitFor(cell, context);
  if (isPlain(cell) && context.models.searchOf(fit.model) !== 'equations')
    return valueOnSmile(fit, cell, strikes, context);
  const { maturity, type } = cell;
  const { spot, dividends = [] } = context.data;
  const carry: Carry = (time) => carryTo(time, context);
  const own = dynamicsOf(fit, context);
  const exDates = dividends
    .flatMap(({ time }) => [time - AROUND_DIVIDEND, time + AROUND_DIVIDEND])
    .filter((time) => time > 0);
  const dynamics = { ...own, knots: [...(own.knots ?? []), ...exDates].sort((a, b) => a - b) };
  const reason = whyUnpriced(dynamics, cell);
  if (reason) throw new CellError(reason);
  // The pricers take a dividend as a share of the price. With its amount held, the forward moves by more than that share.
  const leverage = isPlain(cell) ? spot / exDividend({ maturity, ...carry(maturity) }, context) : 1;
  return priceContracts(dynamics, carry, termsOf(cell), strikes, cell.tolerance).map((value, i) => {
    const greeks = { delta: leverage * value.delta, gamma: leverage * leverage * value.gamma };
    const metrics = metricsOf({ ...value, ...greeks }, cell, strikes[i], carry);
    if (!metrics) return null;
    const option = { type, maturity, strike: strikes[i], ...carry(maturity) };
    // The volatility of an American option depends on when the dividends are paid.
    const impliedVol = isPlain(cell) || dividends.length === 0 ? metrics.impliedVol : null;
    return {
      ...metrics,
      impliedVol,
      vega: isPlain(cell) && impliedVol !== null ? blackScholesVega(option, impliedVol) : null,
    };
  });
}
