import { CellError } from '@calfarm/core';
import type { Values } from '@calfarm/models';
import {
  BatesCalibration,
  type BatesModel,
  BatesPricer,
  breaksFeller,
  type Dynamics,
  fitSvi,
  fourierSmile,
  HestonCalibration,
  HestonPricer,
  impliedSmiles,
  localVolatilityModel,
  type ModelCalibration,
  pow,
  type PricingMethod,
  type Pull,
  type QuotedSmile,
  Random,
  type Strip,
  type SurfaceFit,
  type SviSlice,
  sviVolatility,
  volatilityAtTheMoney,
} from '@calfarm/numerics';
import { DataError } from '@calfarm/tables';
import { carryTo } from './carry.ts';
import { marketOf, type SurfaceContext, weightedSmiles } from './market.ts';
import { typicalFit } from './pull.ts';
import { keyOf, POINT, type Setup } from './setup.ts';

export interface Fit extends Setup {
  /** None for SVI, which has `slices`. */
  parameters: Values;
  slices: SviSlice[] | null;
  /** Weighted, in volatility points, and with what a pull adds. */
  sse: number;
  iterations: number;
}

/** What Heston's, Bates's and any other model's calibrations have in common. */
type Calibration = Pick<ModelCalibration, 'errors' | 'sensitivities'> & {
  fit(start: Values, options: Pick<Setup, 'feller' | 'fixed'> & { pull?: Pull<string> }): SurfaceFit<string>;
  onBound(model: Values, options: Pick<Setup, 'feller' | 'fixed'>): string[];
};

// Of a whole search, for each expiry and each quote.
const SECONDS = {
  heston: [7.5e-4, 5e-5],
  bates: [2e-3, 1.6e-4],
  svi: [3e-3, 1e-4],
  fourier: [3e-3, 1.6e-4],
  grid: [0.06, 5e-4],
  paths: [1, 0.01],
};

// Each sampled day of a history is fitted from so many starts.
const TYPICAL_RESTARTS = 3;

const pricers: Record<string, BatesPricer> = {};

const isDeclared = ({ model }: Setup, { models }: SurfaceContext): boolean =>
  models.searchOf(model) === 'equations';

function declaredCalibration({ model, weights, fixed }: Setup, context: SurfaceContext): ModelCalibration {
  return context.memo(`${model} calibration`, JSON.stringify([weights, fixed]), () =>
    context.models
      .pricedOf(model)
      .calibration(weightedSmiles(weights, context), (time) => carryTo(time, context), fixed),
  );
}

/** Not for SVI. */
export function calibrationOf(setup: Setup, context: SurfaceContext): Calibration {
  if (isDeclared(setup, context)) return declaredCalibration(setup, context);
  const { model, weights } = setup;
  const Kind = model === 'bates' ? BatesCalibration : HestonCalibration;
  return context.memo(
    `${model} calibration`,
    weights,
    () => new Kind(weightedSmiles(weights, context)) as unknown as Calibration,
  );
}

/** By which the European options are priced. SVI's formula is as exact as a Fourier integral. */
export const methodOf = (setup: Setup, context: SurfaceContext): PricingMethod =>
  isDeclared(setup, context) ? declaredCalibration(setup, context).method : 'fourier';

export function secondsPerFit(setup: Setup, context: SurfaceContext): number {
  const { expiries, quoteCount } = marketOf(context);
  const search = context.models.searchOf(setup.model);
  const method = (): PricingMethod =>
    context.memo(`${setup.model} method`, 'only', () => methodOf(setup, context));
  const [perExpiry, perQuote] = SECONDS[search === 'equations' ? method() : search];
  return perExpiry * expiries.length + perQuote * quoteCount;
}

/**
 * The variances are drawn around the first and last expiry's, and the rest from what markets show. Bates often
 * has one optimum with rare, large jumps and another with frequent, small ones, so it gets a start near each.
 */
function drawStarts(model: string, smiles: QuotedSmile[], random: Random): Values[] {
  const logUniform = (low: number, high: number): number => low * pow(high / low, random.uniform());
  const diffusion = {
    v0: volatilityAtTheMoney(smiles[0]) ** 2 * logUniform(0.5, 2),
    kappa: logUniform(0.2, 20),
    theta: volatilityAtTheMoney(smiles[smiles.length - 1]) ** 2 * logUniform(0.3, 3),
    xi: logUniform(0.2, 3),
    rho: random.between(-0.9, 0.5),
  };
  const rare = {
    jumpRate: logUniform(0.03, 0.3),
    jumpMean: random.between(-0.4, -0.1),
    jumpVol: logUniform(0.2, 0.4),
  };
  const frequent = {
    jumpRate: logUniform(0.5, 5),
    jumpMean: random.between(-0.1, 0.1),
    jumpVol: logUniform(0.03, 0.15),
  };
  return (model === 'bates' ? [rare, frequent] : [rare]).map((jumps) => ({ ...diffusion, ...jumps }));
}

/** A hidden state's start is the day's own, and is not pulled. */
function pullOf(setup: Setup, context: SurfaceContext): Pull<string> | undefined {
  if (!setup.pull) return undefined;
  const typical = typicalFit(setup, context, (plain, day) => {
    try {
      return bestFit(plain, TYPICAL_RESTARTS, day).parameters;
    } catch (error) {
      if (error instanceof CellError || error instanceof DataError) return null;
      throw error;
    }
  });
  const starts = isDeclared(setup, context) ? context.models.pricedOf(setup.model).starts : ['v0'];
  return {
    towards: Object.fromEntries(Object.entries(typical).filter(([name]) => !starts.includes(name))),
    weight: setup.pull * POINT * Math.sqrt(marketOf(context).quoteCount),
  };
}

