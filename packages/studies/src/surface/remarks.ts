// What every study of a surface says of a fit.
import { formatCount, formatList, formatNumber, formatValue } from '@calfarm/core';
import { daysText, labelOf } from '../contracts/remarks.ts';
import { fixName } from '../models/model-study.ts';
import type { Closeness } from './closeness.ts';
import type { Fit } from './fitting.ts';
import { marketOf, type SurfaceContext } from './market.ts';
import { PARAMETERS_PER_SLICE, type Precision } from './precision.ts';
import { fixedIn, type SetupCell, setupOf } from './setup.ts';

export type JudgedFit = Omit<Fit, 'slices' | 'iterations'> & Precision & Closeness & { rmse: number };

// Above this rmse, in points, the misfit is wider than the spread of a liquid option.
const POOR_FIT = 2;

const POOR_FIT_CAUSES = {
  equations: 'Look at the errors by expiry for a shape that it cannot take.',
  heston: 'It has no jumps, so steep short smiles are beyond it: look at the errors by expiry.',
  bates: 'Look for stale quotes among the errors.',
  svi: 'The quotes may be stale, or allow arbitrage themselves: look at the errors by expiry.',
};

export const FELLER_PARAMETERS = ['kappa', 'theta', 'xi'];

export const fellerBinds = ({ feller, fellerRatio }: JudgedFit): boolean =>
  feller && (fellerRatio ?? Infinity) < 1.001;

/** "v0 0.04 ± 0.001, kappa 2 (fixed) and …" */
export function parameterList({ parameters, fixed, standardErrors, undetermined }: JudgedFit): string {
  const describe = (name: string): string => {
    const value = formatNumber(parameters[name] ?? null);
    const error = standardErrors[name] ?? null;
    if (fixed[name] !== undefined) return `${name} ${formatValue(fixed[name])} (fixed)`;
    if (undetermined.includes(name)) return `${name} ${value} (not determined)`;
    return `${name} ${value}${error === null ? '' : ` ± ${formatNumber(error, 2)}`}`;
  };
  return formatList(Object.keys(parameters).map(describe));
}

function undeterminedWarning(
  { model, undetermined, parameterCount }: JudgedFit,
  context: SurfaceContext,
): string {
  const { expiries, quoteCount } = marketOf(context);
  const count =
    ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'][parameterCount - 1] ?? parameterCount;
  const cause =
    quoteCount <= parameterCount
      ? `Fitting ${count} needs more than ${count} quote${parameterCount === 1 ? '' : 's'}.`
      : expiries.length === 1
        ? `One expiry cannot tell ${context.models.searchOf(model) === 'equations' ? 'them' : 'v0, kappa and theta'} apart: add others.`
        : 'A wider range of maturities and strikes may settle it.';
  return `The quotes do not determine ${labelOf(model)}'s ${formatList(undetermined)}: very different values fit about as well. ${cause}`;
}

function thinSlicesWarning(context: SurfaceContext): string | false {
  const thin = marketOf(context).expiries.filter(({ strikes }) => strikes.length <= PARAMETERS_PER_SLICE);
  return (
    thin.length > 0 &&
    `An SVI slice has five parameters, and ${thin.length === 1 ? 'one expiry has' : `${formatCount(thin.length)} expiries have`} no more quotes than that ` +
      `(the first at ${daysText(thin[0])}). A small error there says little, and the wings are a guess.`
  );
}

/** `isExplained` where another warning already gives the cause of a poor fit. */
export function fitWarnings(fit: JudgedFit, context: SurfaceContext, isExplained = false): string[] {
  const label = labelOf(fit.model);
  // Where the Feller condition binds, the first of its parameters that is free stands on that bound.
  const tied = fellerBinds(fit) ? FELLER_PARAMETERS.findLast((name) => fit.fixed[name] === undefined) : null;
  const onBound = fit.onBound.filter((name) => name !== tied);
  // Weights and fixed parameters give up closeness on purpose.
  const isUnhindered = fit.weights === 'equal' && !fit.pull && Object.keys(fit.fixed).length === 0;
  return [
    fit.undetermined.length > 0 && undeterminedWarning(fit, context),
    fit.model === 'svi' && thinSlicesWarning(context),
    onBound.length > 0 &&
      `The search ended on its bound for ${label}'s ${formatList(onBound)}, where standard errors do not hold.`,
    !fit.converged && `The best search for ${label} was still improving slowly when it ran out of steps.`,
    fit.rmse > POOR_FIT &&
      isUnhindered &&
      !isExplained &&
      `${label} fits these quotes poorly. ${POOR_FIT_CAUSES[context.models.searchOf(fit.model)]}`,
  ].filter((warning) => warning !== false);
}

/** Of quotes that were left out, and of parameters that none of the cells' models has. */
export function inputWarnings(cells: Partial<SetupCell>[], context: SurfaceContext): string[] {
  const leftOut = context.data.strike.length - marketOf(context).quoteCount;
  const setups = cells.map((cell) => setupOf(cell, context));
  const idle = [
    ...context.models.parameters
      .filter(
        (name) =>
          fixedIn(cells[0], name) !== undefined && setups.every(({ fixed }) => fixed[name] === undefined),
      )
      .map(fixName),
    ...(['feller', 'pull'] as const).filter(
      (name) => cells.some((cell) => cell[name]) && !setups.some((setup) => setup[name]),
    ),
  ];
  const labels = [...new Set(setups.map(({ model }) => labelOf(model)))];
  return [
    idle.length > 0 &&
      `${formatList(idle)} ${idle.length === 1 ? 'has' : 'have'} no effect on ${labels.join(' or ')}.`,
    leftOut > 0 &&
      `Left out: ${formatCount(leftOut, 'quote')} with a mid price outside the no-arbitrage bounds.`,
  ].filter((warning) => warning !== false);
}

export function inputNotes(cells: Partial<SetupCell>[], { data }: SurfaceContext): string[] {
  return [
    data.weight &&
      !cells.some(({ weights }) => weights === 'column') &&
      "The file's column of weights is not used. surface-fit and surface-price use it with weights: column.",
    cells.some(({ pull }) => pull) &&
      "The pull is towards the whole history's typical fit, so a day's fit rests on later days too.",
  ].filter((note) => typeof note === 'string');
}
