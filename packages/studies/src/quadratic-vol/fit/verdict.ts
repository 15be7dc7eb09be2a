import { formatCount, formatNumber, formatPercent, sweptNames } from '@calfarm/core';
import {
  type FeasibleEdge,
  kurtosis,
  LEAST_P_VALUE,
  localVolatility,
  normalCdf,
  type QuadraticVol,
  type QuadraticVolFit,
  type QuadraticVolHistory,
  type RootConfiguration,
} from '@calfarm/numerics';
import type { FitChoices, FitResults } from '../fitting.ts';

const NORMAL_KURTOSIS = 3;

interface LikelihoodRatio {
  /** Twice the gain in log-likelihood over Black-Scholes. */
  statistic: number;
  /** For normal increments. */
  pValue: number;
  /** Of the fitted increments; 3 for a normal law. */
  kurtosis: number;
  /** Allowing for fat tails, and for volatility that clusters. */
  adjustedPValue: number;
}

/** Tests Black-Scholes against the quadratic family. Both fits are by likelihood. */
export function likelihoodRatio(
  history: QuadraticVolHistory,
  fits: Record<'quadratic' | 'blackScholes', QuadraticVolFit>,
  adjustedPValue: number,
): LikelihoodRatio {
  const statistic = Math.max(2 * (fits.quadratic.logLikelihood - fits.blackScholes.logLikelihood), 0);
  const tails = kurtosis(history.increments(fits.quadratic)) ?? NORMAL_KURTOSIS;
  return { statistic, pValue: tailChance(statistic), kurtosis: tails, adjustedPValue };
}

/** Black-Scholes lies on the edge f(−1) = 0, so the statistic is χ² with 1 or 2 degrees of freedom, evenly. */
function tailChance(statistic: number): number {
  return normalCdf(-Math.sqrt(statistic)) + Math.exp(-statistic / 2) / 2;
}

export interface FitFindings {
  x0: number;
  rootConfiguration: RootConfiguration;
  roots: number[];
  polynomial: Record<'constant' | 'linear' | 'quadratic', number>;
  edges: FeasibleEdge[];
  restarts: { count: number; agreeing: number };
  blackScholesSigma: number;
  /** This and the next are null where the fit that they need has no optimum. */
  likelihoodRatio: LikelihoodRatio | null;
  otherCriterion: {
    criterion: FitChoices['criterion'];
    sigma0: number;
    q: number;
    s: number;
    widestRatio: number;
  } | null;
}

const WIDE_DISAGREEMENT = 2;
export const SIGNIFICANCE = 0.05;

const ROOT_WORDS: Record<RootConfiguration, string> = {
  'complex-roots': 'has no real root',
  'single-root': 'has a double root',
  'two-real-roots': 'has two real roots',
  linear: 'is a line with one root',
  constant: 'is constant',
};

export function verdictOf(findings: FitFindings, fit: QuadraticVol, levels: number[]): string[] {
  const at = (price: number): string =>
    `${formatPercent(localVolatility(fit, price) / price)} at ${formatNumber(price)}`;
  const roots = findings.roots.map((root) => formatNumber(root)).join(' and ');
  return [
    ...(findings.likelihoodRatio ? [testSentence(findings.likelihoodRatio, findings.blackScholesSigma)] : []),
    `The fitted volatility is ${at(fit.x0)}, the first price, with q = ${formatNumber(fit.q)} and s = ${formatNumber(fit.s)}.`,
    `At the lowest and highest prices it is ${at(levels[0])} and ${at(levels[levels.length - 1])}. ` +
      `σ(x) ${ROOT_WORDS[findings.rootConfiguration]}${roots && `, at ${roots}`}.`,
  ];
}

function testSentence({ statistic, adjustedPValue }: LikelihoodRatio, blackScholesSigma: number): string {
  const chance = `p ${adjustedPValue > LEAST_P_VALUE ? '=' : '≤'} ${formatNumber(adjustedPValue, 2)}`;
  const evidence = `likelihood ratio ${formatNumber(statistic, 3)}, ${chance} allowing for fat tails and clustering`;
  const constant = `Black-Scholes at ${formatPercent(blackScholesSigma)}`;
  return adjustedPValue < SIGNIFICANCE
    ? `By likelihood, a quadratic curve beats ${constant} (${evidence}).`
    : `The data show no curve: a quadratic's gain over ${constant} could be luck (${evidence}).`;
}

export function restartSentence({ count, agreeing }: FitFindings['restarts']): string {
  if (count === 1)
    return 'This is one run of the swarm. Sweep restart to see whether others end at the same point.';
  if (agreeing === count) return `All ${formatCount(count)} restarts reach the same loss.`;
  return `${formatCount(agreeing)} of ${formatCount(count)} restarts reach this loss; the others end elsewhere.`;
}

export function criterionWarnings(findings: FitFindings, results: FitResults): string[] {
  const warnings: string[] = [];
  const other = findings.otherCriterion;
  if (other && other.widestRatio > WIDE_DISAGREEMENT) {
    warnings.push(
      `The two criteria disagree: by ${other.criterion}, sigma0 = ${formatPercent(other.sigma0)}, ` +
        `q = ${formatNumber(other.q)} and s = ${formatNumber(other.s)}, and the curves differ by up to a factor ` +
        `of ${formatNumber(other.widestRatio, 2)}. A crash does this; likelihood is then the steadier criterion.`,
    );
  }
  if (results.objective === 'loss' && sweptNames(results).includes('criterion')) {
    warnings.push(
      'The two criteria measure loss in different units, so the best cell does not say which is better. ' +
        'Leave out the objective, or set it to logLikelihood or variationError.',
    );
  }
  return warnings;
}
