import {
  CellError,
  commonParams,
  type Context,
  formatNumber,
  type GroupResults,
  InputError,
  type Metric,
  type Metrics,
} from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import {
  blackScholesPrice,
  blackScholesVega,
  type EuropeanOption,
  impliedVolatility,
  localVolatility,
  type PdeValuation,
  PRICE_TOLERANCE,
  type QuadraticVol,
  type QuadraticVolFit,
  QuadraticVolPricer,
  realRoots,
} from '@calfarm/numerics';
import { DataError } from '@calfarm/tables';
import * as z from 'zod';
import { q, s, sigma0, x0 } from '../curve.ts';
import { DEFAULT_FIT, type FitChoices, fitCurve, historyOf, periodsInDates } from '../fitting.ts';

const orFitted = (schema: z.ZodNumber): z.ZodOptional<z.ZodNumber> =>
  schema.optional().describe(`${schema.description} Required without data, else taken from its fit.`);

export const params = {
  sigma0: orFitted(sigma0),
  q: orFitted(q),
  s: orFitted(s),
  x0: orFitted(x0),
  periodsPerYear: commonParams.periodsPerYear,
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
  type: commonParams.optionType,
  strike: commonParams.strike,
};

export const metrics = {
  price: { description: "The option's value under quadratic volatility." },
  impliedVol: { description: 'The Black-Scholes volatility that gives this price.', percent: true },
  delta: { description: "The price's slope in the spot, with σ(x) held fixed." },
  gamma: { description: "Delta's slope in the spot." },
  blackScholesPrice: { description: "The value at the data's Black-Scholes fit, else at σ(spot)/spot." },
} satisfies Record<string, Metric>;

type Given = z.output<z.ZodObject<typeof params>>;
type Curve = QuadraticVol & { spot: number };
export type Cell = Given & Curve;
export type MetricName = keyof typeof metrics;
export type PriceContext = Context<PriceSeries | null>;
export type PriceResults = GroupResults<Cell, MetricName>;

// Where a cell's volatility curve comes from, and whether options can be priced on it.

// The solver's tolerance is a share of the spot, so it has no digits to spare for prices on another scale.
const FARTHEST_FROM_SPOT = 1e4;

/** qv-fit's default fit of the data, or null without data. */
export function fitOfData(
  model: FitChoices['model'],
  { periodsPerYear }: Given,
  { data, ...rest }: PriceContext,
): QuadraticVolFit | null {
  if (!data || !periodsPerYear) return null;
  const context = { ...rest, data };
  return context.memo(`${model} fit`, String(periodsPerYear), () => {
    const choices = { ...DEFAULT_FIT, model, periodsPerYear };
    try {
      return fitCurve(historyOf(context), choices, context.seed);
    } catch (error) {
      throw error instanceof CellError ? new DataError(error.message) : error;
    }
  });
}

export function fillCurve(given: Given, context: PriceContext): Curve & Pick<Given, 'periodsPerYear'> {
  const { data } = context;
  const year = data && { periodsPerYear: given.periodsPerYear ?? periodsInDates({ ...context, data }) };
  const fill = (name: 'sigma0' | 'q' | 's' | 'x0'): number => {
    const value = given[name] ?? fitOfData('quadratic', { ...given, ...year }, context)?.[name];
    if (value !== undefined) return value;
    throw new InputError('is required, unless the spec has data to fit the curve to.', `params.${name}`);
  };
  const model = { sigma0: fill('sigma0'), q: fill('q'), s: fill('s'), x0: fill('x0') };
  return { ...model, ...year, spot: given.spot ?? data?.close.at(-1) ?? model.x0 };
}

export function checkCurve(cell: Cell): void {
  const curve = `With q = ${formatNumber(cell.q)}, s = ${formatNumber(cell.s)} and x0 = ${formatNumber(cell.x0)}`;
  const spot = formatNumber(cell.spot);
  if (!(localVolatility(cell, cell.spot) > 0)) {
    throw new InputError(
      `${curve}, the volatility is not positive at the spot of ${spot}, which lies at or past a root of σ(x).`,
      'params.spot',
    );
  }
  const root = realRoots(cell).find((price) => price > 0 && price <= cell.spot);
  if (root !== undefined) {
    throw new InputError(
      `${curve}, the volatility has a root at ${formatNumber(root)}, between 0 and the spot of ${spot}. ` +
        'It must be positive there: raise s or lower q.',
      'params.s',
    );
  }
  for (const name of ['x0', 'strike'] as const) {
    if (cell[name] <= FARTHEST_FROM_SPOT * cell.spot) continue;
    throw new InputError(
      `${formatNumber(cell[name])} is more than ${formatNumber(FARTHEST_FROM_SPOT)} times the spot of ${spot}.`,
      `params.${name}`,
    );
  }
}

export function blackScholesVolatility(cell: Cell, context: PriceContext): number {
  return fitOfData('black-scholes', cell, context)?.sigma0 ?? localVolatility(cell, cell.spot) / cell.spot;
}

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
