// Where a cell's volatility curve comes from, and whether options can be priced on it.
import { CellError, formatNumber, InputError } from '@calfarm/core';
import { DataError } from '@calfarm/market-data';
import { localVolatility, type QuadraticVolFit, realRoots } from '@calfarm/numerics';
import { DEFAULT_FIT, type FitChoices, fitCurve, historyOf, periodsInDates } from '../fitting.ts';
import type { Cell, Curve, Given, PriceContext } from './params.ts';

// The solver's tolerance is a share of the spot, so it has no digits to spare for prices on another scale.
const FARTHEST_FROM_SPOT = 1e4;

/** qv-fit's default fit of the data, or null without data. */
export function fitOfData(
  model: FitChoices['model'],
  { data, ...rest }: PriceContext,
): QuadraticVolFit | null {
  if (!data) return null;
  const context = { ...rest, data };
  return context.memo(`${model} fit`, 'close', () => {
    const choices = { ...DEFAULT_FIT, model, periodsPerYear: periodsInDates(context) };
    try {
      return fitCurve(historyOf(context), choices, context.seed);
    } catch (error) {
      throw error instanceof CellError ? new DataError(error.message) : error;
    }
  });
}

export function fillCurve(given: Given, context: PriceContext): Curve {
  const fill = (name: 'sigma0' | 'q' | 's' | 'x0'): number => {
    const value = given[name] ?? fitOfData('quadratic', context)?.[name];
    if (value !== undefined) return value;
    throw new InputError('is required, unless the spec has data to fit the curve to.', `params.${name}`);
  };
  const model = { sigma0: fill('sigma0'), q: fill('q'), s: fill('s'), x0: fill('x0') };
  return { ...model, spot: given.spot ?? context.data?.close.at(-1) ?? model.x0 };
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
  return fitOfData('black-scholes', context)?.sigma0 ?? localVolatility(cell, cell.spot) / cell.spot;
}
