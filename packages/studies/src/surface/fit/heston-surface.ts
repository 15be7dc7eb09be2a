import { defineStudy } from '@calfarm/sweep';
import { cellCharts, restartChart } from './charts.ts';
import { examineFits } from './findings.ts';
import { fitCell, marketOf } from './fit.ts';
import { metrics, params, POINT } from './params.ts';
import { expiriesOf } from './quotes.ts';
import { verdictOf, warningsOf } from './verdict.ts';

const TYPICAL_ITERATIONS = 25;

export const hestonSurface = defineStudy({
  name: 'heston-surface',
  description: 'Heston fitted to the implied volatilities of option quotes, from several starts.',
  data: 'surface',
  params,
  metrics,
  objective: 'sse',
  starter: { restart: { from: 1, to: 16 } },

  checkData: (surface) => void expiriesOf(surface),
  cost(_cell, context) {
    const { expiries, calibration } = marketOf(context);
    return TYPICAL_ITERATIONS * (3e-5 * expiries.length + 2e-6 * calibration.quoteCount);
  },

  evaluate(cell, context) {
    const { model, sumOfSquares, iterations } = fitCell(cell, context);
    const sse = sumOfSquares / POINT ** 2;
    return { sse, rmse: Math.sqrt(sse / marketOf(context).calibration.quoteCount), ...model, iterations };
  },

  conclude(results, context) {
    if (!results.best) return {};
    const findings = examineFits(results, results.best.params, context);
    return {
      findings: { ...findings },
      verdict: verdictOf(findings),
      warnings: warningsOf(findings),
      charts: findings.optimumCount > 1 ? [restartChart(results)] : [],
    };
  },
  cellCharts,
});
