// The account against bt and vectorbt, where the weights drift: shorts, baskets and stops.
import { defineStrategy, lastOf, type Orders, sma } from '@calfarm/backtest';
import { createContext, groupData } from '@calfarm/core';
import { type PriceSeries, readPrices } from '@calfarm/market-data';
import { fastestWithin, formatPair, type Ratio, runPeer } from '../comparison.ts';
import { marketFile } from '../verdicts/markets.ts';

const ROWS = 2520;
const SYMBOLS = 20;
const LOOKBACK = 120;
const TERMS = { warmup: 0, holdout: 0, costBps: 0, fill: 'close', periodsPerYear: 252 };

type Bars = PriceSeries & Record<'open' | 'high' | 'low', Float64Array>;

interface Case {
  what: string;
  peers: string[];
  assets: Bars[];
  orders: Orders<Float64Array[]>;
}

function trend({ close }: Bars, above: number, below: number): Float64Array {
  return sma(close, 40).map((mean, t) => (close[t] > mean ? above : close[t] < mean ? below : 0));
}

/** At each month's end, long the four that rose most and short the four that rose least. */
function momentum(assets: Bars[]): Orders<Float64Array[]> {
  const rebalance = lastOf(assets[0], 'month').fill(0, 0, LOOKBACK);
  const positions = assets.map(() => new Float64Array(ROWS));
  for (const row of rebalance.keys()) {
    if (!rebalance[row]) continue;
    const gain = (asset: number): number => assets[asset].close[row] / assets[asset].close[row - LOOKBACK];
    const ranked = [...assets.keys()].sort((a, b) => gain(b) - gain(a));
    ranked.forEach((asset, place) =>
      positions[asset].fill(place < 4 ? 0.125 : place >= SYMBOLS - 4 ? -0.125 : 0, row),
    );
  }
  return { positions, rebalance };
}

async function cases(): Promise<Case[]> {
  const all = (await readPrices(Buffer.from(marketFile('rising', SYMBOLS, ROWS).join('\n')))).map(
    (series) => {
      const { open, close } = series as Bars;
      const high = close.map((price, t) => 1.003 * Math.max(price, open[t]));
      return { ...series, open, high, low: close.map((price, t) => 0.997 * Math.min(price, open[t])) };
    },
  );
  const one = (what: string, peers: string[], sides: [number, number], more = {}): Case => ({
    what,
    peers,
    assets: [all[0]],
    orders: { positions: [trend(all[0], ...sides)], ...more },
  });
  return [
    one('long or short', ['bt', 'vectorbt'], [1, -1]),
    {
      what: `a long-short basket of ${SYMBOLS}`,
      peers: ['bt', 'vectorbt'],
      assets: all,
      orders: momentum(all),
    },
    one('longs with a stop and a target', ['vectorbt'], [1, 0], { stopLoss: 0.02, takeProfit: 0.06 }),
    one('shorts with a stop and a target', ['vectorbt'], [0, -1], { stopLoss: 0.02, takeProfit: 0.06 }),
    one('longs with a trailing stop', ['vectorbt'], [1, 0], { trailingStop: 0.04 }),
  ];
}

/** One backtest of given positions. It throws unless the equity agrees on every row. */
export async function accounts(): Promise<Ratio[]> {
  const all = await cases();
  const listed = (columns: ArrayLike<number | boolean>[]): number[][] =>
    columns.map((column) => Array.from(column, Number));
  const jobs = all.map(({ peers, assets, orders: { positions, rebalance, ...stops } }) => ({
    peers,
    ...stops,
    ...Object.fromEntries(
      (['open', 'high', 'low', 'close'] as const).map((name) => [
        name,
        listed(assets.map((each) => each[name])),
      ]),
    ),
    positions: listed(positions),
    rebalance: listed([typeof rebalance === 'object' ? rebalance : new Float64Array(ROWS)])[0],
  }));
  const answers = runPeer<{ seconds: number; equity: number[] }[][]>('strategies/accounts.py', jobs);
  return all.flatMap(({ what, peers, assets, orders }, i) => {
    const study = defineStrategy({ name: 'given', params: {}, assets: 'all', positions: () => orders });
    const context = createContext(groupData(study, assets, null), 1);
    const { columns, rows } = study.cellTables?.(TERMS, context).rows ?? { columns: [], rows: [] };
    const equity = [1, ...Array.from(rows, (row) => Number(row[columns.indexOf('equity')]))];
    const seconds = fastestWithin(0.1, () => study.evaluate?.(TERMS, context));
    return peers.map((against, place) => {
      const peer = answers[i][place];
      const gap = Math.max(...equity.map((value, row) => Math.abs(value / peer.equity[row] - 1)));
      if (!(gap <= 1e-9)) throw new Error(`${against} differs on ${what} by ${gap}.`);
      const detail = `${formatPair(seconds, peer.seconds)}; the equity agrees within ${gap.toExponential(0)}`;
      return { what: `one backtest: ${what}`, against, ratio: peer.seconds / seconds, detail };
    });
  });
}
