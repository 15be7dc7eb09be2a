import { CellError, type Context, formatCount, formatNumber } from '@calfarm/core';
import { DataError, periodsPerYear, type PriceSeries, requirePositive } from '@calfarm/market-data';
import {
  FARTHEST_MOVE,
  localVolatility,
  type QuadraticVolFit,
  QuadraticVolHistory,
  Random,
} from '@calfarm/numerics';

export interface FitChoices {
  model: 'quadratic' | 'single-root' | 'black-scholes';
  criterion: 'likelihood' | 'variation';
  periodsPerYear: number;
  particles: number;
  restart: number;
}

export const DEFAULT_FIT = {
  model: 'quadratic',
  criterion: 'likelihood',
  particles: 40,
  restart: 1,
} as const;

export const FEWEST_STEPS = 8;

/** Curves are compared and drawn at this many even prices. */
export const CURVE_POINTS = 50;

// A fit whose σ(x)/x passes this multiple of σ₀ inside the data was on its way to infinity.
const RUNAWAY = 1e6;

export function checkHistory(series: PriceSeries): void {
  const { close } = series;
  requirePositive(series);
  if (close.length <= FEWEST_STEPS) {
    throw new DataError(
      `Too few rows: a volatility curve needs at least ${FEWEST_STEPS + 1} prices, and the data has ` +
        `${formatCount(close.length, 'row')}.`,
    );
  }
  if (close.every((price) => price === close[0])) {
    throw new DataError(`The price is constant at ${close[0]}, so there is no volatility to fit.`);
  }
  const far = close.find((price) => Math.max(price / close[0], close[0] / price) > FARTHEST_MOVE);
  if (far !== undefined) {
    throw new DataError(
      `The price goes from ${close[0]} to ${far}. One curve cannot span a factor above ${formatNumber(FARTHEST_MOVE)}.`,
    );
  }
}

export function historyOf(context: Context<PriceSeries>): QuadraticVolHistory {
  return context.memo('history', 'close', () => new QuadraticVolHistory(context.data.close));
}

export function periodsInDates(context: Context<PriceSeries>): number {
  return context.memo('periodsPerYear', 'dates', () => periodsPerYear(context.data));
}

/** Throws a CellError where the criterion has no optimum. */
export function fitCurve(history: QuadraticVolHistory, choices: FitChoices, seed: number): QuadraticVolFit {
  const fit = history.fit({
    family: choices.model,
    criterion: choices.criterion,
    dt: 1 / choices.periodsPerYear,
    particles: choices.particles,
    random: new Random(seed, 'swarm', choices.restart),
  });
  if (
    !history.levels(CURVE_POINTS).every((price) => localVolatility(fit, price) / price < RUNAWAY * fit.sigma0)
  ) {
    throw new CellError(
      `The ${choices.criterion} criterion has no optimum here: it keeps improving as the volatility at the ` +
        'first price shrinks to nothing. This happens when the price sticks to its first value.',
    );
  }
  return fit;
}

/** Roughly, for `cost`. */
export function secondsPerFit(steps: number, particles: number): number {
  const searched = steps > 8192 ? 2048 : steps;
  return 45 * particles * (0.4e-6 + 1.5e-9 * searched) + 150e-9 * steps;
}
