import type { Conclusion, Context, GroupResults } from '@calfarm/core';
import { periodsPerYear, type PriceSeries } from '@calfarm/market-data';
import type { HestonMoments } from '@calfarm/numerics';
import { likelihoodChart, pathErrorChart } from './charts.ts';
import { type History, historyOf } from './history.ts';
import type { Cell, MetricName } from './params.ts';
import { estimateRho, type RhoEstimate } from './rho-estimate.ts';
import { describeMoments, describePathError, describeRho, warningsOf } from './verdict.ts';

type MomentFindings = Record<'mu' | 'theta' | 'kappa' | 'xi' | 'rho', number | null>;

/** Over `rows` rows. Time and variance both scale with the rows, which makes xi scale as the others do. */
function momentsOver(rows: number, { mu, theta, dynamics }: HestonMoments): MomentFindings {
  return {
    mu: mu * rows,
    theta: theta * rows,
    kappa: dynamics && dynamics.kappa * rows,
    xi: dynamics && dynamics.xi * rows,
    rho: dynamics && dynamics.rho,
  };
}

function gainOverConstantVolatility({ profile }: RhoEstimate, { residuals, moments }: History): number {
  const constant = (-residuals.length / 2) * (Math.log(2 * Math.PI * moments.theta) + 1);
  return profile.best.logLikelihood - constant;
}

/** The rho that the paper's score would choose, in each replicate. */
function pathErrorChoices({ replicates }: RhoEstimate): number[] {
  return replicates.flatMap((rows) => {
    const scored = rows.flatMap(({ params, metrics }) =>
      metrics.pathError === null ? [] : { rho: params.rho, error: metrics.pathError },
    );
    return scored.length > 1
      ? scored.reduce((best, each) => (each.error < best.error ? each : best)).rho
      : [];
  });
}

export function conclude(results: GroupResults<Cell, MetricName>, context: Context<PriceSeries>): Conclusion {
  const history = historyOf(context);
  const { moments } = history;
  const rowsPerYear = periodsPerYear(context.data);
  const momentFindings = {
    ...momentsOver(1, moments),
    periodsPerYear: rowsPerYear,
    perYear: momentsOver(rowsPerYear, moments),
  };
  const rho = estimateRho(results, context);
  if (!rho) {
    return {
      findings: { moments: momentFindings, rho: null, refit: null, pathError: null },
      verdict: ['Sweep rho over a range to estimate it.', describeMoments(moments, rowsPerYear)],
      warnings: warningsOf(history, null),
    };
  }

  const gain = gainOverConstantVolatility(rho, history);
  const choices = pathErrorChoices(rho).sort((a, b) => a - b);
  const pathError =
    choices.length > 0 ? { lowestRho: choices[0], highestRho: choices[choices.length - 1] } : null;
  return {
    findings: {
      moments: momentFindings,
      rho: { estimate: rho.estimate, low: rho.low, high: rho.high, filterNoise: rho.profile.noise },
      refit: { ...rho.profile.best, gainOverConstantVolatility: gain },
      pathError,
    },
    verdict: [
      ...describeRho({ ...rho, gain }, history.residuals.length),
      describeMoments(moments, rowsPerYear),
      ...describePathError(choices),
    ],
    warnings: warningsOf(history, { ...rho, gain }),
    charts: [likelihoodChart(rho), pathErrorChart(rho)],
  };
}
