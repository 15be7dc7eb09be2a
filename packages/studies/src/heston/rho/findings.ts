import {
  type Conclusion,
  type Context,
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  formatShort,
  type GroupResults,
  sweptNames,
} from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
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

type Yearly = Record<'kappa' | 'theta' | 'xi', number>;

/** Time and variance both scale with the rows, which makes xi scale as the others do. */
function yearlyFit({ profile: { best }, cell: { periodsPerYear } }: RhoEstimate): Yearly {
  return {
    kappa: best.kappa * periodsPerYear,
    theta: best.theta * periodsPerYear,
    xi: best.xi * periodsPerYear,
  };
}

function describeFit(rho: JudgedRho, { residuals, moments }: History): string[] {
  const { estimate, low, high, free, gain, profile, cell } = rho;
  const interval = `from ${formatRho(low)} to ${formatRho(high)}`;
  const year = `at ${formatNumber(cell.periodsPerYear)} rows a year`;
  if (gain < TELLING_GAIN) {
    return [
      `This sweep says nothing about rho: its model does not beat a constant volatility of ${formatPercent(Math.sqrt(moments.theta * cell.periodsPerYear))} (${year}).`,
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
  const yearly = yearlyFit(rho);
  const values = (['kappa', 'theta', 'xi'] as const).map(
    (name) => `${name} = ${formatShort(yearly[name])}${free.includes(name) ? '' : ' (given)'}`,
  );
  return [
    `The likelihood peaks at rho = ${formatRho(estimate)}, with ${formatList(values)} in yearly units (${year}). ${sign}`,
    `Rho's 95% interval is ${interval}: these ${formatCount(residuals.length, 'return')} do not tell the values inside it apart, however fine the grid. It allows ${allowance}.`,
    `Volatility reverts to ${formatPercent(Math.sqrt(yearly.theta))} a year, and a shock to the variance halves in ${formatShort(-Math.LN2 / Math.log1p(-profile.best.kappa))} rows.`,
  ];
}

/** The cells are not at the fit, so their best rho may differ from it. */
function describeCells({ free }: RhoEstimate, results: GroupResults<Cell, MetricName>): string[] {
  const held = free.filter((name) => !sweptNames(results).includes(name));
  if (held.length === 0) return [];
  return [
    `The cells hold ${formatList(held)} at rough estimates from the moments, so trust the fit above over the best cell.`,
  ];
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

function warningsOf(history: History, { profile, gain }: JudgedRho): string[] {
  const { dynamics } = history.moments;
  const warnings: string[] = [];
  if (gain < TELLING_GAIN)
    warnings.push(
      'The model fits these returns no better than constant volatility, under which rho has no meaning.',
    );
  if (profile.noise > 1) {
    warnings.push(
      `The filter's noise (${formatShort(profile.noise)} in log likelihood) widens the interval. ` +
        'Several times more particles would narrow it.',
    );
  }
  if (!dynamics) {
    warnings.push(
      'The data show no stochastic volatility: their returns lack fat tails or clustering. The results rest ' +
        'on the kappa and xi that were given.',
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

type MomentFindings = Record<'mu' | 'theta' | 'kappa' | 'xi' | 'rho', number | null>;

/** Over `rows` rows. */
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
  const rho = estimateRho(results, context);
  if (!rho) return {};
  const { estimate, low, high, profile, cell } = rho;
  const gain = gainOverConstantVolatility(rho, history);
  const perYear = yearlyFit(rho);
  const choices = pathErrorChoices(rho).sort((a, b) => a - b);
  return {
    findings: {
      rho: { estimate, low, high, filterNoise: profile.noise },
      refit: { ...profile.best, perYear, gainOverConstantVolatility: gain },
      moments: {
        ...momentsOver(1, moments),
        periodsPerYear: cell.periodsPerYear,
        perYear: momentsOver(cell.periodsPerYear, moments),
      },
      pathError:
        choices.length > 0 ? { lowestRho: choices[0], highestRho: choices[choices.length - 1] } : null,
    },
    verdict: [
      ...describeFit({ ...rho, gain }, history),
      ...describeCells(rho, results),
      ...describePathError(choices),
    ],
    warnings: warningsOf(history, { ...rho, gain }),
    columns: {
      rhoEstimate: estimate,
      rhoLow: low,
      rhoHigh: high,
      rhoSign: gain < TELLING_GAIN ? 0 : Number(low > 0) - Number(high < 0),
      yearlyKappa: perYear.kappa,
      yearlyTheta: perYear.theta,
      yearlyXi: perYear.xi,
    },
    rank: gain,
    charts: () => [likelihoodChart(rho), ...(choices.length > 0 ? [pathErrorChart(rho)] : [])],
  };
}
