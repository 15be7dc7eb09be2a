import { metricChart, timeAxis, xyChart } from '@calfarm/charts';
import {
  type Chart,
  type Conclusion,
  type Context,
  defineStudy,
  formatCount,
  formatNumber,
  formatPercent,
  type GroupResults,
  InputError,
  type Metric,
  type Row,
  sweptNames,
} from '@calfarm/core';
import { type PriceSeries, requirePositive } from '@calfarm/market-data';
import { dieboldMariano, fitLastWindow, forecastErrors, normalCdf } from '@calfarm/numerics';
import * as z from 'zod';

const params = {
  scoreRows: z.int().positive().default(252).describe('How many of the last rows are forecast and scored.'),
  horizon: z.int().positive().default(1).describe('Rows from the end of a window to the row it forecasts.'),
  degree: z.int().min(0).max(10).describe('The degree of the polynomial in time: 1 is a straight line.'),
  window: z.int().positive().describe('Rows in each fit. It must be above the degree.'),
};

const metrics = {
  forecastRmse: { description: "The forecasts' root mean square error, in log price.", best: 'lowest' },
  randomWalkRmse: { description: 'The same error when the last known price is the forecast.' },
  skill: {
    description: "The share of the random walk's error that the trend removes. Negative when it does worse.",
    best: 'highest',
    percent: true,
  },
  forecast: { description: 'The price that the last window forecasts, at the horizon past the end.' },
  rSquared: {
    description: "The share of the last window's variance that its fit explains.",
    best: 'highest',
  },
} satisfies Record<string, Metric>;

type Cell = z.output<z.ZodObject<typeof params>>;
type MetricName = keyof typeof metrics;

function logPricesOf(context: Context<PriceSeries>): Float64Array {
  return context.memo('logPrices', 'close', () => context.data.close.map(Math.log));
}

/** Forecast minus outcome in log price, for each scored row. */
function errorsOf(
  cell: Cell,
  context: Context<PriceSeries>,
): { trend: Float64Array; randomWalk: Float64Array } {
  const logPrices = logPricesOf(context);
  return {
    trend: forecastErrors(logPrices, cell, cell.scoreRows),
    // The mean of a window of one row is the last known value.
    randomWalk: forecastErrors(logPrices, { ...cell, degree: 0, window: 1 }, cell.scoreRows),
  };
}

const CURVE_POINTS = 100;
const FEWEST_ROWS_SHOWN = 60;

function scoreCharts(results: GroupResults<Cell, MetricName>): Chart[] {
  const { min, max } = results.statistics('randomWalkRmse');
  // Skill has no lower bound, so a few wild fits flatten its chart. It is drawn only where it has to rank.
  const score =
    min === max
      ? metricChart(results, {
          metric: 'forecastRmse',
          caption: `The forecasts' error in log price. To beat the random walk it must be below ${formatNumber(min)}.`,
        })
      : metricChart(results, { metric: results.objective === 'skill' ? 'skill' : 'forecastRmse' });
  return [score, metricChart(results, { metric: 'rSquared' })].filter((chart) => chart !== null);
}

function fitChart(cell: Cell, context: Context<PriceSeries>): Chart {
  const { degree, window, horizon } = cell;
  const { close } = context.data;
  const { axis, values } = timeAxis(context.data);
  const fit = fitLastWindow(logPricesOf(context), cell);
  const shown = Math.min(close.length, Math.max(Math.ceil(1.25 * window), 3 * horizon, FEWEST_ROWS_SHOWN));
  const x = values.subarray(-shown);
  const lastX = x[shown - 1];
  const xOf = (t: number): number =>
    t <= window ? x[shown - 1 - window + t] : lastX + ((t - window) * (lastX - x[0])) / (shown - 1);
  const curve = (from: number, rows: number): { x: number[]; y: number[] } => {
    const steps = Math.min(rows, CURVE_POINTS);
    const times = Array.from({ length: steps + 1 }, (_, i) => from + (i && Math.round((rows * i) / steps)));
    return { x: times.map(xOf), y: times.map((t) => Math.exp(fit.at(t))) };
  };
  return xyChart({
    title: 'The last window and its forecast',
    caption: `Degree ${degree} over ${formatCount(window, 'row')}, carried ${formatCount(horizon, 'row')} ahead.`,
    x: axis,
    y: { title: 'Price' },
    series: [
      { name: 'Prices', x, y: close.subarray(-shown), muted: true },
      { name: 'Fit', ...curve(1, window - 1) },
      { name: 'Forecast', ...curve(window, horizon), style: 'dashed' },
    ],
  });
}

function errorChart(cell: Cell, context: Context<PriceSeries>): Chart {
  const { axis, values } = timeAxis(context.data);
  const x = values.subarray(-cell.scoreRows);
  const errors = errorsOf(cell, context);
  return xyChart({
    title: 'Forecast errors',
    caption: `Each scored row, forecast from ${formatCount(cell.horizon, 'row')} earlier.`,
    x: axis,
    y: { title: 'Forecast minus outcome, in log price' },
    series: [
      { name: 'Random walk', x, y: errors.randomWalk, muted: true },
      { name: 'Trend', x, y: errors.trend },
    ],
    rules: [{ y: 0 }],
  });
}

const ERRORS_NOTE = 'These standard errors assume independent residuals, so for prices they are too small.';

/** Fewer stretches of one horizon than this leave the variance of the test unknown. */
const FEWEST_STRETCHES = 10;

/** One-sided, and multiplied by the number of cells that had a chance to win (Bonferroni). */
function chanceOfLuck(cell: Cell, cells: number, context: Context<PriceSeries>): number | null {
  if (cell.scoreRows < FEWEST_STRETCHES * cell.horizon) return null;
  const errors = errorsOf(cell, context);
  const statistic = dieboldMariano(errors.trend, errors.randomWalk, cell.horizon);
  return statistic === null ? null : Math.min(1, cells * normalCdf(-statistic));
}

