import { barChart, type Rule, type Series, timeAxis, xyChart } from '@calfarm/charts';
import type { Chart } from '@calfarm/core';
import { drawnRows } from '../luck/series.ts';
import { equityOf, type Ledger, ledgerOf, tradesOf } from './ledger.ts';
import { assetsOf, benchmarkOf, type Cell, compounded, type Market, movesOf } from './market.ts';
import { tradeTables } from './trade-tables.ts';
import type { Trader } from './trader.ts';

const MOST_ASSETS = 6;
const MOST_YEARS = 60;
const BENCHMARK = 'Buy-and-hold';

/** What the charts over time share. */
interface Canvas {
  data: Market;
  ledger: Ledger;
  frame: { x: ReturnType<typeof timeAxis>['axis']; rules: Rule[] };
  line(name: string, valueAt: (row: number) => number | null, look?: Partial<Series>): Series;
}

function canvasOf(data: Market, ledger: Ledger): Canvas {
  const { times, close } = data;
  const rows = drawnRows(ledger.start - 1, close.length);
  const xOf = (row: number): number => (times ? times[row] : row + 1);
  const x = rows.map(xOf);
  const rules: Rule[] =
    ledger.split < close.length ? [{ x: [xOf(ledger.split), xOf(close.length - 1)], label: 'holdout' }] : [];
  return {
    data,
    ledger,
    frame: { x: timeAxis({ times, close: close.subarray(0, 0) }).axis, rules },
    line: (name, valueAt, look) => ({ name, x, y: rows.map(valueAt), ...look }),
  };
}

function drawdownOf(equity: Float64Array): Float64Array {
  let peak = 1;
  return equity.map((value) => value / (peak = Math.max(peak, value)) - 1);
}

function equityCharts({ data, ledger, frame, line }: Canvas, benchmark: Float64Array): Chart[] {
  const held = equityOf(benchmark, ledger.start);
  const both = (own: Float64Array, other: Float64Array, less: number): Series[] => [
    line('Strategy', (row) => own[row] - less),
    line(BENCHMARK, (row) => other[row] - less, { muted: true }),
  ];
  return [
    xyChart({
      title: 'Equity against buy-and-hold',
      caption: `Compounded, after costs.${data.assets ? ' Buy-and-hold keeps equal shares of all assets.' : ''}`,
      ...frame,
      y: { title: 'Return', percent: true, zero: true },
      series: both(ledger.equity, held, 1),
    }),
    xyChart({
      title: 'Drawdown',
      caption: 'How far equity lies below its highest value so far.',
      ...frame,
      y: { title: 'From the peak', percent: true, zero: true },
      series: both(drawdownOf(ledger.equity), drawdownOf(held), 0),
    }),
  ];
}

/** Several assets are put on one scale. */
function positionChart({ data, ledger, frame, line }: Canvas): Chart {
  const all = assetsOf(data).map(({ close, symbol }, asset) => {
    const held = ledger.held[asset];
    const scale = data.assets ? 100 / close[ledger.start - 1] : 1;
    return {
      symbol,
      held,
      priceAt: (row: number) => scale * close[row],
      exposure: held.reduce((sum, share) => sum + Math.abs(share), 0),
    };
  });
  const shown = all.toSorted((a, b) => b.exposure - a.exposure).slice(0, MOST_ASSETS);
  const dots = (name: string, sign: number): Series[] =>
    shown
      .filter(({ held }) => held.some((share) => sign * share > 0))
      .map(({ held, priceAt }) =>
        line(name, (row) => (sign * held[row] > 0 ? priceAt(row) : null), { style: 'points' }),
      );
  const which =
    shown.length < all.length ? ` These are the ${shown.length} assets held most, of ${all.length}.` : '';
  return xyChart({
    title: 'Positions over the price',
    caption: `Dots mark rows on which a position was held.${which}`,
    ...frame,
    y: { title: data.assets ? 'Close (100 at the start)' : 'Close' },
    series: [
      ...dots('Long', 1),
      ...dots('Short', -1),
      ...shown.map(({ priceAt }) => line('Close', priceAt, { muted: true })),
    ],
  });
}

function yearCharts({ data: { times }, ledger }: Canvas, benchmark: Float64Array): Chart[] {
  if (!times) return [];
  const years: { label: string; start: number; end: number }[] = [];
  for (let row = ledger.start; row < times.length;) {
    const [start, year] = [row, new Date(times[row]).getUTCFullYear()];
    const nextYear = new Date(0).setUTCFullYear(year + 1);
    while (row < times.length && times[row] < nextYear) row++;
    years.push({ label: String(year), start, end: row });
  }
  const shown = years.slice(-MOST_YEARS);
  const byYear = (returns: Float64Array): number[] =>
    shown.map(({ start, end }) => compounded(returns.subarray(start, end)));
  return [
    barChart({
      title: 'Returns by year',
      caption: 'The first and last years count only the rows that the data has.',
      x: { title: 'Year', labels: shown.map(({ label }) => label) },
      y: { title: 'Return', percent: true },
      series: [
        { name: 'Strategy', y: byYear(ledger.returns) },
        { name: BENCHMARK, y: byYear(benchmark), muted: true },
      ],
    }),
  ];
}

export function cellCharts(trader: Trader, cell: Cell): Chart[] {
  const { data } = trader.context;
  const ledger = ledgerOf(trader, cell);
  const canvas = canvasOf(data, ledger);
  const benchmark = benchmarkOf(movesOf(data));
  return [
    ...equityCharts(canvas, benchmark),
    positionChart(canvas),
    ...yearCharts(canvas, benchmark),
    ...tradeTables(data, tradesOf(trader, cell, ledger), cell.holdout > 0),
  ];
}
