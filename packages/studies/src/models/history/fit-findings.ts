// What a sweep of fits means: which model is best, how well it is known, and whether it fits at all.
import {
  type Conclusion,
  formatCount,
  formatList,
  formatNumber,
  formatShort,
  type GroupResults,
  sweptNames,
} from '@calfarm/core';
import { type HistoryFit, reviewFit, type Values } from '@calfarm/models';
import { groups } from 'd3-array';
import { fixName, valuesOf } from '../model-study.ts';
import type { FitCell, FitParams } from './cell.ts';
import {
  comparisonCharts,
  type Contender,
  type FitRow,
  INTERVAL_DROP,
  lowestAic,
  type Profile,
  profileChart,
  rollingCharts,
  withError,
} from './fit-charts.ts';
import { describeResiduals, testResiduals } from './residual-tests.ts';
import { errorName, nameRow } from './subjects.ts';

/** Restarts agree if their log likelihoods are this close. */
const SAME_HEIGHT = 0.05;
/** Burnham and Anderson's rule: a model within 2 of the best has as much support. */
const CLOSE_AIC = 2;
const NAMED_MODELS = 4;

const estimatesOf = (row: FitRow, cell: FitCell): Values =>
  valuesOf(cell.subject.model, row.metrics as FitParams);

function describeRanking([best, ...others]: Contender[], data: string): string {
  const { model } = best.row.params;
  const likelihood = `a log likelihood of ${Number(best.row.metrics.logLikelihood).toFixed(2)}`;
  if (others.length === 0) return `On ${data}, ${model} reaches ${likelihood}.`;
  const gaps = others.map(({ row }) => ({
    name: row.params.model,
    gap: Number(row.metrics.aic) - Number(best.row.metrics.aic),
  }));
  const margins = formatList(
    gaps.slice(0, NAMED_MODELS).map(({ name, gap }) => `${formatShort(gap)} below that of ${name}`),
  );
  const close = gaps.filter(({ gap }) => gap < CLOSE_AIC).map(({ name }) => name);
  const doubt = close.length > 0 ? ` That is too little to tell it from ${formatList(close, 'or')}.` : '';
  return `On ${data}, ${model} is the best of ${others.length + 1} models, with ${likelihood}. Its AIC is ${margins}.${doubt}`;
}

function describeEstimates({ row, cell }: Contender, fit: HistoryFit): string {
  const estimates = Object.entries(fit.values).map(([name, value]) =>
    fit.free.includes(name)
      ? `${name} ${withError(value, row.metrics[errorName(name)])}`
      : `${name} ${formatNumber(value)} (held)`,
  );
  if (estimates.length === 0) return 'It has no parameters.';
  return `Its parameters are ${formatList(estimates)}. They are yearly, at ${formatShort(cell.params.periodsPerYear)} rows a year, and each error is the larger of the standard and the robust one.`;
}

/** Among the cells that differ from `best` in their restart alone. */
function restartsOf(best: FitRow, rows: FitRow[]): { count: number; agreeing: number; lowest: number } {
  const key = ({ params }: FitRow): string => JSON.stringify({ ...params, restart: 0 });
  const heights = rows
    .filter((row) => key(row) === key(best))
    .map(({ metrics }) => Number(metrics.logLikelihood));
  const gaps = heights.map((height) => Number(best.metrics.logLikelihood) - height);
  return {
    count: gaps.length,
    agreeing: gaps.filter((gap) => gap < SAME_HEIGHT).length,
    lowest: Math.max(...gaps),
  };
}

function describeRestarts({ count, agreeing, lowest }: ReturnType<typeof restartsOf>): string {
  if (count === 1)
    return 'There was one restart. Sweep restart to see whether others reach the same maximum.';
  if (agreeing === count) return `${count === 2 ? 'Both' : `All ${count}`} restarts agree on this maximum.`;
  const advice = agreeing === 1 ? ' A higher one may exist: try more restarts.' : '';
  return `The restarts disagree: ${agreeing} of ${count} reached this maximum, and the worst ended ${formatShort(lowest)} lower.${advice}`;
}

function warningsOf({ row, cell, isCoarse }: Contender, fit: HistoryFit): string[] {
  const { name: model, parameters } = cell.subject.model;
  const warnings = parameters
    .filter(({ name }) => fit.onBounds.includes(name))
    .map(
      ({ name, low }) =>
        `In ${model}, ${name} ends on its ${fit.values[name] === low ? 'lower' : 'upper'} bound, ${formatNumber(fit.values[name])}. It has no error, and the others' errors take it as known.`,
    );
  if (fit.undetermined.length > 0)
    warnings.push(
      `In ${model}, the prices leave ${formatList(fit.undetermined)} undetermined: very different values fit about as well.`,
    );
  if (isCoarse)
    warnings.push(
      `In ${model}, the hidden state reverts within two rows, so the likelihood and the estimates are inaccurate. Use more frequent prices.`,
    );
  if (row.metrics.converged === 0)
    warnings.unshift(
      `The fit of ${model} has not converged, so its likelihood may go higher. Try more restarts, or narrower bounds.`,
    );
  return warnings;
}