function describeSkill(
  { params, metrics }: Row<Cell, MetricName>,
  cells: number,
  pValue: number | null,
): string[] {
  const { skill, forecastRmse, randomWalkRmse } = metrics;
  if (skill === null) {
    return [
      'The price is constant over the scored horizons, so the random walk is exact and no trend can beat it.',
    ];
  }
  const model = `${cells > 1 ? 'The best trend' : 'The trend'} (degree ${params.degree}, window ${params.window})`;
  const errors =
    `${formatCount(params.horizon, 'row')} ahead its error in log price is ${formatNumber(forecastRmse)}, ` +
    `against ${formatNumber(randomWalkRmse)} for the last known price.`;
  if (skill <= 0) return [`${model} does not beat the random walk: ${errors}`];
  const test = `Diebold-Mariano test, allowing for ${formatCount(cells, 'cell')} tried`;
  return [
    `${model} beats the random walk by ${formatPercent(skill)}: ${errors}`,
    pValue === null
      ? 'The scored rows hold too few independent errors to say whether that is luck.'
      : pValue < 0.05
        ? `That is unlikely to be luck (p ${pValue < 0.001 ? '< 0.001' : `= ${formatNumber(pValue, 2)}`} by the ${test}), though it may be only the market's drift, which the random walk leaves out.`
        : `That could well be luck (p = ${formatNumber(pValue, 2)} by the ${test}).`,
  ];
}

function describeForecast({ params, metrics }: Row<Cell, MetricName>, { close }: PriceSeries): string[] {
  if (metrics.forecast === null) return [];
  return [
    `From a last price of ${formatNumber(close[close.length - 1], 5)} it forecasts ` +
      `${formatNumber(metrics.forecast, 5)} in ${formatCount(params.horizon, 'row')}.`,
  ];
}

function warningsOf(results: GroupResults<Cell, MetricName>): string[] {
  const { objective } = results;
  if (objective === 'rSquared') return ['rSquared rises with the degree, and says nothing about forecasts.'];
  return sweptNames(results)
    .filter((name) => objective === 'forecastRmse' && ['horizon', 'scoreRows'].includes(name))
    .map(
      (name) => `Errors do not compare across values of ${name}. Set objective: skill to rank these cells.`,
    );
}

function conclude(results: GroupResults<Cell, MetricName>, context: Context<PriceSeries>): Conclusion {
  const { best, cells } = results;
  if (!best) {
    return {
      findings: { fit: null, randomWalk: null },
      verdict: [`No cell has a value for ${results.objective}: the price is constant where it is measured.`],
    };
  }
  const { coefficients, standardErrors } = fitLastWindow(logPricesOf(context), best.params);
  const { skill } = best.metrics;
  const pValue = chanceOfLuck(best.params, cells, context);
  return {
    findings: {
      fit: { theta: coefficients, standardErrors, note: ERRORS_NOTE },
      randomWalk: { beaten: skill !== null && skill > 0, skill, pValue },
    },
    verdict: [...describeSkill(best, cells, pValue), ...describeForecast(best, context.data)],
    warnings: warningsOf(results),
    charts: scoreCharts(results),
  };
}

function rootMeanSquare(errors: Float64Array): number {
  return Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
}

function checkWindow({ scoreRows, horizon, degree, window }: Cell, rows: number): void {
  if (window <= degree) {
    throw new InputError(`${window} must be above the degree, which is ${degree}.`, 'params.window');
  }
  const needed = window + horizon + scoreRows - 1;
  if (needed <= rows) return;
  const longest = window - (needed - rows);
  const culprit = longest > degree ? 'window' : horizon > scoreRows ? 'horizon' : 'scoreRows';
  throw new InputError(
    `A window of ${window}, a horizon of ${horizon} and ${scoreRows} scoreRows need ` +
      `${formatCount(needed, 'row')}, and the data has ${formatCount(rows)}.` +
      (longest > degree ? ` The longest window that fits is ${longest}.` : ''),
    `params.${culprit}`,
  );
}

export const trend = defineStudy({
  name: 'trend',
  version: 2,
  description: 'Polynomial trends in the log price, scored by their forecasts against a random walk.',
  data: 'series',
  params,
  metrics,
  objective: 'forecastRmse',
  conditions: ['scoreRows', 'horizon'],
  starter: { scoreRows: 126, degree: { from: 0, to: 3 }, window: { from: 10, to: 120, step: 10 } },
  mapAxes: ['window', 'degree'],

  checkData: requirePositive,
  check: (cell, { data }) => checkWindow(cell, data.close.length),
  cost: ({ scoreRows, degree, window }) => 3e-5 + window * (1.5e-9 * scoreRows + 1.5e-7 * (degree + 2)),

  evaluate(cell, context) {
    const errors = errorsOf(cell, context);
    const forecastRmse = rootMeanSquare(errors.trend);
    const randomWalkRmse = rootMeanSquare(errors.randomWalk);
    const fit = fitLastWindow(logPricesOf(context), cell);
    // A high degree far ahead can give a log price whose exponential no number holds.
    const forecast = Math.exp(fit.at(cell.window + cell.horizon));
    return {
      forecastRmse,
      randomWalkRmse,
      skill: randomWalkRmse > 0 ? 1 - forecastRmse / randomWalkRmse : null,
      forecast: forecast > 0 && forecast < Infinity ? forecast : null,
      rSquared: fit.rSquared,
    };
  },
  conclude,
  cellCharts: (cell, context) => [fitChart(cell, context), errorChart(cell, context)],
});
