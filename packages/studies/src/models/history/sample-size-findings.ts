// What fits to simulated histories say of each parameter: its bias, its spread and the coverage of its intervals.
import { tableChart, xyChart } from '@calfarm/charts';
import {
  type Chart,
  type Conclusion,
  formatCount,
  formatList,
  formatNumber,
  formatParams,
  formatPercent,
  formatShort,
  type GroupResults,
  type Row,
  sweptNames,
} from '@calfarm/core';
import { mean, normalQuantile, quantile, standardDeviation } from '@calfarm/numerics';
import { groups } from 'd3-array';
import type { ChosenModels } from '../model-study.ts';
import { errorName } from './subjects.ts';

export const estimateName = (name: string): string => `${name}Estimate`;

const CONFIDENCE = 0.95;
/** In standard errors of the experiment itself. Several parameters are judged, so two would cry wolf. */
const BEYOND_CHANCE = 3;
const FEWEST_REPLICATES = 30;
/** Of the swept truths and models. */
const REPORTED_SETTINGS = 12;

interface Accuracy {
  parameter: string;
  rows: number;
  truth: number;
  fits: number;
  median: number;
  bias: number;
  /** The standard deviation of the estimates. Null for a single one. */
  spread: number | null;
  /** The 5% and 95% quantiles. */
  low: number;
  high: number;
  /** The fits that gave an error. */
  intervals: number;
  coverage: number | null;
}

function accuracyOf(parameter: string, cells: Row[]): Accuracy {
  const truth = Number(cells[0].params[parameter]);
  const estimates = cells.map(({ metrics }) => Number(metrics[estimateName(parameter)]));
  const covered = cells.flatMap(({ metrics }, i) => {
    const error = metrics[errorName(parameter)];
    return error === null
      ? []
      : [Number(Math.abs(estimates[i] - truth) <= normalQuantile((1 + CONFIDENCE) / 2) * error)];
  });
  return {
    parameter,
    rows: Number(cells[0].params.rows),
    truth,
    fits: cells.length,
    median: quantile(estimates, 0.5),
    bias: mean(estimates) - truth,
    spread: cells.length > 1 ? standardDeviation(estimates) : null,
    low: quantile(estimates, 0.05),
    high: quantile(estimates, 0.95),
    intervals: covered.length,
    coverage: covered.length > 0 ? mean(covered) : null,
  };
}

const coverageError = (intervals: number): number => Math.sqrt((CONFIDENCE * (1 - CONFIDENCE)) / intervals);

function describe(accuracies: Accuracy[], model: string): string[] {
  const { rows, fits } = accuracies[0];
  const ranges = accuracies.map(
    ({ parameter, truth, low, high }) =>
      `${parameter} between ${formatShort(low)} and ${formatShort(high)} (truly ${formatShort(truth)})`,
  );
  if (fits < FEWEST_REPLICATES) {
    const medians = accuracies.map(
      ({ parameter, truth, median }) => `${parameter} ${formatShort(median)} (truly ${formatShort(truth)})`,
    );
    return [
      `With ${formatCount(rows, 'row')} of ${model}, the median estimates are ${formatList(medians)}.`,
      `To judge bias and coverage, sweep replicate over at least ${FEWEST_REPLICATES} values; there ${fits === 1 ? 'was' : 'were'} ${fits}.`,
    ];
  }
  const biased = accuracies
    .filter(({ bias, spread }) => Math.abs(bias) > (BEYOND_CHANCE * Number(spread)) / Math.sqrt(fits))
    .map(
      ({ parameter, bias, truth }) =>
        `${parameter} is too ${bias > 0 ? 'high' : 'low'} by ${formatShort(Math.abs(bias))}${truth === 0 ? '' : ` (${formatPercent(Math.abs(bias / truth), 0)})`}`,
    );
  const short = accuracies
    .filter(
      ({ coverage, intervals }) =>
        coverage !== null && coverage < CONFIDENCE - BEYOND_CHANCE * coverageError(intervals),
    )
    .map(({ parameter, coverage }) => `${formatPercent(coverage, 0)} of the time for ${parameter}`);
  return [
    `With ${formatCount(rows, 'row')} of ${model}, nine in ten of ${formatCount(fits, 'fit')} put ${formatList(ranges)}.`,
    biased.length > 0
      ? `On average ${formatList(biased)}.`
      : 'No estimate is biased by more than these fits can tell from chance.',
    short.length > 0
      ? `The 95% intervals hold the truth only ${formatList(short)}.`
      : 'The 95% intervals hold the truth about as often as they should.',
  ];
}