function search(setup: Setup, random: Random, context: SurfaceContext): Fit {
  const smiles = weightedSmiles(setup.weights, context);
  if (setup.model === 'svi') {
    const { slices, sumOfSquares, iterations } = fitSvi(smiles, random);
    return { ...setup, parameters: {}, slices, sse: sumOfSquares / POINT ** 2, iterations };
  }
  if (setup.feller && breaksFeller(setup.fixed))
    throw new CellError('fixKappa, fixTheta and fixXi break the Feller condition, which feller asks for.');
  const calibration = calibrationOf(setup, context);
  const pull = pullOf(setup, context);
  const starts = isDeclared(setup, context)
    ? [declaredCalibration(setup, context).drawStart(random)]
    : drawStarts(setup.model, smiles, random);
  const { model, total, iterations } = [
    ...starts,
    ...(pull ? [{ ...starts[0], ...(pull.towards as Values) }] : []),
  ]
    .map((start) => calibration.fit(start, { ...setup, pull }))
    .map((fit) => ({ ...fit, total: fit.sumOfSquares + fit.pulled }))
    .reduce((best, fit) => (fit.total < best.total ? fit : best));
  const values = { ...setup.fixed, ...model };
  const fault = isDeclared(setup, context) && context.models.pricedOf(setup.model).faultOf(values);
  if (fault) throw new CellError(fault);
  if (total === Infinity) throw new CellError("The quotes have no model prices at this restart's start.");
  const parameters = Object.fromEntries(
    context.models.parametersOf(setup.model).map((name) => [name, values[name]]),
  );
  return { ...setup, parameters, slices: null, sse: total / POINT ** 2, iterations };
}

/** The fit that one seeded restart finds. */
export function fitSurface(setup: Setup, restart: number, context: SurfaceContext): Fit {
  return context.memo(`${setup.model} fit`, `${keyOf(setup)} ${restart}`, () =>
    search(setup, new Random('heston-surface', context.seed, restart), context),
  );
}

/** The best of what surface-fit finds with the restarts from 1 on. */
export function bestFit(setup: Setup, restarts: number, context: SurfaceContext): Fit {
  return context.memo(`best ${setup.model} fit`, keyOf(setup), () => {
    let best: Fit | undefined;
    let failure: unknown;
    for (let restart = 1; restart <= restarts; restart++) {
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

/** How the price moves under a fit. Under SVI it has the local volatility that gives the same European prices. */
export function dynamicsOf(fit: Fit, context: SurfaceContext): Dynamics {
  if (!fit.slices) return context.models.pricedOf(fit.model).dynamicsOf(fit.parameters, context.data.spot);
  const expiries = fit.slices.map(({ maturity }) => maturity);
  return localVolatilityModel(
    (strips) => smilesOf(fit, strips, context),
    (time) => carryTo(time, context),
    expiries,
  );
}

/** The fitted model's implied volatilities at any maturities, end to end. */
export function smilesOf(fit: Fit, strips: Strip[], context: SurfaceContext): Float64Array {
  const { model, parameters, slices } = fit;
  if (isDeclared(fit, context))
    return impliedSmiles(dynamicsOf(fit, context), (time) => carryTo(time, context), strips, {
      method: methodOf(fit, context),
    });
  const smiles = strips.flatMap((strip) => {
    if (slices) return Array.from(strip.logStrikes, (k) => sviVolatility(slices, strip.maturity, k));
    // Heston's pricer reads only its five parameters, so it is typed here as Bates's.
    pricers[model] ??= model === 'bates' ? new BatesPricer() : (new HestonPricer() as unknown as BatesPricer);
    return [...fourierSmile(pricers[model], parameters as unknown as BatesModel, strip)];
  });
  return new Float64Array(smiles);
}

/** Model less market for each quote, by expiry, as fractions and without weights. */
export function errorsOf(fit: Fit, context: SurfaceContext): number[][] {
  const { expiries } = marketOf(context);
  const byExpiry = (errorAt: (position: number, quoted: number) => number): number[][] => {
    let next = 0;
    return expiries.map(({ volatilities }) => volatilities.map((quoted) => errorAt(next++, quoted)));
  };
  return context.memo(
    `${fit.model} errors`,
    JSON.stringify(fit.slices ?? [fit.fixed, fit.parameters]),
    () => {
      if (fit.slices || isDeclared(fit, context)) {
        const smiles = smilesOf(fit, expiries, context);
        return byExpiry((position, quoted) => smiles[position] - quoted);
      }
      const { residuals } = calibrationOf({ ...fit, weights: 'equal' }, context).errors(fit.parameters);
      return byExpiry((position) => residuals[position]);
    },
  );
}

export const pointsOfError = (errors: number[]): number =>
  Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length) / POINT;

/** Never weighted. */
export function rmseOf(fit: Fit, context: SurfaceContext): number {
  return fit.weights === 'equal' && !fit.pull
    ? Math.sqrt(fit.sse / marketOf(context).quoteCount)
    : pointsOfError(errorsOf(fit, context).flat());
}
