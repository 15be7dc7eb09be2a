import { formatCount, formatNumber, formatPercent } from '@calfarm/cells';
import { HESTON_PARAMETERS } from '@calfarm/numerics';
import { listOf } from '../../wording.ts';
import type { Findings, Parameter } from './findings.ts';
import { DAYS_PER_YEAR, POINT } from './params.ts';

// Above this rmse, in points, the misfit is wider than the spread of a liquid option.
const POOR_FIT = 2;

const FELLER_PARAMETERS: Parameter[] = ['kappa', 'theta', 'xi'];

function parametersSentence({ optima: [best], standardErrors, undetermined }: Findings): string {
  const describe = (name: Parameter): string => {
    const error = standardErrors[name];
    const precision = undetermined.includes(name)
      ? ' (not determined)'
      : error === null
        ? ''
        : ` ± ${formatNumber(error, 2)}`;
    return `${name} ${formatNumber(best[name])}${precision}`;
  };
  return `The best fit has ${listOf(HESTON_PARAMETERS.map(describe))}.`;
}

function restartsSentence({ optima: [best], restarts }: Findings): string {
  if (restarts === 1) return 'One start cannot show whether a better fit exists: sweep restart to see.';
  if (best.restarts === restarts)
    return `All ${formatCount(restarts)} restarts reach this error, so it is not the luck of a start.`;
  return `${formatCount(best.restarts)} of ${formatCount(restarts)} restarts reach this error, and the rest stop at a higher one.`;
}

function fellerSentence({ optima, fellerRatio, onBound }: Findings): string {
  if (optima[0].feller && onBound.includes('xi') && fellerRatio < 1.001) {
    return 'The Feller condition binds: without it the quotes would choose a higher xi.';
  }
  const ratio = `The Feller ratio 2κθ/ξ² is ${formatNumber(fellerRatio, 3)}`;
  if (fellerRatio >= 1) return `${ratio}, so the variance never reaches 0.`;
  const enforced = optima.find(({ feller }) => feller);
  const price = enforced
    ? ` Enforcing the condition raises the error to ${formatNumber(enforced.rmse, 3)} points.`
    : '';
  return `${ratio}, so the variance can reach 0, as in most fits to markets.${price}`;
}

export function verdictOf(findings: Findings): string[] {
  const { optima, quotes, expiries, undetermined } = findings;
  const worst = quotes.reduce((found, quote) =>
    Math.abs(quote.error) > Math.abs(found.error) ? quote : found,
  );
  const span = expiries.length === 1 ? 'one expiry' : `${formatCount(expiries.length)} expiries`;
  const caveat = undetermined.length > 0 ? ', but the quotes do not determine all its parameters' : '';
  return [
    `Heston fits ${formatCount(quotes.length, 'quote')} of ${span} with an error of ${formatNumber(optima[0].rmse, 3)} volatility points (root mean square)${caveat}.`,
    parametersSentence(findings),
    restartsSentence(findings),
    ...(undetermined.some((name) => FELLER_PARAMETERS.includes(name)) ? [] : [fellerSentence(findings)]),
    `The largest miss is ${formatNumber(Math.abs(worst.error) / POINT, 2)} points, at the strike ${formatNumber(worst.strike, 6)} and ` +
      `${formatCount(Math.round(worst.maturity * DAYS_PER_YEAR), 'day')}: ${formatPercent(worst.modelVol)} against a quoted ${formatPercent(worst.marketVol)}.`,
  ];
}

function undeterminedWarning({ undetermined, expiries, quotes }: Findings): string {
  const cause =
    quotes.length <= HESTON_PARAMETERS.length
      ? 'Five parameters need more than five quotes.'
      : expiries.length === 1
        ? 'One expiry cannot tell v0, kappa and theta apart: add others.'
        : 'A wider range of maturities and strikes may settle it.';
  return `The quotes do not determine ${listOf(undetermined)}: very different values fit about as well. ${cause}`;
}

export function warningsOf(findings: Findings): string[] {
  const {
    optima: [best],
    restarts,
    undetermined,
    converged,
    quotesWithoutVolatility,
    worthlessQuotes,
  } = findings;
  const onBound = findings.onBound.filter((name) => !(best.feller && name === 'xi'));
  return [
    undetermined.length > 0 && undeterminedWarning(findings),
    onBound.length > 0 &&
      `The search ended on its bound for ${listOf(onBound)}, where standard errors do not hold.`,
    !converged && 'The best search was still improving slowly when it ran out of steps.',
    restarts > 1 &&
      best.restarts === 1 &&
      'Only one restart reached the best fit, so a better one may exist: run more.',
    worthlessQuotes > 0 &&
      `At the quoted volatility, the price is all but 0 for ${formatCount(worthlessQuotes, 'quote')}. No market shows such a volatility, and the search may not reach it: leave those strikes out.`,
    best.rmse > POOR_FIT &&
      worthlessQuotes === 0 &&
      'Heston fits these quotes poorly. It has no jumps, so steep short smiles are beyond it: look at the errors by expiry.',
    quotesWithoutVolatility > 0 &&
      `Left out: ${formatCount(quotesWithoutVolatility, 'quote')} with a mid price outside the no-arbitrage bounds.`,
  ].filter((warning) => warning !== false);
}
