// What a fit is asked to do, in every study of a surface.
import { InputError } from '@calfarm/core';
import type { Values } from '@calfarm/models';
import * as z from 'zod';
import { fixName } from '../models/model-study.ts';
import type { SurfaceModels } from './models.ts';

/** One percentage point of volatility. */
export const POINT = 0.01;

/** Each of Bates's parameters: the values at which it can be held, and what it is. */
const HELD: Record<string, [z.ZodNumber, string]> = {
  v0: [z.number().positive().max(25), "today's variance"],
  kappa: [z.number().positive().max(500), 'the speed of reversion'],
  theta: [z.number().positive().max(25), 'the long-run variance'],
  xi: [z.number().min(0).max(50), 'the volatility of the variance'],
  rho: [z.number().min(-1).max(1), 'the correlation'],
  jumpRate: [z.number().min(0).max(50), "Bates's jumps a year"],
  jumpMean: [z.number().min(-3).max(1), 'the mean of ln(1 + jump)'],
  jumpVol: [z.number().min(0).max(2), 'the standard deviation of ln(1 + jump)'],
};

export const conditionParams = {
  weights: z
    .enum(['equal', 'vega', 'spread', 'column'])
    .default('equal')
    .describe(
      "What multiplies a quote's error: 1, its vega, 1 over its bid-ask spread, or the file's weight.",
    ),
  feller: z.boolean().default(false).describe('Keep 2κθ ≥ ξ², so that the variance never reaches 0.'),
  pull: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe(
      "Draws each day towards the history's typical fit. At 1, a parameter 10% off costs as much as 0.1 points on every quote.",
    ),
};

export function setupParams(
  models: SurfaceModels,
): { model: SurfaceModels['schema'] } & typeof conditionParams {
  const fixers = models.parameters.map((name) => {
    const [schema, what] = models.declared.includes(name) ? [z.number(), name] : HELD[name];
    return [
      fixName(name),
      schema.optional().describe(`Holds ${what} at this value. Left out, it is fitted.`),
    ];
  });
  return {
    model: models.schema.describe(
      "Heston; Bates, which adds jumps; an SVI smile for each expiry; another built-in model; or one of the spec's.",
    ),
    ...conditionParams,
    ...Object.fromEntries(fixers),
  };
}

export type SetupCell = z.output<z.ZodObject<typeof conditionParams>> & { model: string };
export type Weights = SetupCell['weights'];

export interface Setup {
  model: string;
  weights: Weights;
  feller: boolean;
  fixed: Values;
  /** Absent without one. */
  pull?: number;
}

export const fixedIn = (cell: Partial<SetupCell>, name: string): number | undefined =>
  (cell as Record<string, number | undefined>)[fixName(name)];

/** Without what the cell's model has no use for, so that cells with equal setups have equal fits. */
export function setupOf(cell: Partial<SetupCell>, { models }: { models: SurfaceModels }): Setup {
  const { model = 'heston', weights = 'equal', feller = false, pull } = cell;
  const search = models.searchOf(model);
  const given = Object.fromEntries(
    models.parametersOf(model).flatMap((name) => {
      const value = fixedIn(cell, name);
      return value === undefined ? [] : [[name, value] as const];
    }),
  );
  return {
    model,
    weights,
    feller: feller && (search === 'heston' || search === 'bates'),
    fixed: search === 'equations' ? models.pricedOf(model).complete(given) : given,
    ...(pull && search !== 'svi' ? { pull } : {}),
  };
}

/** A parameter that Heston or Bates shares with a model from equations has a schema that takes any number. */
export function checkFixed({ model, fixed }: Setup, models: SurfaceModels): void {
  if (models.searchOf(model) === 'equations') return;
  const unfit = Object.keys(fixed).find((name) => !HELD[name][0].safeParse(fixed[name]).success);
  if (unfit)
    throw new InputError(`${model} cannot have ${unfit} at ${fixed[unfit]}`, `params.${fixName(unfit)}`);
}

export const keyOf = ({ model, weights, feller, fixed, pull }: Setup): string =>
  JSON.stringify([model, weights, feller, fixed, pull]);
