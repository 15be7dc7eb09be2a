import { checkHistory, defineBuiltInStrategy, Kept, OrderList } from '@calfarm/backtest';
import { InputError } from '@calfarm/core';
import * as z from 'zod';
import { Ranking } from './ranking.ts';

const FEWEST_RANKED = 16;
const USUALLY_RANKED = 64;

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
      ranking: new Ranking(data.assets),
      rankings: new Kept<{ depth: number; assets: number[] }[]>(rows * Math.min(count, USUALLY_RANKED)),
      depth: FEWEST_RANKED,
    }));
    const rankings = market.rankings.get(lookback, () => new Array(rows));
    // Later cells are likely to hold as many as any before them.
    const depth = (market.depth = Math.max(market.depth, top));
    return new OrderList((add) => {
      for (let row = lookback; row < rows; row += every) {
        if (!(rankings[row]?.depth >= top))
          rankings[row] = { depth, assets: market.ranking.leaders(row - lookback, row, depth) };
        const { assets } = rankings[row];
        for (let place = 0; place < Math.min(top, assets.length); place++) add(row, assets[place], 1 / top);
        if (assets.length === 0) add(row, 0, 0);
      }
    });
  },
});
