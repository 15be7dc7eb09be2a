// What a fit is asked to do, in every study of a surface.
import { BATES_PARAMETERS, type BatesModel, HESTON_PARAMETERS } from '@calfarm/numerics';
import * as z from 'zod';

/** One percentage point of volatility. */
export const POINT = 0.01;

export const DAYS_PER_YEAR = 365;

export type Parameter = keyof BatesModel;

export const MODELS = {
  heston: { label: 'Heston', parameters: HESTON_PARAMETERS },
  bates: { label: 'Bates', parameters: BATES_PARAMETERS },
  svi: { label: 'SVI', parameters: [] },
} satisfies Record<string, { label: string; parameters: readonly Parameter[] }>;

export const FIXERS = {
  v0: 'fixV0',
  kappa: 'fixKappa',
  theta: 'fixTheta',
  xi: 'fixXi',
  rho: 'fixRho',
  jumpRate: 'fixJumpRate',
  jumpMean: 'fixJumpMean',
  jumpVol: 'fixJumpVol',
} as const;

const fix = (schema: z.ZodNumber, what: string): z.ZodOptional<z.ZodNumber> =>
  schema.optional().describe(`Holds ${what} at this value. Left out, it is fitted.`);

export const setupParams = {
  model: z
    .enum(['heston', 'bates', 'svi'])
    .default('heston')
    .describe('Heston; Bates, which adds jumps; or an SVI smile for each expiry, free of arbitrage.'),
  weights: z
    .enum(['equal', 'vega', 'spread', 'column'])
    .default('equal')
    .describe(
      "What multiplies a quote's error: 1, its vega, 1 over its bid-ask spread, or the file's weight.",
    ),
  feller: z.boolean().default(false).describe('Keep 2κθ ≥ ξ², so that the variance never reaches 0.'),
  fixV0: fix(z.number().positive().max(25), "today's variance"),
  fixKappa: fix(z.number().positive().max(500), 'the speed of reversion'),
  fixTheta: fix(z.number().positive().max(25), 'the long-run variance'),
  fixXi: fix(z.number().min(0).max(50), 'the volatility of the variance'),
  fixRho: fix(z.number().min(-1).max(1), 'the correlation'),
  fixJumpRate: fix(z.number().min(0).max(50), "Bates's jumps a year"),
  fixJumpMean: fix(z.number().min(-3).max(1), 'the mean of ln(1 + jump)'),
  fixJumpVol: fix(z.number().min(0).max(2), 'the standard deviation of ln(1 + jump)'),
};

export type SetupCell = z.output<z.ZodObject<typeof setupParams>>;
export type ModelName = SetupCell['model'];
export type Weights = SetupCell['weights'];

export interface Setup {
  model: ModelName;
  weights: Weights;
  feller: boolean;
  fixed: Partial<BatesModel>;
}

export const parametersOf = (model: ModelName): readonly Parameter[] => MODELS[model].parameters;

/** Without what the cell's model has no use for, so that cells with equal setups have equal fits. */
export function setupOf(cell: Partial<SetupCell>): Setup {
  const { model = 'heston', weights = 'equal', feller = false } = cell;
  const fixed = parametersOf(model).flatMap((name) => {
    const value = cell[FIXERS[name]];
    return value === undefined ? [] : [[name, value] as const];
  });
  return { model, weights, feller: feller && model !== 'svi', fixed: Object.fromEntries(fixed) };
}

export const keyOf = ({ model, weights, feller, fixed }: Setup): string =>
  JSON.stringify([model, weights, feller, fixed]);

/** In a fixed order, so that a model has one colour in all charts. */
export const byModel = (a: Pick<Setup, 'model'>, b: Pick<Setup, 'model'>): number =>
  Object.keys(MODELS).indexOf(a.model) - Object.keys(MODELS).indexOf(b.model);
