import {
  type Conclusion,
  type Context,
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  formatShort,
  type GroupResults,
} from '@calfarm/core';
import { periodsPerYear, type PriceSeries } from '@calfarm/market-data';
import type { HestonMoments } from '@calfarm/numerics';
import { likelihoodChart, pathErrorChart } from './charts.ts';
import { type Cell, type History, historyOf, type MetricName } from './history.ts';
import { estimateRho, type RhoEstimate } from './rho-estimate.ts';

/** Half the 95% point of chi-squared with three degrees of freedom, for kappa, xi and rho. */
const TELLING_GAIN = 3.907;

/** The share of unchanged prices above which they count as stale or coarsely rounded. */
const STALE_SHARE = 0.2;

const formatRho = (rho: number): string => formatNumber(Number(rho.toFixed(2)));

/** With its gain in log likelihood over constant volatility. */
type JudgedRho = RhoEstimate & { gain: number };

const missesPeak = ({ estimate, profile }: RhoEstimate): boolean =>
  estimate < profile.low || estimate > profile.high;

function describeRho(rho: JudgedRho, returns: number): string[] {
  const { estimate, low, high, free, gain, profile } = rho;
  const interval = `from ${formatRho(low)} to ${formatRho(high)}`;
  if (gain < TELLING_GAIN) {
    return [
      'This sweep says nothing about rho: its model does not beat constant volatility.',
      `The likelihood peaks at rho = ${formatRho(estimate)}, but neither that nor its interval, ${interval}, can be trusted.`,
    ];
  }
  const sign =
    high < 0
      ? 'The data can tell that rho is negative: volatility rises when the price falls.'
      : low > 0
        ? 'The data can tell that rho is positive: volatility rises with the price.'
        : 'The data cannot tell the sign of rho.';
  const allowance =
    free.length > 0
      ? `for the filter's noise and for not knowing ${formatList(free)}`
      : "for the filter's noise, and takes kappa, theta and xi as known";
  if (missesPeak(rho)) {
    return [
      `On this grid the likelihood peaks at rho = ${formatRho(estimate)}, but it is clearly higher off the grid, ` +
        `at rho = ${formatRho(profile.best.rho)}.${high < 0 || low > 0 ? ` ${sign}` : ''}`,
      `The 95% interval ${interval} holds both peaks. It allows ${allowance}.`,
    ];
  }
  return [
    `The likelihood peaks at rho = ${formatRho(estimate)}, with a 95% interval ${interval}. ${sign}`,
    `These ${formatCount(returns, 'return')} do not tell the values inside that interval apart, however ` +
      `fine the grid. It allows ${allowance}.`,
  ];
}

function describeMoments({ theta, dynamics }: HestonMoments, rowsPerYear: number): string {
  const level =
    `Volatility averages ${formatPercent(Math.sqrt(theta * rowsPerYear))} a year ` +
    `(at ${formatNumber(rowsPerYear)} rows a year).`;
  if (!dynamics) return `${level} By their moments the data show no stochastic volatility.`;
  const { kappa, xi, rho } = dynamics;
  return (
    `${level} The moments give kappa = ${formatShort(kappa)} and xi = ${formatShort(xi)} per row, so a shock to the ` +
    `variance halves in ${formatShort(-Math.LN2 / Math.log1p(-kappa))} rows, and a rough rho of ${formatRho(rho)}.`
  );
}

/** `choices` are the replicates' best rho by path error, in rising order. */
function describePathError(choices: number[]): string[] {
  if (choices.length === 0) return [];
  const first = formatRho(choices[0]);
  const last = formatRho(choices[choices.length - 1]);
  const found =
    choices.length === 1
      ? `at rho = ${first}; another replicate may put it anywhere`
      : `${first === last ? `at rho = ${first}` : `anywhere from rho = ${first} to ${last}`} ` +
        `in ${formatCount(choices.length, 'replicate')}`;
  return [`The path error is lowest ${found}. It measures the luck of a simulated path, not rho.`];
}

function warningsOf(history: History, rho: JudgedRho | null): string[] {
  const { theta, dynamics } = history.moments;
  const warnings = rho ? warningsOfRho(rho) : [];
  if (!dynamics) {
    warnings.push(
      'The data show no stochastic volatility: their returns lack fat tails or clustering. The results rest ' +
        'on the kappa and xi that were given.',
    );
  } else if (dynamics.xi ** 2 > 2 * dynamics.kappa * theta) {
    warnings.push(
      `At the moment estimates xi² is ${formatShort(dynamics.xi ** 2 / (2 * dynamics.kappa * theta))} times ` +
        '2·kappa·theta, so the variance often reflects at 0. The moment formulas ignore that, and are rough.',
    );
  }
  const unchanged =
    history.residuals.filter((residual) => residual === -history.mu).length / history.residuals.length;
  if (unchanged > STALE_SHARE) {
    warnings.push(
      `The price does not change in ${formatPercent(unchanged, 0)} of the rows. The model takes that for a ` +
        'variance near 0, which distorts every estimate. Use longer bars, or prices with more digits.',
    );
  }
  if (history.residuals.length < 250) {
    warnings.push(`${formatCount(history.residuals.length, 'return')} are too few for reliable estimates.`);
  }
  return warnings;
}

function warningsOfRho(rho: JudgedRho): string[] {
  const { profile, free, gain } = rho;
  const warnings: string[] = [];
  if (gain < TELLING_GAIN) {
    warnings.push(
      'The model fits these returns no better than constant volatility, under which rho has no meaning.',
    );
  }
  if (missesPeak(rho)) {
    const { best } = profile;
    const refitted = free.map((name) => `, ${name} = ${formatShort(best[name])}`).join('');
    warnings.push(
      `The likelihood is clearly higher outside this grid, at rho = ${formatRho(best.rho)}${refitted}. ` +
        'The interval was widened to hold both peaks. Sweep again with those values.',
    );
  }
  if (profile.noise > 1) {
    warnings.push(
      `The filter's noise (${formatShort(profile.noise)} in log likelihood) widens the interval. ` +
        'Several times more particles would narrow it.',
    );
  }
  return warnings;
}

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
