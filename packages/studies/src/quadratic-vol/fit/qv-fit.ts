import { CellError, type Conclusion, type Context, defineStudy } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import {
  curvePValue,
  localVolatility,
  type QuadraticVol,
  type QuadraticVolFit,
  Random,
  realRoots,
  rootConfiguration,
  volatilityPolynomial,
} from '@calfarm/numerics';
import { countPasses } from '../../count-passes.ts';
import {
  checkHistory,
  CURVE_POINTS,
  type FitChoices,
  fitOf,
  fitMetrics,
  fitParams,
  type FitResults,
  type FitRow,
  fitWarnings,
  historyOf,
  periodsInDates,
  secondsPerFit,
} from '../fitting.ts';
import { fitCharts, restartChart } from './charts.ts';
import {
  criterionWarnings,
  type FitFindings,
  likelihoodRatio,
  restartSentence,
  SIGNIFICANCE,
  verdictOf,
} from './verdict.ts';

const SAME_LOSS = 1e-7;

function conclude(results: FitResults, context: Context<PriceSeries>): Conclusion {
  const { best } = results;
  if (!best) return {};
  const history = historyOf(context);
  const fit = fitOf(best.params, context);
  const levels = history.levels(CURVE_POINTS);
  const refit = (changes: Partial<FitChoices>): QuadraticVolFit | null => {
    try {
      return fitOf({ ...best.params, ...changes }, context);
    } catch (error) {
      if (error instanceof CellError) return null;
      throw error;
    }
  };

  const criterion = best.params.criterion === 'likelihood' ? 'variation' : 'likelihood';
  const other = refit({ criterion });
  const quadratic = refit({ model: 'quadratic', criterion: 'likelihood' });
  const blackScholes = fitOf({ ...best.params, model: 'black-scholes', criterion: 'likelihood' }, context);
  const restarts = results.rows().filter((row) => sharesProblem(row, best));
  const agrees = (row: FitRow): boolean =>
    row.metrics.loss !== null && Math.abs(row.metrics.loss - fit.loss) <= SAME_LOSS;
  const hasFreeShape = best.params.model !== 'black-scholes';

  const findings: FitFindings = {
    x0: fit.x0,
    rootConfiguration: rootConfiguration(fit),
    roots: realRoots(fit),
    polynomial: volatilityPolynomial(fit),
    edges: hasFreeShape ? history.edges(fit) : [],
    restarts: { count: restarts.length, agreeing: restarts.filter(agrees).length },
    blackScholesSigma: blackScholes.sigma0,
    likelihoodRatio:
      quadratic &&
      likelihoodRatio(
        history,
        { quadratic, blackScholes },
        curvePValue(context.data.close, new Random(context.seed, 'signs')),
      ),
    otherCriterion: other && {
      criterion,
      sigma0: other.sigma0,
      q: other.q,
      s: other.s,
      widestRatio: widestRatio(fit, other, levels),
    },
  };
  return {
    findings: { ...findings },
    verdict: [
      ...verdictOf(findings, fit, levels),
      ...(hasFreeShape ? [restartSentence(findings.restarts)] : []),
    ],
    warnings: [...criterionWarnings(findings, results), ...(hasFreeShape ? fitWarnings(fit, context) : [])],
    columns: { adjustedPValue: findings.likelihoodRatio?.adjustedPValue ?? null },
    rank: -(findings.likelihoodRatio?.adjustedPValue ?? 1),
    charts: [
      restartChart(
        restarts.filter(({ error }) => error === null),
        best,
        agrees,
      ),
    ],
  };
}

/** Whether the cells differ only in their restart. */
function sharesProblem(row: FitRow, best: FitRow): boolean {
  return (['model', 'criterion', 'periodsPerYear', 'particles'] as const).every(
    (name) => row.params[name] === best.params[name],
  );
}

function widestRatio(a: QuadraticVol, b: QuadraticVol, prices: number[]): number {
  const ratios = prices.map((price) => localVolatility(a, price) / localVolatility(b, price));
  return Math.max(...ratios, 1 / Math.min(...ratios));
}

export const qvFit = defineStudy({
  name: 'qv-fit',
  description: 'Quadratic local volatility fitted to one price history, by particle swarm restarts.',
  version: 2,
  data: 'series',
  params: fitParams,
  metrics: fitMetrics,
  objective: 'loss',
  // The two criteria measure loss in different units.
  objectiveFor: (swept) => (swept.includes('criterion') ? 'logLikelihood' : undefined),
  conditions: ['periodsPerYear', 'particles'],
  starter: { restart: { from: 1, to: 16 } },

  defaults: (given, context) => ({ periodsPerYear: given.periodsPerYear ?? periodsInDates(context) }),
  checkData: checkHistory,
  cost: (cell, { data }) => secondsPerFit(data.close.length, cell.particles),

  evaluate(cell, context) {
    const { x0, ...fitted } = fitOf(cell, context);
    return fitted;
  },
  conclude,
  across: countPasses('a curve', ({ adjustedPValue: p }) => typeof p === 'number' && p < SIGNIFICANCE),
  cellCharts: fitCharts,
});
