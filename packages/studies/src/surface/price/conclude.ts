import { metricChart, xyChart } from '@calfarm/charts';
import {
  type Chart,
  type Conclusion,
  formatCount,
  formatNumber,
  formatParams,
  formatPercent,
  formatRange,
  formatShort,
  formatValue,
  type GroupResults,
  type Row,
  sweptNames,
} from '@calfarm/core';
import { closenessOf, closenessSentences } from '../closeness.ts';
import { rmseOf } from '../fitting.ts';
import { daysText, marketOf, type SurfaceContext } from '../market.ts';
import { precisionOf } from '../precision.ts';
import { fitWarnings, inputNotes, inputWarnings, type JudgedFit, parameterList } from '../remarks.ts';
import { byModel, MODELS, setupOf } from '../setup.ts';
import { VOLATILITY } from '../smile-charts.ts';
import { bestFit, carryTo, type Cell, type MetricName } from './valuation.ts';

// Leaves room for a maturity or a strike that was typed with fewer digits.
const SLACK = 1e-3;

/** The log strikes that are quoted at the expiries on either side of a maturity. */
function quotedAround(maturity: number, context: SurfaceContext): [number, number] {
  const { expiries } = marketOf(context);
  const before = expiries.findLast((expiry) => expiry.maturity <= maturity * (1 + SLACK));
  const after = expiries.find((expiry) => expiry.maturity >= maturity * (1 - SLACK));
  const ends = [before, after].flatMap((expiry) =>
    expiry ? [expiry.logStrikes[0], expiry.logStrikes[expiry.logStrikes.length - 1]] : [],
  );
  return [Math.min(...ends), Math.max(...ends)];
}

function rangeWarnings(rows: Row<Cell, MetricName>[], context: SurfaceContext): string[] {
  const { expiries } = marketOf(context);
  const first = expiries[0];
  const last = expiries[expiries.length - 1];
  const cells = rows.map(({ params }) => params);
  const offTime = cells.filter(
    ({ maturity }) => maturity < first.maturity * (1 - SLACK) || maturity > last.maturity * (1 + SLACK),
  );
  const offStrike = cells.filter(({ maturity, strike }) => {
    const [low, high] = quotedAround(maturity, context);
    const k = Math.log(strike / carryTo(maturity, context).forward);
    return k < low - SLACK || k > high + SLACK;
  });
  const where = ({ length }: unknown[]): string =>
    cells.length === 1 ? 'The' : `In ${formatCount(length)} of ${formatCount(cells.length, 'cell')} the`;
  const warnings = [];
  if (offTime.length > 0) {
    warnings.push(
      `${where(offTime)} maturity is outside the quoted range, of ${formatShort(first.maturity)} to ${formatShort(last.maturity)} years. Such a price is extrapolated, and so is its forward.`,
    );
  }
  if (offStrike.length > 0) {
    const [cell] = offStrike;
    const [low, high] = quotedAround(cell.maturity, context).map((k) =>
      formatNumber(carryTo(cell.maturity, context).forward * Math.exp(k)),
    );
    warnings.push(
      `${where(offStrike)} strike is outside the quoted range, which at ${daysText(cell)} is ${low} to ${high}. Such a price is extrapolated, and models differ most there.`,
    );
  }
  return warnings;
}

const TITLES = { impliedVol: 'Implied volatility', price: 'Price', delta: 'Delta', gamma: 'Gamma' };

/** The map of strikes and maturities shows one model only, so this sets them side by side. */
function modelsChart({ axes }: GroupResults<Cell, MetricName>, rows: Row<Cell, MetricName>[]): Chart[] {
  const swept = sweptNames({ axes }) as (keyof Cell)[];
  if (!swept.includes('model') || !swept.includes('strike') || swept.length === 2) return [];
  const held = swept.filter((name) => name !== 'model' && name !== 'strike');
  const shown = rows
    .filter(({ params }) => held.every((name) => params[name] === rows[0].params[name]))
    .sort((a, b) => byModel(a.params, b.params) || a.params.strike - b.params.strike);
  const series = [...new Set(shown.map(({ params }) => params.model))].map((model) => {
    const own = shown.filter(({ params }) => params.model === model);
    return {
      name: MODELS[model].label,
      x: own.map(({ params }) => params.strike),
      y: own.map(({ metrics }) => metrics.impliedVol),
      cells: own.map(({ index }) => index),
    };
  });
  const caption = `At ${formatParams(rows[0].params, held)}.`;
  return [
    xyChart({ title: "Each model's volatility", caption, x: { title: 'strike' }, y: VOLATILITY, series }),
  ];
}

