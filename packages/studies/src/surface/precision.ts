import type { Values } from '@calfarm/models';
import { fellerRatio, type HestonModel } from '@calfarm/numerics';
import { calibrationOf, type Fit } from './fitting.ts';
import { marketOf, type SurfaceContext, weightedSmiles } from './market.ts';
import { POINT } from './setup.ts';

/** How far a fit's parameters can be trusted. */
export interface Precision {
  /** How many were fitted. */
  parameterCount: number;
  converged: boolean;
  /** Of the fitted parameters. */
  standardErrors: Record<string, number | null>;
  undetermined: string[];
  onBound: string[];
  fellerRatio: number | null;
}

export const PARAMETERS_PER_SLICE = 5;

const MOST_ITERATIONS = 200;

// However well the model fits, no quote is taken to be more precise than this.
const FINEST_QUOTE = 0.05 * POINT;

// A parameter is undetermined once its error is half its size: two errors then reach 0.
const LOOSEST_SHARE = 0.5;

/** The two parameters that may well be 0 are measured against their range, and a typical jump. */
function sizeOf(name: string, model: Values): number {
  if (name === 'rho') return 1;
  return name === 'jumpMean' ? Math.hypot(model.jumpMean, model.jumpVol) : model[name];
}

/** One whose bounds have either sign is measured against at least 1, or against half their range if that is less. */
function declaredSize(name: string, fit: Fit, { models }: SurfaceContext): number {
  const { low = 0, high = 0 } =
    models.pricedOf(fit.model).parameters.find((each) => each.name === name) ?? {};
  return Math.max(Math.abs(fit.parameters[name]), low * high < 0 ? Math.min((high - low) / 2, 1) : 0);
}

export function precisionOf(fit: Fit, context: SurfaceContext): Precision {
  if (fit.slices) {
    const parameterCount = PARAMETERS_PER_SLICE * fit.slices.length;
    return {
      parameterCount,
      converged: true,
      standardErrors: {},
      undetermined: [],
      onBound: [],
      fellerRatio: null,
    };
  }
  const calibration = calibrationOf(fit, context);
  const model = fit.parameters;
  const isDeclared = context.models.searchOf(fit.model) === 'equations';
  const free = Object.keys(model).filter((name) => fit.fixed[name] === undefined);
  const ignored = weightedSmiles(fit.weights, context).flatMap(({ weights }) =>
    Array.from(weights ?? []).filter((weight) => weight === 0),
  );
  const spare = marketOf(context).quoteCount - ignored.length - free.length;
  const noise = spare > 0 ? POINT * Math.sqrt(fit.sse / spare) : NaN;
  const sensitivities = calibration.sensitivities(model, { fixed: fit.fixed });
  const errors = free.map((name) => {
    const error = noise * sensitivities[name];
    return [name, Number.isFinite(error) ? error : null] as const;
  });
  const isDetermined = (name: string): boolean =>
    Math.max(noise || 0, FINEST_QUOTE) * sensitivities[name] <=
    LOOSEST_SHARE * (isDeclared ? declaredSize(name, fit, context) : sizeOf(name, model));
  return {
    parameterCount: free.length,
    converged: fit.iterations < MOST_ITERATIONS,
    standardErrors: Object.fromEntries(errors),
    undetermined: free.filter((name) => !isDetermined(name)),
    onBound: calibration.onBound(model, { feller: fit.feller, fixed: fit.fixed }),
    fellerRatio: !isDeclared && model.xi > 0 ? fellerRatio(model as unknown as HestonModel) : null,
  };
}