function charts(accuracies: Accuracy[]): Chart[] {
  const table = tableChart({
    title: 'The accuracy of the estimates',
    caption:
      'The bias is the mean estimate less the truth, and the spread their standard deviation. Coverage is how often a 95% interval held the truth.',
    header: ['Parameter', 'Rows', 'Truth', 'Median', 'Bias', 'Spread', 'Coverage'],
    rows: accuracies.map((each) => [
      each.parameter,
      formatCount(each.rows),
      ...[each.truth, each.median, each.bias, each.spread].map((value) => formatNumber(value, 3)),
      formatPercent(each.coverage, 0),
    ]),
  });
  const byParameter = groups(accuracies, ({ parameter }) => parameter);
  const x = byParameter[0][1].map(({ rows }) => rows);
  if (x.length < 2) return [table];
  const axis = { title: 'Rows', scale: 'log' } as const;
  const estimates = byParameter.map(([name, own]) =>
    xyChart({
      title: `The estimates of ${name}`,
      caption: 'Their median, and the band that holds nine in ten of them.',
      x: axis,
      y: { title: name },
      series: [{ name, x, y: own.map(({ median }) => median), style: 'line-points' }],
      bands: [{ name, x, low: own.map(({ low }) => low), high: own.map(({ high }) => high) }],
      rules: [{ y: own[0].truth, label: 'truth' }],
    }),
  );
  const coverage = xyChart({
    title: 'The coverage of 95% intervals',
    caption: `How often the estimate lay within 1.96 standard errors of the truth. Chance alone moves it by about ${formatPercent(coverageError(accuracies[0].fits))}.`,
    x: axis,
    y: { title: 'Coverage', percent: true },
    series: byParameter.map(([name, own]) => ({
      name,
      x,
      y: own.map((each) => each.coverage),
      style: 'line-points',
    })),
    rules: [{ y: CONFIDENCE }],
  });
  return [table, ...estimates, coverage];
}

export function concludeSampleSize(results: GroupResults, chosen: ChosenModels): Conclusion {
  const all = results.rows();
  const answered = all.filter(({ error }) => error === null);
  if (answered.length === 0) return { verdict: [`No history could be fitted. ${all[0].error}`] };
  const others = sweptNames(results).filter((name) => name !== 'rows' && name !== 'replicate');
  const settings = groups(answered, ({ params }) => formatParams(params, others)).map(([label, cells]) => {
    const model = chosen.named(String(cells[0].params.model));
    const lengths = groups(cells, ({ params }) => Number(params.rows)).sort(([a], [b]) => a - b);
    const free = model.parameters.filter(({ low, high }) => low < high);
    return {
      label,
      model: model.name,
      accuracy: free.flatMap(({ name }) => lengths.map(([, same]) => accuracyOf(name, same))),
    };
  });
  const reported = settings.slice(0, REPORTED_SETTINGS).filter(({ accuracy }) => accuracy.length > 0);
  if (reported.length === 0) return { verdict: ['The model has no parameter to estimate.'] };
  const [{ label, model, accuracy }] = reported;
  const longest = accuracy.filter(({ rows }) => rows === accuracy.at(-1)?.rows);
  const lacking = longest.filter(({ intervals, fits }) => intervals < CONFIDENCE * fits);
  const unconverged = answered.filter(({ metrics }) => metrics.converged === 0).length;
  const drawn = charts(accuracy);
  return {
    findings: { model, accuracy, ...(settings.length > 1 && { settings: reported }) },
    verdict: [
      ...describe(longest, model),
      ...(settings.length > 1 ? [`That is at ${label}, the first of ${settings.length} settings.`] : []),
    ],
    warnings: [
      ...lacking.map(
        ({ parameter, intervals, fits }) =>
          `In ${fits - intervals} of ${formatCount(fits, 'fit')}, ${parameter} ended on a bound or was undetermined. Its coverage counts only the others.`,
      ),
      ...(unconverged > 0
        ? [`${unconverged} of ${formatCount(answered.length, 'fit')} did not converge.`]
        : []),
    ],
    charts: [
      ...drawn,
      ...reported
        .slice(1)
        .map((other) => ({ ...charts(other.accuracy)[0], title: `The accuracy at ${other.label}` })),
    ],
  };
}
