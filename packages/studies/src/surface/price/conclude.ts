import {
  type Conclusion,
  formatCount,
  formatNumber,
  formatPercent,
  formatValue,
  type GroupResults,
  type Row,
} from '@calfarm/core';
import { rangeOf, short } from '../../wording.ts';
import { rmseOf } from '../fitting.ts';
import { daysText, marketOf, type SurfaceContext } from '../market.ts';
import { precisionOf } from '../precision.ts';
import { fitWarnings, inputNotes, inputWarnings, type JudgedFit, parameterList } from '../remarks.ts';
import { MODELS, setupOf } from '../setup.ts';
import { sweepCharts } from './charts.ts';
import type { Cell, MetricName } from './params.ts';
import { rangeWarnings } from './quoted-range.ts';
import { bestFit, carryTo } from './valuation.ts';

type Results = GroupResults<Cell, MetricName>;

const MOST_ROWS = 50_000;
const MOST_MATURITIES = 100;

function priceSentence(results: Results, [{ params, metrics }]: Row<Cell, MetricName>[]): string {
  const [price, vol] = [results.statistics('price'), results.statistics('impliedVol')];
  if (price.count > 1) {
    const vols = vol.count > 0 ? `, and the implied volatility ${rangeOf(vol, formatPercent)}` : '';
    return `Over ${formatCount(price.count, 'cell')} the price ${rangeOf(price)}${vols}.`;
  }
  const atVol = vol.count > 0 ? `, an implied volatility of ${formatPercent(vol.min, 2)}` : '';
  return (
    `The ${params.type} struck at ${formatValue(params.strike)} with ${daysText(params)} to run is worth ${formatNumber(metrics.price, 6)}${atVol}. ` +
    `Its delta is ${short(metrics.delta as number)}, its gamma ${short(metrics.gamma as number)} and its vega ${short((metrics.vega as number) / 100)} a volatility point.`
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
  return `${MODELS[fit.model].label}${weighted} fits the ${formatCount(marketOf(context).quoteCount, 'quote')} with an error of ${short(fit.rmse)} volatility points${parameters}.`;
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
    return { ...fit, rmse: rmseOf(fit, context), ...precisionOf(fit, context) };
  });
  const maturities = [...new Set(cells.map(({ maturity }) => maturity))].slice(0, MOST_MATURITIES);
  const { quoteDate } = context.data;
  return {
    findings: { fits, forwards: maturities.map((maturity) => ({ maturity, ...carryTo(maturity, context) })) },
    verdict: [
      priceSentence(results, rows),
      ...disagreementSentence(rows),
      ...fits.map((fit) => fitSentence(fit, context)),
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