function profilesOf({ cell }: Contender, rows: FitRow[], swept: string[]): Profile[] {
  const { name: model, parameters } = cell.subject.model;
  const own = rows.filter(({ params }) => params.model === model);
  return parameters
    .filter(({ name }) => swept.includes(fixName(name)))
    .map(({ name }) => ({
      name,
      points: groups(own, ({ params }) => Number(params[fixName(name)]))
        .map(([value, same]) => ({ value, row: lowestAic(same) }))
        .sort((a, b) => a.value - b.value),
    }));
}

function describeProfile({ name, points }: Profile): string {
  const heights = points.map(({ row }) => Number(row.metrics.logLikelihood));
  const top = Math.max(...heights);
  const inside = points
    .filter((_, i) => heights[i] >= top - INTERVAL_DROP)
    .map(({ value }) => formatNumber(value));
  const kept =
    inside.length === 1 ? 'no other value tried is' : `those from ${inside[0]} to ${inside.at(-1)} are`;
  const isOpen = [heights[0], heights[heights.length - 1]].some((height) => height >= top - INTERVAL_DROP);
  const advice = isOpen ? ` The interval reaches the end of ${fixName(name)}, so widen that.` : '';
  return `The profile of ${name} is highest at ${formatNumber(points[heights.indexOf(top)].value)}, and ${kept} within its 95% interval.${advice}`;
}

export function concludeFits(
  results: GroupResults<FitParams>,
  cellOf: (params: FitParams) => FitCell,
): Conclusion {
  const all = results.rows();
  const answered = all.filter(({ error }) => error === null);
  if (answered.length === 0) return { verdict: [`No model could be fitted. ${all[0].error}`] };

  // Likelihoods compare only on the same rows: the longest window, and of those the latest.
  const windows = groups(answered, ({ params }) => `${params.window} ${params.end}`).map(([, rows]) => ({
    rows,
    cell: cellOf(rows[0].params),
  }));
  const [{ rows, cell: window }] = windows.sort(
    ({ cell: a }, { cell: b }) => b.end - b.first - (a.end - a.first) || b.end - a.end,
  );
  const contenders = groups(rows, ({ params }) => params.model)
    .map(([, own]) => lowestAic(own))
    .sort((a, b) => Number(a.metrics.aic) - Number(b.metrics.aic))
    .map((row): Contender => {
      const cell = cellOf(row.params);
      const { scores, isCoarse } = cell.explain(estimatesOf(row, cell));
      return { row, cell, scores, isCoarse, tests: testResiduals(scores) };
    });
  const fits = contenders.map(
    ({ row, cell }) => reviewFit(cell.subject, cell.history, cell.held, estimatesOf(row, cell)) ?? cell.fit(),
  );
  const [best] = contenders;
  const [fit] = fits;
  const { model } = best.row.params;
  const restarts = restartsOf(best.row, rows);
  const profiles = profilesOf(best, rows, sweptNames(results));
  const { data } = window.context;
  const span = `${formatCount(window.end - window.first, 'price')} from ${nameRow(data, window.first)} to ${nameRow(data, window.end - 1)}`;
  const unconverged = answered.filter(({ metrics }) => metrics.converged === 0).length;

  return {
    findings: {
      model,
      parameters: fit.values,
      standardErrors: fit.standardErrors,
      robustErrors: fit.robustErrors,
      converged: best.row.metrics.converged === 1,
      onBounds: fit.onBounds,
      undetermined: fit.undetermined,
      restarts: { count: restarts.count, agreeing: restarts.agreeing },
      residuals: best.tests,
      models: contenders.map(({ row: { params, metrics }, tests }) => ({
        model: params.model,
        logLikelihood: metrics.logLikelihood,
        aic: metrics.aic,
        bic: metrics.bic,
        fits: tests.fits,
      })),
    },
    verdict: [
      describeRanking(contenders, span),
      describeEstimates(best, fit),
      describeResiduals(model, best.tests, contenders.length > 1),
      describeRestarts(restarts),
      ...profiles.map(describeProfile),
      ...(windows.length > 1
        ? [
            `These figures are of the longest and latest of ${windows.length} windows. Cells with different windows are not ranked against each other.`,
          ]
        : []),
    ],
    warnings: [
      ...contenders.flatMap((each, i) => warningsOf(each, fits[i])),
      ...(unconverged > 0 && answered.length > 1
        ? [
            `${unconverged} of ${formatCount(answered.length, 'fit')} did not converge. Their converged column is 0.`,
          ]
        : []),
    ],
    columns: { fits: best.tests.fits },
    charts: () => [
      ...comparisonCharts(contenders),
      ...profiles.map(profileChart),
      ...(windows.length > 1
        ? rollingCharts(
            answered.filter(({ params }) => params.model === model),
            cellOf,
          )
        : []),
    ],
  };
}
