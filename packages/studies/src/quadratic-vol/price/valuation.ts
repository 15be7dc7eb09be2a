import { CellError, formatNumber, type Metrics } from '@calfarm/core';
import {
  blackScholesPrice,
  blackScholesVega,
  type EuropeanOption,
  impliedVolatility,
  type PdeValuation,
  PRICE_TOLERANCE,
  QuadraticVolPricer,
} from '@calfarm/numerics';
import { blackScholesVolatility } from './curve.ts';
import type { Cell, MetricName, PriceContext } from './params.ts';

// An implied volatility is left empty where the price's error could move it by more than this share.
const IMPLIED_VOL_TOLERANCE = 0.005;

// What rounding leaves of a price, as a share of the larger of spot and strike.
const ROUNDING_ERROR = 1e-11;

export function solve(cell: Cell, { memo }: PriceContext): PdeValuation {
  const { sigma0, q, s, x0, spot, rate, maturity } = cell;
  const pricer = memo(
    'pricer',
    [sigma0, q, s, x0, spot, rate, maturity].join(),
    () => new QuadraticVolPricer({ model: { sigma0, q, s, x0 }, spot, rate, maturity }),
  );
  return pricer.value(cell.type, cell.strike);
}

export function valueOption(cell: Cell, context: PriceContext): Metrics<MetricName> {
  const valuation = solve(cell, context);
  const { price, delta, gamma, gridError, topError } = valuation;
  const error = Math.max(gridError, topError);
  if (!(error <= PRICE_TOLERANCE * cell.spot)) {
    throw new CellError(
      `The price did not settle as the grid was refined and widened: it still moved by ${formatNumber(error, 2)}.`,
    );
  }
  const discount = Math.exp(-cell.rate * cell.maturity);
  const option = {
    type: cell.type,
    strike: cell.strike,
    maturity: cell.maturity,
    forward: cell.spot / discount,
    discount,
  };
  return {
    price,
    impliedVol: resolvedImpliedVol(option, valuation),
    delta,
    gamma,
    blackScholesPrice: blackScholesPrice(option, blackScholesVolatility(cell, context)),
  };
}

function resolvedImpliedVol(
  option: EuropeanOption,
  { price, gridError, topError }: PdeValuation,
): number | null {
  const volatility = impliedVolatility(option, price);
  if (volatility === null) return null;
  const error = gridError + topError + ROUNDING_ERROR * Math.max(option.forward, option.strike);
  return error <= IMPLIED_VOL_TOLERANCE * volatility * blackScholesVega(option, volatility)
    ? volatility
    : null;
}
