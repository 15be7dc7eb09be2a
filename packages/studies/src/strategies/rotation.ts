import { checkHistory, defineBuiltInStrategy, Kept, OrderList } from '@calfarm/backtest';
import { InputError } from '@calfarm/core';
import * as z from 'zod';

const FEWEST_RANKED = 16;
const USUALLY_RANKED = 64;

/** The closes of all assets, row after row. */
function byRow(assets: { close: Float64Array }[]): Float64Array {
  const table = new Float64Array(assets.length * assets[0].close.length);
  for (const [asset, { close }] of assets.entries())
    for (let row = 0; row < close.length; row++) table[row * assets.length + asset] = close[row];
  return table;
}

/** The `depth` assets that rose most between two rows of closes: the highest first, and the earlier of equals. */
function leaders(before: Float64Array, now: Float64Array, gains: Float64Array, depth: number): number[] {
  const ranked: number[] = [];
  let bar = -Infinity;
  for (let asset = 0; asset < now.length; asset++) {
    const gain = now[asset] / before[asset];
    // An asset that lacks either price has a gain of NaN.
    if (!(gain > bar)) continue;
    let place = Math.min(ranked.length, depth - 1);
    ranked[place] = asset;
    for (; place > 0 && gains[place - 1] < gain; place--) {
      gains[place] = gains[place - 1];
      ranked[place] = ranked[place - 1];
    }
    gains[place] = gain;
    ranked[place] = asset;
    if (ranked.length === depth) bar = gains[depth - 1];
  }
  return ranked;
}

export const rotation = defineBuiltInStrategy({
  name: 'rotation',
  version: 2,
  description:
    'Momentum: holds equal shares of the series that have risen most, and chooses again at intervals.',
  params: {
    lookback: z.int().min(1).describe('Rows over which returns are ranked.'),
    top: z.int().min(1).describe('How many assets are held.'),
    every: z.int().min(1).describe('Rows from one choice to the next.'),
  },
  assets: 'all',
  starter: {
    lookback: { from: 20, to: 240, step: 20 },
    top: 1,
    every: [5, 10, 21, 63],
    costBps: 2,
  },
  check({ lookback, top }, { data }) {
    const count = data.assets.length;
    if (top > count)
      throw new InputError(`${top} is more than the ${count} assets of the data.`, 'params.top');
    checkHistory('lookback', lookback, data);
  },
  readyAt: ({ lookback }) => lookback,
  cost: ({ top, every }, { data }) =>
    data.close.length * (10 + 3 * top + (3 * data.assets.length) / every) * 1e-9,
  positions({ lookback, top, every }, { data, memo }) {
    const count = data.assets.length;
    const rows = data.close.length;
    const market = memo('market', 0, () => ({
      closes: byRow(data.assets),
      rankings: new Kept<{ depth: number; assets: number[] }[]>(rows * Math.min(count, USUALLY_RANKED)),
      depth: FEWEST_RANKED,
    }));
    const rankings = market.rankings.get(lookback, () => new Array(rows));
    const closesOn = (row: number): Float64Array => market.closes.subarray(row * count, (row + 1) * count);
    // Later cells are likely to hold as many as any before them.
    const depth = (market.depth = Math.max(market.depth, top));
    const gains = new Float64Array(depth);
    return new OrderList((add) => {
      for (let row = lookback; row < rows; row += every) {
        if (!(rankings[row]?.depth >= top))
          rankings[row] = { depth, assets: leaders(closesOn(row - lookback), closesOn(row), gains, depth) };
        const { assets } = rankings[row];
        for (let place = 0; place < Math.min(top, assets.length); place++) add(row, assets[place], 1 / top);
        if (assets.length === 0) add(row, 0, 0);
      }
    });
  },
});
