// The charts of a sweep of fits: models side by side, profiles, and rolling windows.
import { tableChart, timeAxis, xyChart } from '@calfarm/charts';
import { type Chart, formatNumber, type Row } from '@calfarm/core';
import { normalCdf, normalQuantile } from '@calfarm/numerics';
import { groups } from 'd3-array';
import { fixName } from '../model-study.ts';
import type { FitCell, FitParams } from './cell.ts';
import { autocorrelations, formatPValue, type ResidualTests } from './residual-tests.ts';
import { errorName } from './subjects.ts';

export type FitRow = Row<FitParams>;

/** A model's best cell. */
export interface Contender {
  row: FitRow;
  cell: FitCell;
  scores: Float64Array;
  tests: ResidualTests;
  isCoarse?: boolean;
}

/** The best log likelihood at each value of a held parameter, rising. */
export interface Profile {
  name: string;
  points: { value: number; row: FitRow }[];
}

/** Half the 95% quantile of χ² with one degree of freedom. */
export const INTERVAL_DROP = 1.9207;
const COMPARED_MODELS = 6;
const QUANTILE_POINTS = 150;
const CHARTED_LAGS = 30;

export const lowestAic = (rows: FitRow[]): FitRow =>
  rows.reduce((best, row) => (Number(row.metrics.aic) < Number(best.metrics.aic) ? row : best));

const fixed = (value: number | null): string =>
  Number(value).toLocaleString('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1 });

function rankingTable(contenders: Contender[]): Chart {
  const lowest = Number(contenders[0].row.metrics.aic);
  return tableChart({
    title: 'The models, best first',
    caption:
      'ΔAIC is how far its AIC lies above the best. The last three columns are p-values of tests on the residuals: that their law is normal, that they have no memory, and that their sizes do not cluster.',
    header: ['Model', 'Log lik.', 'ΔAIC', 'Law', 'Memory', 'Clusters'],
    rows: contenders.map(({ row: { params, metrics }, tests }) => [
      params.model,
      fixed(metrics.logLikelihood),
      fixed(Number(metrics.aic) - lowest),
      ...[tests.lawPValue, tests.memoryPValue, tests.clusteringPValue].map(formatPValue),
    ]),
  });
}

/** The value is given to the place of the error's second digit. */
export function withError(value: number | null, error: number | null): string {
  if (!value || !error) return formatNumber(value);
  const digits = 2 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error));
  return `${formatNumber(value, Math.min(Math.max(digits, 1), 8))} ± ${formatNumber(error, 2)}`;
}

function estimatesTable(contenders: Contender[]): Chart {
  const names = new Set(
    contenders.flatMap(({ cell }) => cell.subject.model.parameters.map(({ name }) => name)),
  );
  return tableChart({
    title: 'The estimates',
    caption:
      'In yearly units, each with the larger of its standard and its robust error. One without an error is held, on a bound or undetermined.',
    header: ['Parameter', ...contenders.map(({ row }) => row.params.model)],
    rows: [...names].map((name) => [
      name,
      ...contenders.map(({ row: { metrics } }) =>
        metrics[name] === null ? '' : withError(metrics[name], metrics[errorName(name)]),
      ),
    ]),
  });
}

function quantileChart(contenders: Contender[]): Chart {
  const count = contenders[0].scores.length;
  const expected = (rank: number): number => normalQuantile((rank + 0.5) / count);
  // Even in the score, so that every point of the tails is kept.
  const ranks = [
    ...new Set(
      Array.from({ length: QUANTILE_POINTS + 1 }, (_, i) =>
        Math.round(count * normalCdf(expected(0) * (1 - (2 * i) / QUANTILE_POINTS)) - 0.5),
      ),
    ),
  ];
  const x = ranks.map(expected);
  const ends = [expected(0), -expected(0)];
  return xyChart({
    title: 'The residuals against the normal law',
    caption:
      'A model that fits lies on the dashed line. Ends that bend away from it are moves that the model finds too large.',
    x: { title: 'Normal quantile' },
    y: { title: 'Residual score' },
    series: [
      ...contenders.map(({ row, scores }) => {
        const sorted = scores.toSorted();
        return { name: row.params.model, x, y: ranks.map((rank) => sorted[rank]), style: 'points' as const };
      }),
      { name: 'Normal', x: ends, y: ends, style: 'dashed', muted: true },
    ],
  });
}

