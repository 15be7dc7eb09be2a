import { formatCount, formatList, formatNumber, formatPercent, formatShort } from '@calfarm/core';
import { breaksFeller } from '@calfarm/numerics';
import { daysText, labelOf } from '../../contracts/remarks.ts';
import { closenessSentences } from '../closeness.ts';
import { type SurfaceContext } from '../market.ts';
import { FELLER_PARAMETERS, fellerBinds, fitWarnings, parameterList } from '../remarks.ts';
import { POINT } from '../setup.ts';
import type { Findings, ModelFindings } from './findings.ts';
import { profileSentence } from './profiles.ts';

const whose = (findings: Findings): string =>
  findings.models.length > 1 ? `${labelOf(findings.model)}'s` : 'The';

function headline(findings: Findings): string {
  const { models, weights, quotes, expiries, undetermined } = findings;
  const span = expiries.length === 1 ? 'one expiry' : `${formatCount(expiries.length)} expiries`;
  const start = `${labelOf(findings.model)} fits ${formatCount(quotes.length, 'quote')} of ${span}`;
  const errorOf = ({ sse, rmse }: ModelFindings): string =>
    formatShort(weights === 'equal' ? rmse : Math.sqrt(sse / quotes.length));
  const error =
    weights === 'equal'
      ? `an error of ${errorOf(findings)} volatility points (root mean square)`
      : `an error of ${errorOf(findings)} volatility points weighted by ${weights} (${formatShort(findings.rmse)} unweighted)`;
  if (models.length === 1)
    return `${start} with ${error}${undetermined.length > 0 ? ', but the quotes do not determine all its parameters' : ''}.`;
  const others = models.slice(1).map((other) => `${errorOf(other)} for ${labelOf(other.model)}`);
  return `${start} best, with ${error}, against ${formatList(others)}.`;
}

function freedomSentence({ models, slices }: Findings): string {
  const counts = models.map((fit) => `${formatCount(fit.parameterCount)} in ${labelOf(fit.model)}`);
  const caveat = slices
    ? ' SVI describes each smile by itself, and says nothing of how the smiles will move.'
    : '';
  return `More parameters fit more closely, and there are ${formatList(counts)}.${caveat}`;
}

function modelSentence(fit: ModelFindings, { models }: Findings): string {
  return fit.model === 'svi'
    ? 'The SVI prices allow no arbitrage at any strike or maturity.'
    : `${models.length > 1 ? labelOf(fit.model) : 'The best fit'} has ${parameterList(fit)}.`;
}

function weightsSentence(findings: Findings): string {
  const errors = findings.weightings.map(
    ({ weights, rmse }) => `${formatShort(rmse)} points with ${weights} weights`,
  );
  return `Sums under different weights cannot be compared. Unweighted, ${labelOf(findings.model)}'s error is ${formatList(errors)}.`;
}

function restartsSentence({ models }: Findings): string {
  if (models.every(({ restarts }) => restarts === 1))
    return 'One start cannot show whether a better fit exists: sweep restart to see.';
  const [{ restarts, restartsAgreeing }] = models;
  if (models.every((fit) => fit.restartsAgreeing === restarts && fit.restarts === restarts))
    return `${restarts === 2 ? 'Both' : `All ${formatCount(restarts)}`} restarts reach ${models.length > 1 ? "each model's" : 'this'} error, so it is not the luck of a start.`;
  if (models.length === 1)
    return `${formatCount(restartsAgreeing)} of ${formatCount(restarts)} restarts reach this error, and the rest stop at a higher one.`;
  const counts = models.map(
    (fit) => `${formatCount(fit.restartsAgreeing)} of ${formatCount(fit.restarts)} for ${labelOf(fit.model)}`,
  );
  return `The restarts that reach these errors are ${formatList(counts)}.`;
}

function fellerSentence(findings: Findings): string | false {
  const { fellerRatio, fellerRmse, undetermined, fixed } = findings;
  if (fellerRatio === null || undetermined.some((name) => FELLER_PARAMETERS.includes(name))) return false;
  if (fellerBinds(findings) && FELLER_PARAMETERS.some((name) => fixed[name] === undefined))
    return `The Feller condition binds: without it the quotes would choose a ${fixed.xi === undefined ? 'higher xi' : 'lower κθ'}.`;
  const ratio = `${whose(findings)} Feller ratio 2κθ/ξ² is ${formatShort(fellerRatio)}`;
  if (!breaksFeller(findings.parameters)) return `${ratio}, so the variance never reaches 0.`;
  const price =
    fellerRmse === null
      ? ''
      : ` Enforcing the condition raises the error to ${formatShort(fellerRmse)} points.`;
  return `${ratio}, so the variance can reach 0, as in most fits to markets.${price}`;
}

function missSentence(findings: Findings): string {
  const worst = findings.quotes.reduce((found, quote) =>
    Math.abs(quote.error) > Math.abs(found.error) ? quote : found,
  );
  return (
    `${whose(findings)} largest miss is ${formatNumber(Math.abs(worst.error) / POINT, 2)} points, ` +
    `at the strike ${formatNumber(worst.strike, 6)} and ${daysText(worst)}: ` +
    `${formatPercent(worst.modelVol)} against a quoted ${formatPercent(worst.marketVol)}.`
  );
}

export function verdictOf(findings: Findings): string[] {
  const { models, weightings, profiles } = findings;
  return [
    headline(findings),
    ...profiles.map(profileSentence),
    weightings.length > 1 && weightsSentence(findings),
    ...models.map((fit) => modelSentence(fit, findings)),
    ...models.flatMap(closenessSentences),
    models.length > 1 && freedomSentence(findings),
    restartsSentence(findings),
    fellerSentence(findings),
    missSentence(findings),
  ].filter((sentence) => sentence !== false);
}

export function warningsOf({ models, worthlessQuotes }: Findings, context: SurfaceContext): string[] {
  return [
    ...models.flatMap((fit) => fitWarnings(fit, context, worthlessQuotes > 0)),
    ...models
      .filter(({ restarts, restartsAgreeing }) => restarts > 1 && restartsAgreeing === 1)
      .map(
        (fit) =>
          `Only one restart reached ${labelOf(fit.model)}'s best fit, so a better one may exist: run more.`,
      ),
    worthlessQuotes > 0 &&
      `At the quoted volatility, the price is all but 0 for ${formatCount(worthlessQuotes, 'quote')}. No market shows such a volatility, and the search may not reach it: leave those strikes out.`,
  ].filter((warning) => warning !== false);
}
