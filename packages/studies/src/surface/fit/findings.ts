import type { GroupResults } from '@calfarm/cells';
import type { OptionSurface } from '@calfarm/market-data';
import {
  blackScholesPrice,
  fellerRatio,
  HESTON_PARAMETERS,
  type HestonFit,
  type HestonModel,
  unitOption,
} from '@calfarm/numerics';
import type { Context } from '@calfarm/sweep';
import { fitCell, type Market, marketOf } from './fit.ts';
import { distinctOptima, type Optimum } from './optima.ts';
import { type Cell, type MetricName, POINT } from './params.ts';

export type Parameter = keyof HestonModel;

export interface QuoteError {
  maturity: number;
  strike: number;
  marketVol: number;
  modelVol: number;
  error: number;
}

export interface Findings {
  /** The best ten. */
  optima: Optimum[];
  optimumCount: number;
  /** The answered restarts with the best cell's `feller`. */
  restarts: number;
  converged: boolean;
  standardErrors: Record<Parameter, number | null>;
  undetermined: Parameter[];
  onBound: Parameter[];
  fellerRatio: number;
  expiries: { maturity: number; quotes: number; rmse: number }[];
  quotesWithoutVolatility: number;
  worthlessQuotes: number;
  quotes: QuoteError[];
}

const MOST_ROWS = 100_000;
const MOST_OPTIMA = 10;

// However well the model fits, no quote is taken to be more precise than this.
const FINEST_QUOTE = 0.05 * POINT;

// A parameter is undetermined once its error is half its size, or half of 1 for ρ: two errors then reach 0.
const LOOSEST_SHARE = 0.5;

// As a share of the forward: far below any market's tick.
const LEAST_PRICE = 1e-12;

export function quoteErrors({ expiries, calibration }: Market, model: HestonModel): QuoteError[][] {
  const { residuals } = calibration.errors(model);
  let next = 0;
  return expiries.map(({ maturity, strikes, volatilities }) =>
    strikes.map((strike, i) => {
      const error = residuals[next++];
      return { maturity, strike, marketVol: volatilities[i], modelVol: volatilities[i] + error, error };
    }),
  );
}

function countWorthless({ expiries }: Market): number {
  return expiries.flatMap(({ maturity, logStrikes, volatilities }) =>
    logStrikes.filter((k, i) => blackScholesPrice(unitOption(maturity, k), volatilities[i]) < LEAST_PRICE),
  ).length;
}

function precisionOf(
  { calibration }: Market,
  { model, sumOfSquares }: HestonFit,
): Pick<Findings, 'standardErrors' | 'undetermined'> {
  const spare = calibration.quoteCount - HESTON_PARAMETERS.length;
  const noise = spare > 0 ? Math.sqrt(sumOfSquares / spare) : NaN;
  const sensitivities = calibration.sensitivities(model);
  const errors = HESTON_PARAMETERS.map((name) => {
    const error = noise * sensitivities[name];
    return [name, Number.isFinite(error) ? error : null];
  });
  const isDetermined = (name: Parameter): boolean =>
    Math.max(noise || 0, FINEST_QUOTE) * sensitivities[name] <=
    LOOSEST_SHARE * (name === 'rho' ? 1 : model[name]);
  return {
    standardErrors: Object.fromEntries(errors),
    undetermined: HESTON_PARAMETERS.filter((name) => !isDetermined(name)),
  };
}

export function examineFits(
  results: GroupResults<Cell, MetricName>,
  best: Cell,
  context: Context<OptionSurface>,
): Findings {
  const market = marketOf(context);
  const fit = fitCell(best, context);
  const optima = distinctOptima(results.rows(MOST_ROWS));
  const errors = quoteErrors(market, fit.model);
  return {
    optima: optima.slice(0, MOST_OPTIMA),
    optimumCount: optima.length,
    restarts: optima.reduce(
      (count, { feller, restarts }) => count + (feller === best.feller ? restarts : 0),
      0,
    ),
    converged: fit.converged,
    ...precisionOf(market, fit),
    onBound: fit.onBound,
    fellerRatio: fellerRatio(fit.model),
    expiries: errors.map((quotes) => ({
      maturity: quotes[0].maturity,
      quotes: quotes.length,
      rmse: Math.sqrt(quotes.reduce((sum, { error }) => sum + error * error, 0) / quotes.length) / POINT,
    })),
    quotesWithoutVolatility: context.data.strike.length - market.calibration.quoteCount,
    worthlessQuotes: countWorthless(market),
    quotes: errors.flat(),
  };
}