function clusteringChart(contenders: Contender[]): Chart {
  const margin = normalQuantile(0.975) / Math.sqrt(contenders[0].scores.length);
  return xyChart({
    title: 'The memory of the squared residuals',
    caption: 'Autocorrelations above the shading are clusters of volatility that the model misses.',
    x: { title: 'Lag, in rows' },
    y: { title: 'Autocorrelation' },
    series: contenders.map(({ row, scores }) => {
      const y = autocorrelations(
        scores.map((score) => score * score),
        CHARTED_LAGS,
      );
      return { name: row.params.model, x: y.map((_, i) => i + 1), y, style: 'line-points' as const };
    }),
    rules: [{ y: [-margin, margin] }],
  });
}

export function comparisonCharts(contenders: Contender[]): Chart[] {
  const few = contenders.slice(0, COMPARED_MODELS);
  return [rankingTable(contenders), estimatesTable(few), quantileChart(few), clusteringChart(few)];
}

export function profileChart({ name, points }: Profile): Chart {
  const y = points.map(({ row }) => Number(row.metrics.logLikelihood));
  return xyChart({
    title: `The profile of ${name} in ${points[0].row.params.model}`,
    caption: `The other parameters are fitted anew at each ${fixName(name)}. If the model is true, the values above the line form a 95% interval.`,
    x: { title: name },
    y: { title: 'Log likelihood' },
    series: [
      {
        name: 'Profile',
        x: points.map(({ value }) => value),
        y,
        style: 'line-points',
        cells: points.map(({ row }) => row.index),
      },
    ],
    rules: [{ y: Math.max(...y) - INTERVAL_DROP, label: '95%' }],
  });
}

/** Each parameter of one model, through the windows' ends or, with only one end, their lengths. */
export function rollingCharts(rows: FitRow[], cellOf: (params: FitParams) => FitCell): Chart[] {
  const { subject, context, held } = cellOf(rows[0].params);
  const { axis, values: times } = timeAxis(context.data);
  const byEnd = new Set(rows.map(({ params }) => params.end)).size > 1;
  const xOf = ({ params }: FitRow): number => (byEnd ? times[cellOf(params).end - 1] : Number(params.window));
  const lines = groups(rows, ({ params }) =>
    byEnd && params.window ? `${params.window} rows` : 'Estimate',
  ).map(([name, ofLine]) => ({
    name,
    points: groups(ofLine, xOf)
      .map(([x, same]) => ({ x, row: lowestAic(same) }))
      .sort((a, b) => a.x - b.x),
  }));
  const free = subject.model.parameters.filter(
    ({ name, low, high }) => low < high && held[name] === undefined,
  );
  return free.map(({ name: parameter }) => {
    const shifted = (row: FitRow, errors: number): number =>
      Number(row.metrics[parameter]) + errors * (row.metrics[errorName(parameter)] ?? NaN);
    return xyChart({
      title: `${parameter} of ${subject.model.name}, by window`,
      caption: 'The band reaches two errors either way. Windows that overlap share most of their errors.',
      x: byEnd ? { ...axis, title: 'End of the window' } : { title: 'Rows in the window' },
      y: { title: parameter },
      series: lines.map(({ name, points }) => ({
        name,
        x: points.map(({ x }) => x),
        y: points.map(({ row }) => row.metrics[parameter]),
        cells: points.map(({ row }) => row.index),
      })),
      bands: lines.map(({ name, points }) => ({
        name,
        x: points.map(({ x }) => x),
        low: points.map(({ row }) => shifted(row, -2)),
        high: points.map(({ row }) => shifted(row, 2)),
      })),
    });
  });
}
