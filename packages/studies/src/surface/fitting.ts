import { CellError } from '@calfarm/core';
import {
  BatesCalibration,
  type BatesModel,
  BatesPricer,
  breaksFeller,
  fitSvi,
  fourierSmile,
  HestonCalibration,
  HestonPricer,
  pow,
  type QuotedSmile,
  Random,
  type Strip,
  type SviSlice,
  sviVolatility,
  volatilityAtTheMoney,
} from '@calfarm/numerics';
import { marketOf, type SurfaceContext, weightedSmiles } from './market.ts';
import { keyOf, type ModelName, POINT, type Setup } from './setup.ts';

export interface Fit extends Setup {
  /** None for SVI, which has `slices`. */
  parameters: Partial<BatesModel>;
  slices: SviSlice[] | null;
  /** Weighted, in volatility points. */
  sse: number;
  iterations: number;
}

// Heston's classes read only their five parameters, so they are typed here as Bates's.
const CLASSES = {
  heston: [HestonCalibration, HestonPricer],
  bates: [BatesCalibration, BatesPricer],
} as unknown as Record<ModelName, [typeof BatesCalibration, typeof BatesPricer]>;

// Of a whole search, for each expiry and each quote.
const SECONDS: Record<ModelName, [number, number]> = {
  heston: [7.5e-4, 5e-5],
  bates: [2e-3, 1.6e-4],
  svi: [3e-3, 1e-4],
};

const pricers: Partial<Record<ModelName, BatesPricer>> = {};

export function secondsPerFit({ model }: Setup, context: SurfaceContext): number {
  const { expiries, quoteCount } = marketOf(context);
  return SECONDS[model][0] * expiries.length + SECONDS[model][1] * quoteCount;
}

/** Not for SVI. */
export function calibrationOf({ model, weights }: Setup, context: SurfaceContext): BatesCalibration {
  const create = (): BatesCalibration => new CLASSES[model][0](weightedSmiles(weights, context));
  return context.memo(`${model} calibration`, weights, create);
}

/**
 * The variances are drawn around the first and last expiry's, and the rest from what markets show. Bates often
 * has one optimum with rare, large jumps and another with frequent, small ones, so it gets a start near each.
 */
function drawStarts(model: ModelName, smiles: QuotedSmile[], random: Random): BatesModel[] {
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

function search(setup: Setup, random: Random, context: SurfaceContext): Fit {
  const smiles = weightedSmiles(setup.weights, context);
  if (setup.model === 'svi') {
    const { slices, sumOfSquares, iterations } = fitSvi(smiles, random);
    return { ...setup, parameters: {}, slices, sse: sumOfSquares / POINT ** 2, iterations };
  }
  if (setup.feller && breaksFeller(setup.fixed))
    throw new CellError('fixKappa, fixTheta and fixXi break the Feller condition, which feller asks for.');
  const { model, sumOfSquares, iterations } = drawStarts(setup.model, smiles, random)
    .map((start) => calibrationOf(setup, context).fit(start, setup))
    .reduce((best, fit) => (fit.sumOfSquares < best.sumOfSquares ? fit : best));
  if (sumOfSquares === Infinity)
    throw new CellError("The quotes have no model prices at this restart's start.");
  return { ...setup, parameters: model, slices: null, sse: sumOfSquares / POINT ** 2, iterations };
}

/** The fit that one seeded restart finds. */
export function fitSurface(setup: Setup, restart: number, context: SurfaceContext): Fit {
  return context.memo(`${setup.model} fit`, `${keyOf(setup)} ${restart}`, () =>
    search(setup, new Random('heston-surface', context.seed, restart), context),
  );
}

/** The fitted model's implied volatilities, at any maturity. */
export function smileOf({ model, parameters, slices }: Fit, strip: Strip): Float64Array {
  if (slices) return Float64Array.from(strip.logStrikes, (k) => sviVolatility(slices, strip.maturity, k));
  pricers[model] ??= new CLASSES[model][1]();
  return fourierSmile(pricers[model], parameters as BatesModel, strip);
}

/** Model less market for each quote, by expiry, as fractions and without weights. */
export function errorsOf(fit: Fit, context: SurfaceContext): number[][] {
  const { expiries } = marketOf(context);
  if (fit.slices)
    return expiries.map((expiry) =>
      Array.from(smileOf(fit, expiry), (vol, i) => vol - expiry.volatilities[i]),
    );
  const { residuals } = calibrationOf({ ...fit, weights: 'equal' }, context).errors(
    fit.parameters as BatesModel,
  );
  let next = 0;
  return expiries.map(({ strikes }) => strikes.map(() => residuals[next++]));
}

export const pointsOfError = (errors: number[]): number =>
  Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length) / POINT;

/** Never weighted. */
export function rmseOf(fit: Fit, context: SurfaceContext): number {
  return fit.weights === 'equal'
    ? Math.sqrt(fit.sse / marketOf(context).quoteCount)
    : pointsOfError(errorsOf(fit, context).flat());
}
