import { barChart, type Rule, type Series, tableChart, timeAxis, xyChart } from '@calfarm/charts';
import { type Chart, formatCount, formatNumber, formatPercent } from '@calfarm/core';
import { mean } from '@calfarm/numerics';
import type { AccountHistory, Trade } from '../account/history.ts';
import { drawnRows } from '../luck/charts.ts';
import { assetsOf, buyAndHoldEquity, lifeOf, type Market, nameRow } from '../market.ts';

const LISTED_TRADES = 8;

const meanOf = (values: number[]): number | null => (values.length > 0 ? mean(values) : null);

function figuresOf(trades: Trade[]): Record<string, string> {
  const returns = trades.map((trade) => trade.return);
  const sorted = new Float64Array(returns).sort();
  return {
    Trades: formatCount(trades.length),
    'Win rate': formatPercent(meanOf(returns.map((value) => Number(value > 0))), 0),
    'Mean return': formatPercent(meanOf(returns), 2),
    'Mean win': formatPercent(meanOf(returns.filter((value) => value > 0)), 2),
    'Mean loss': formatPercent(meanOf(returns.filter((value) => value <= 0)), 2),
    Best: formatPercent(sorted.at(-1) ?? null, 2),
    Worst: formatPercent(sorted.at(0) ?? null, 2),
    'Mean rows held': formatNumber(meanOf(trades.map(({ rows }) => rows)), 3),
  };
}

function tradeTables(data: Market, trades: Trade[], hasHoldout: boolean): Chart[] {
  if (trades.length === 0) return [];
  const parts = (hasHoldout ? ['train', 'test'] : ['train']).map((name) =>
    figuresOf(trades.filter(({ part }) => part === name)),
  );
  const { assets } = data;
  return [
    tableChart({
      title: 'Trades',
      caption:
        'A trade is a spell of being long, or short, in one asset, and counts in the part where it began. ' +
        'Its return is its profit after costs, over the equity at its entry.',
      header: ['', 'Train', 'Holdout'].slice(0, parts.length + 1),
      rows: Object.keys(parts[0]).map((name) => [name, ...parts.map((figures) => figures[name])]),
    }),
    tableChart({
      title: 'The latest trades',
      caption:
        trades.length > LISTED_TRADES
          ? `The cell's table "trades" has all ${formatCount(trades.length)}.`
          : undefined,
      header: ['Entry', 'Exit', ...(assets ? ['Asset'] : []), 'Side', 'Return'],
      rows: trades
        .slice(-LISTED_TRADES)
        .map((trade) => [
          nameRow(data, trade.entryRow),
          trade.exitRow === null ? 'open' : nameRow(data, trade.exitRow),
          ...(assets ? [assets[trade.asset].symbol ?? ''] : []),
          trade.side,
          formatPercent(trade.return, 2),
        ]),
    }),
  ];
}

const MOST_ASSETS = 6;
const MOST_YEARS = 60;
const BENCHMARK = 'Buy-and-hold';

/** What the charts over time share. */
interface Timeline {
  data: Market;
  history: AccountHistory;
  frame: { x: ReturnType<typeof timeAxis>['axis']; rules: Rule[] };
  line(name: string, valueAt: (row: number) => number | null, look?: Partial<Series>): Series;
}

export function timelineOf(data: Market, history: AccountHistory): Timeline {
  const { times, close } = data;
  const rows = drawnRows(history.start - 1, close.length);
  const xOf = (row: number): number => (times ? times[row] : row + 1);
  const x = rows.map(xOf);
  const rules: Rule[] =
    history.split < close.length
      ? [{ x: [xOf(history.split), xOf(close.length - 1)], label: 'holdout' }]
      : [];
  return {
    data,
    history,
    frame: { x: timeAxis({ times, close: close.subarray(0, 0) }).axis, rules },
    line: (name, valueAt, look) => ({ name, x, y: rows.map(valueAt), ...look }),
  };
}

function drawdownOf(equity: Float64Array): Float64Array {
  let peak = 1;
  return equity.map((value) => value / (peak = Math.max(peak, value)) - 1);
}

/** `benchmark` is the equity of buy-and-hold, by row. */
export function equityChart(
  { history, frame, line }: Timeline,
  benchmark: Float64Array,
  caption: string,
): Chart {
  return xyChart({
    title: 'Equity against buy-and-hold',
    caption,
    ...frame,
    y: { title: 'Return', percent: true, zero: true },
    series: [
      line('Strategy', (row) => history.equity[row] - 1),
      line(BENCHMARK, (row) => benchmark[row] - 1, { muted: true }),
    ],
  });
}

function drawdownChart({ history, frame, line }: Timeline, benchmark: Float64Array): Chart {
  const [own, held] = [history.equity, benchmark].map(drawdownOf);
  return xyChart({
    title: 'Drawdown',
    caption: 'How far equity lies below its highest value so far.',
    ...frame,
    y: { title: 'From the peak', percent: true, zero: true },
    series: [line('Strategy', (row) => own[row]), line(BENCHMARK, (row) => held[row], { muted: true })],
  });
}

/** Several assets are put on one scale. */
function positionChart({ data, history, frame, line }: Timeline): Chart {
  const all = assetsOf(data).map(({ close, symbol }, asset) => {
    const held = history.held[asset];
    const scale = data.assets ? 100 / (close[history.start - 1] || close[lifeOf(close)[0]]) : 1;
    return {
      symbol,
      held,
      priceAt: (row: number) => scale * close[row] || null,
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

function yearCharts({ data: { times }, history }: Timeline, benchmark: Float64Array): Chart[] {
  if (!times) return [];
  const years: { label: string; start: number; end: number }[] = [];
  for (let row = history.start; row < times.length;) {
    const start = row;
    const year = new Date(times[row]).getUTCFullYear();
    const nextYear = new Date(0).setUTCFullYear(year + 1);
    while (row < times.length && times[row] < nextYear) row++;
    years.push({ label: String(year), start, end: row });
  }
  const shown = years.slice(-MOST_YEARS);
  const compounded = (returns: Float64Array): number =>
    returns.reduce((equity, value) => equity * (1 + value), 1) - 1;
  return [
    barChart({
      title: 'Returns by year',
      caption: 'The first and last years count only the rows that the data has.',
      x: { title: 'Year', labels: shown.map(({ label }) => label) },
      y: { title: 'Return', percent: true },
      series: [
        {
          name: 'Strategy',
          y: shown.map(({ start, end }) => compounded(history.returns.subarray(start, end))),
        },
        {
          name: BENCHMARK,
          y: shown.map(({ start, end }) => benchmark[end - 1] / benchmark[start - 1] - 1),
          muted: true,
        },
      ],
    }),
  ];
}

export function cellCharts(data: Market, history: AccountHistory, trades: Trade[]): Chart[] {
  const timeline = timelineOf(data, history);
  const held = buyAndHoldEquity(data, history.start);
  return [
    equityChart(
      timeline,
      held,
      `Compounded, after costs.${data.assets ? ' Buy-and-hold buys equal amounts of the assets that there are at the start, and never trades.' : ''}`,
    ),
    drawdownChart(timeline, held),
    positionChart(timeline),
    ...yearCharts(timeline, held),
    ...tradeTables(data, trades, history.split < data.close.length),
  ];
}
