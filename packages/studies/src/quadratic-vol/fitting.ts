import {
  CellError,
  commonParams,
  type Context,
  formatCount,
  formatNumber,
  formatPercent,
  type GroupResults,
  type Metric,
} from '@calfarm/core';
import { periodsPerYear, type PriceSeries, requirePositive } from '@calfarm/market-data';
import {
  FARTHEST_MOVE,
  type FeasibleEdge,
  localVolatility,
  type QuadraticVol,
  type QuadraticVolFit,
  QuadraticVolHistory,
  Random,
  VOLATILITY_FLOOR,
} from '@calfarm/numerics';
import { DataError } from '@calfarm/tables';
import * as z from 'zod';
import { criterion } from './curve.ts';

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

/** `fitCurve` on a group's data. A cell, the verdict and the charts ask for the same fits. */
export function fitOf(choices: FitChoices, context: Context<PriceSeries>): QuadraticVolFit {
  const { model, criterion, periodsPerYear, particles, restart } = choices;
  return context.memo(`${model} by ${criterion}`, `${periodsPerYear} ${particles} ${restart}`, () =>
    fitCurve(historyOf(context), choices, context.seed),
  );
}

/** Roughly, for `cost`. */
export function secondsPerFit(steps: number, particles: number): number {
  const searched = steps > 8192 ? 2048 : steps;
  return 45 * particles * (0.4e-6 + 1.5e-9 * searched) + 150e-9 * steps;
}

export const fitParams = {
  model: z
    .enum(['quadratic', 'single-root', 'black-scholes'])
    .default(DEFAULT_FIT.model)
    .describe('The family of curves: any quadratic, those with s = q²/2, or q = 1 and s = 0.'),
  criterion,
  periodsPerYear: commonParams.periodsPerYear,
  particles: z.int().min(4).max(10_000).default(DEFAULT_FIT.particles).describe('The size of the swarm.'),
  restart: commonParams.restart,
};

export const fitMetrics = {
  loss: { description: "The criterion's value at the fit.", best: 'lowest' },
  sigma0: { description: 'The volatility at the first price, per √year.', percent: true },
  q: { description: 'The slope of σ(x) at the first price: 1 in Black-Scholes.' },
  s: { description: 'The curvature of σ(x): 0 in Black-Scholes.' },
  variationError: {
    description: 'The root mean square gap between quadratic variation and time at this q and s, in years.',
    best: 'lowest',
  },
  logLikelihood: { description: 'The log-likelihood of the prices at this q and s.', best: 'highest' },
  evaluations: { description: 'How often the search computed the loss.' },
} satisfies Record<string, Metric>;

export type FitResults = GroupResults<FitChoices, keyof typeof fitMetrics>;
export type FitRow = NonNullable<FitResults['best']>;

const ENOUGH_ROWS = 1000;

const EDGE_WORDS: Record<FeasibleEdge, string> = {
  'zero-at-origin': 'σ(0) = 0: the data would prefer a curve that turns negative at low prices',
  'root-below-data': 'where σ(x) touches zero below the lowest price: the data would prefer it to cross',
  'volatility-floor':
    `where σ(x)/x falls to ${formatPercent(VOLATILITY_FLOOR, 0)} of sigma0 inside the data: ` +
    'the criterion would prefer a root there, which is a sign that the model does not suit these prices',
};

/** Reasons to doubt a q and s that were fitted to the data. */
export function fitWarnings(fit: QuadraticVol, context: Context<PriceSeries>): string[] {
  const rows = context.data.close.length;
  const warnings = historyOf(context)
    .edges(fit)
    .map((edge) => `The fit ends on the edge ${EDGE_WORDS[edge]}.`);
  if (rows < ENOUGH_ROWS) {
    warnings.push(
      `With ${formatCount(rows, 'row')}, fewer than ${formatCount(ENOUGH_ROWS)}, q and s are poorly determined.`,
    );
  }
  return warnings;
}