function sweepCharts(results: GroupResults<Cell, MetricName>, rows: Row<Cell, MetricName>[]): Chart[] {
  return [
    ...modelsChart(results, rows),
    ...Object.entries(TITLES).flatMap(
      ([metric, title]) => metricChart(results, { metric: metric as MetricName, title }) ?? [],
    ),
  ];
}

type Results = GroupResults<Cell, MetricName>;

const MOST_ROWS = 50_000;
const MOST_MATURITIES = 100;

function priceSentence(results: Results, [{ params, metrics }]: Row<Cell, MetricName>[]): string {
  const price = results.statistics('price');
  const vol = results.statistics('impliedVol');
  if (price.count > 1) {
    const vols = vol.count > 0 ? `, and the implied volatility ${formatRange(vol, formatPercent)}` : '';
    return `Over ${formatCount(price.count, 'cell')} the price ${formatRange(price)}${vols}.`;
  }
  const atVol = vol.count > 0 ? `, an implied volatility of ${formatPercent(vol.min, 2)}` : '';
  return (
    `The ${params.type} struck at ${formatValue(params.strike)} with ${daysText(params)} to run is worth ${formatNumber(metrics.price, 6)}${atVol}. ` +
    `Its delta is ${formatShort(metrics.delta as number)}, its gamma ${formatShort(metrics.gamma as number)} and its vega ${formatShort((metrics.vega as number) / 100)} a volatility point.`
  );
}

/** The widest gap between the volatilities that different fits give one option. */
function disagreementSentence(rows: Row<Cell, MetricName>[]): string[] {
  const options = new Map<string, { cell: Cell; low: number; high: number }>();
  for (const {
    params,
    metrics: { impliedVol },
  } of rows) {
    if (impliedVol === null) continue;
    const key = `${params.maturity} ${params.strike}`;
    const { low = Infinity, high = 0 } = options.get(key) ?? {};
    options.set(key, { cell: params, low: Math.min(low, impliedVol), high: Math.max(high, impliedVol) });
  }
  const [widest] = [...options.values()].sort((a, b) => b.high - b.low - (a.high - a.low));
  if (!widest || widest.low === widest.high) return [];
  return [
    `The fits differ most at the strike ${formatValue(widest.cell.strike)} and ${daysText(widest.cell)}, where the volatility runs from ${formatPercent(widest.low, 2)} to ${formatPercent(widest.high, 2)}.`,
  ];
}

function fitSentence(fit: JudgedFit, context: SurfaceContext): string {
  const weighted = fit.weights === 'equal' ? '' : `, weighted by ${fit.weights},`;
  const parameters = fit.model === 'svi' ? '' : `: ${parameterList(fit)}`;
  return `${MODELS[fit.model].label}${weighted} fits the ${formatCount(marketOf(context).quoteCount, 'quote')} with an error of ${formatShort(fit.rmse)} volatility points${parameters}.`;
}

export function conclude(results: Results, context: SurfaceContext): Conclusion {
  const rows = results.rows(MOST_ROWS).filter(({ error }) => error === null);
  if (rows.length === 0) return {};
  const cells = rows.map(({ params }) => params);
  // Each model's first cell stands for it.
  const firsts = [...new Set(cells.map(({ model }) => model))].map(
    (model) => cells.find((cell) => cell.model === model) as Cell,
  );
  const fits = firsts.map((cell) => {
    const fit = bestFit(setupOf(cell), context);
    return { ...fit, rmse: rmseOf(fit, context), ...precisionOf(fit, context), ...closenessOf(fit, context) };
  });
  const maturities = [...new Set(cells.map(({ maturity }) => maturity))].slice(0, MOST_MATURITIES);
  const { quoteDate } = context.data;
  return {
    findings: { fits, forwards: maturities.map((maturity) => ({ maturity, ...carryTo(maturity, context) })) },
    verdict: [
      priceSentence(results, rows),
      ...disagreementSentence(rows),
      ...fits.flatMap((fit) => [fitSentence(fit, context), ...closenessSentences(fit)]),
    ],
    warnings: [
      ...rangeWarnings(rows, context),
      ...fits.flatMap((fit) => fitWarnings(fit, context)),
      ...inputWarnings(cells, context),
    ],
    notes: inputNotes(cells, context),
    charts: () => sweepCharts(results, rows),
    columns: { spot: context.data.spot, fitRmse: fits[0].rmse, ...(results.cells === 1 && rows[0].metrics) },
    rank: quoteDate ? Date.parse(quoteDate) : undefined,
  };
}
