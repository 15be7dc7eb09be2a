// What every study that prices contracts says and shows of them.
import { metricChart, xyChart } from '@calfarm/charts';
import {
  type Chart,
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
import { type ContractCell, type ContractMetric, termsOf } from './contract.ts';

export const DAYS_PER_YEAR = 365;

type Cell = ContractCell & { model: string };
type Results = GroupResults<Cell, ContractMetric>;
type PriceRow = Row<Cell, ContractMetric>;

const LABELS = new Map(
  Object.entries({
    heston: 'Heston',
    bates: 'Bates',
    svi: 'SVI',
    merton: 'Merton',
    kou: 'Kou',
    sabr: 'SABR',
    cev: 'CEV',
  }),
);

export const labelOf = (model: string): string => LABELS.get(model) ?? model;

/** In a fixed order, so that a model has one colour in all charts. */
export function byModel(a: { model: string }, b: { model: string }): number {
  const [first, second] = [a, b].map(({ model }) => [...LABELS.keys(), model].indexOf(model));
  return first - second || Number(a.model > b.model) - Number(a.model < b.model);
}

/** Whole days, or two digits of less than one. */
export function daysTo({ maturity }: { maturity: number }): number {
  const days = maturity * DAYS_PER_YEAR;
  return days < 1 ? Number(days.toPrecision(2)) : Math.round(days);
}

export const daysText = (expiry: { maturity: number }): string =>
  `${formatNumber(daysTo(expiry))} day${daysTo(expiry) === 1 ? '' : 's'}`;

function contractText(cell: Cell): string {
  const { type, exercise, strike, knockOut, knockIn, fixings = 1 } = cell;
  const barrier = knockOut ?? knockIn;
  return [
    `The ${exercise === 'american' ? 'American ' : ''}${type}`,
    fixings > 1 && `on the mean of ${formatCount(fixings, 'fixing')},`,
    `struck at ${formatValue(strike)}`,
    barrier !== undefined &&
      `and knocked ${knockOut === undefined ? 'in' : 'out'} at ${formatValue(barrier)},`,
    `with ${daysText(cell)} to run`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function priceSentence(results: Results, [{ params, metrics }]: PriceRow[]): string {
  const price = results.statistics('price');
  const vol = results.statistics('impliedVol');
  if (price.count > 1) {
    const vols = vol.count > 0 ? `, and the implied volatility ${formatRange(vol, formatPercent)}` : '';
    return `Over ${formatCount(price.count, 'cell')} the price ${formatRange(price)}${vols}.`;
  }
  const atVol = vol.count > 0 ? `, an implied volatility of ${formatPercent(vol.min, 2)}` : '';
  const { delta, gamma, vega } = metrics as Record<string, number | null>;
  const greeks =
    typeof vega === 'number'
      ? `, its gamma ${formatShort(gamma as number)} and its vega ${formatShort(vega / 100)} a volatility point`
      : ` and its gamma ${formatShort(gamma as number)}`;
  return `${contractText(params)} is worth ${formatNumber(metrics.price, 6)}${atVol}. Its delta is ${formatShort(delta as number)}${greeks}.`;
}

/**
 * The widest gap between what the cells give one contract: in volatility where all have one, else in price. `keyOf`
 * tells apart the cells that are not to be compared, and `rivals` names those that are.
 */
export function disagreementSentences(
  rows: PriceRow[],
  rivals: string,
  keyOf: (cell: Cell) => string = () => '',
): string[] {
  const inVolatility = rows.every(
    ({ params }) => (params.knockOut ?? params.knockIn ?? params.fixings) === undefined,
  );
  const contracts = new Map<string, { cell: Cell; low: number; high: number }>();
  for (const { params, metrics } of rows) {
    const value = inVolatility ? metrics.impliedVol : metrics.price;
    if (value === null) continue;
    const key = JSON.stringify([termsOf(params), params.strike, params.tolerance, keyOf(params)]);
    const { low = Infinity, high = 0 } = contracts.get(key) ?? {};
    contracts.set(key, { cell: params, low: Math.min(low, value), high: Math.max(high, value) });
  }
  const [widest] = [...contracts.values()].sort((a, b) => b.high - b.low - (a.high - a.low));
  if (!widest || widest.low === widest.high) return [];
  const [low, high] = [widest.low, widest.high].map((value) =>
    inVolatility ? formatPercent(value, 2) : formatNumber(value),
  );
  return [
    `The ${rivals} differ most at the strike ${formatValue(widest.cell.strike)} and ${daysText(widest.cell)}, where the ${inVolatility ? 'volatility' : 'price'} runs from ${low} to ${high}.`,
  ];
}

/** Of prices whose error could not be brought within the tolerance. */
export function errorWarnings(rows: PriceRow[], spotOf: (cell: Cell) => number): string[] {
  const shareOf = ({ params, metrics }: PriceRow): number => (metrics.priceError as number) / spotOf(params);
  // The tightest tolerance is all taken by what a grid allows for its ends.
  const loose = rows.filter((row) => shareOf(row) > row.params.tolerance + 1e-6);
  if (loose.length === 0) return [];
  const worst = loose.reduce((a, b) => (shareOf(b) > shareOf(a) ? b : a));
  return [
    `In ${formatCount(loose.length, 'cell')} the greatest effort left priceError above the tolerance. It is largest, at ${formatNumber(worst.metrics.priceError, 2)}, for the strike ${formatValue(worst.params.strike)} and ${daysText(worst.params)}.`,
  ];
}

const TITLES = { impliedVol: 'Implied volatility', price: 'Price', delta: 'Delta', gamma: 'Gamma' };

/** The map of strikes and maturities shows one model only, so this sets them side by side. */
function modelsChart({ axes }: Results, rows: PriceRow[]): Chart[] {
  const swept = sweptNames({ axes }) as (keyof Cell)[];
  if (!swept.includes('model') || !swept.includes('strike') || swept.length === 2) return [];
  const held = swept.filter((name) => name !== 'model' && name !== 'strike');
  const shown = rows
    .filter(({ params }) => held.every((name) => params[name] === rows[0].params[name]))
    .sort((a, b) => byModel(a.params, b.params) || a.params.strike - b.params.strike);
  const metric = shown.some(({ metrics }) => metrics.impliedVol !== null) ? 'impliedVol' : 'price';
  const series = [...new Set(shown.map(({ params }) => params.model))].map((model) => {
    const own = shown.filter(({ params }) => params.model === model);
    return {
      name: labelOf(model),
      x: own.map(({ params }) => params.strike),
      y: own.map(({ metrics }) => metrics[metric]),
      cells: own.map(({ index }) => index),
    };
  });
  return [
    xyChart({
      title: `Each model's ${metric === 'price' ? metric : 'volatility'}`,
      caption: `At ${formatParams(rows[0].params, held)}.`,
      x: { title: 'strike' },
      y: { title: TITLES[metric].toLowerCase(), percent: metric !== 'price' },
      series,
    }),
  ];
}

export function sweepCharts(results: Results, rows: PriceRow[]): Chart[] {
  const answered = (Object.keys(TITLES) as (keyof typeof TITLES)[]).filter(
    (metric) => results.statistics(metric).count > 0,
  );
  return [
    ...modelsChart(results, rows),
    ...answered.flatMap((metric) => metricChart(results, { metric, title: TITLES[metric] }) ?? []),
  ];
}
