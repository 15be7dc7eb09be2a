import { blackScholesPrice, type SviSlice, unitOption } from '@calfarm/numerics';
import { closenessOf } from '../closeness.ts';
import { errorsOf, type Fit, fitSurface, pointsOfError } from '../fitting.ts';
import { type Market, marketOf, type SurfaceContext } from '../market.ts';
import { precisionOf } from '../precision.ts';
import type { JudgedFit } from '../remarks.ts';
import { keyOf, setupOf, type Weights } from '../setup.ts';
import { type Profile, profilesOf } from './profiles.ts';
import { bestBy, distinctOptima, type FitRow, type Optimum, parametersIn, sseOf } from './results.ts';

interface QuoteError {
  maturity: number;
  strike: number;
  marketVol: number;
  modelVol: number;
  error: number;
}

export interface ModelFindings extends JudgedFit {
  /** The answered restarts with this setup, and how many of them reached this fit. */
  restarts: number;
  restartsAgreeing: number;
}

/** What is not marked otherwise describes the best cell. */
export interface Findings extends ModelFindings {
  /** The best ten. */
  optima: Optimum[];
  optimumCount: number;
  /** Each model's best fit under the best cell's weights, best first. */
  models: ModelFindings[];
  /** The best fit of the best cell's model under each kind of weights. */
  weightings: { weights: Weights; sse: number; rmse: number }[];
  profiles: Profile[];
  /** Of SVI's best fit, whether or not that is the best cell. */
  slices: SviSlice[] | null;
  /** The error under the Feller condition, where the sweep also has the best cell's setup with it. */
  fellerRmse: number | null;
  expiries: { maturity: number; forward: number; rate: number; quotes: number; rmse: number }[];
  quotesWithoutVolatility: number;
  worthlessQuotes: number;
  quotes: QuoteError[];
}

const MOST_OPTIMA = 10;

// As a share of the forward: far below any market's tick.
const LEAST_PRICE = 1e-12;

function countWorthless({ expiries }: Market): number {
  return expiries.flatMap(({ maturity, logStrikes, volatilities }) =>
    logStrikes.filter((k, i) => blackScholesPrice(unitOption(maturity, k), volatilities[i]) < LEAST_PRICE),
  ).length;
}

/** A row holds all of a fit but SVI's slices, so only those need the search again. */
function fitOf(row: FitRow, context: SurfaceContext): Fit {
  const setup = setupOf(row.params, context);
  if (setup.model === 'svi') return fitSurface(setup, row.params.restart, context);
  const iterations = row.metrics.iterations as number;
  return { ...setup, parameters: parametersIn(row, context), slices: null, sse: sseOf(row), iterations };
}

function judge(fit: Fit, row: FitRow, optima: Optimum[], context: SurfaceContext): ModelFindings {
  const own = optima.filter((optimum) => keyOf(optimum) === keyOf(fit));
  return {
    ...setupOf(row.params, context),
    sse: fit.sse,
    rmse: row.metrics.rmse as number,
    parameters: fit.parameters,
    restarts: own.reduce((count, { restarts }) => count + restarts, 0),
    restartsAgreeing: own.findLast(({ sse }) => sse <= fit.sse)?.restarts ?? 1,
    ...precisionOf(fit, context),
    ...closenessOf(fit, context),
  };
}

/** `rows` are the answered cells, best first. Also gives the fits behind `findings.models`. */
export function examineFits(
  best: FitRow,
  rows: FitRow[],
  context: SurfaceContext,
): { findings: Findings; fits: Fit[] } {
  const market = marketOf(context);
  const setup = setupOf(best.params, context);
  const optima = distinctOptima(rows, market.quoteCount, context);
  const comparable = rows.filter(
    ({ params }) => params.weights === best.params.weights && params.pull === best.params.pull,
  );
  const leaders = [...bestBy([best, ...comparable], ({ params }) => params.model).values()];
  const fits = leaders.map((row) => fitOf(row, context));
  const models = fits.map((fit, i) => judge(fit, leaders[i], optima, context));
  const errors = errorsOf(fits[0], context);
  const sameModel = rows.filter(({ params }) => params.model === best.params.model);
  const findings: Findings = {
    ...models[0],
    optima: optima.slice(0, MOST_OPTIMA),
    optimumCount: optima.length,
    models,
    weightings: [...bestBy([best, ...sameModel], ({ params }) => setupOf(params, context).weights)].map(
      ([weights, row]) => ({ weights, sse: sseOf(row), rmse: row.metrics.rmse as number }),
    ),
    profiles: profilesOf(comparable, context),
    slices: fits.find(({ slices }) => slices)?.slices ?? null,
    fellerRmse: optima.find((optimum) => keyOf(optimum) === keyOf({ ...setup, feller: true }))?.rmse ?? null,
    expiries: market.expiries.map(({ maturity, forward, rate }, i) => ({
      maturity,
      forward,
      rate,
      quotes: errors[i].length,
      rmse: pointsOfError(errors[i]),
    })),
    quotesWithoutVolatility: context.data.strike.length - market.quoteCount,
    worthlessQuotes: countWorthless(market),
    quotes: market.expiries.flatMap(({ maturity, strikes, volatilities }, e) =>
      errors[e].map((error, i) => ({
        maturity,
        strike: strikes[i],
        marketVol: volatilities[i],
        modelVol: volatilities[i] + error,
        error,
      })),
    ),
  };
  return { findings, fits };
}
