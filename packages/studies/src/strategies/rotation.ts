import { checkHistory, defineStrategy } from '@calfarm/backtest';
import { InputError } from '@calfarm/core';
import * as z from 'zod';

/** The assets by their return over the `lookback` rows up to `row`: the highest first, and the earlier of equals. */
function ranking(closes: Float64Array[], row: number, lookback: number): Uint32Array {
  const gains = closes.map((close) => close[row] / close[row - lookback]);
  return new Uint32Array([...gains.keys()].sort((a, b) => gains[b] - gains[a]));
}

export const rotation = defineStrategy({
  name: 'rotation',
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
    warmup: 240,
    costBps: 2,
  },
  check({ lookback, top }, { data }) {
    const count = data.assets.length;
    if (top > count)
      throw new InputError(`${top} is more than the ${count} assets of the data.`, 'params.top');
    checkHistory('lookback', lookback, data);
  },
  positions({ lookback, top, every }, { data, memo }) {
    const closes = data.assets.map(({ close }) => close);
    const rows = data.close.length;
    const rankings = memo('rankings', lookback, () => new Array<Uint32Array | undefined>(rows));
    const positions = closes.map(() => new Float64Array(rows));
    for (let row = lookback; row < rows; row += every) {
      const ranked = (rankings[row] ??= ranking(closes, row, lookback));
      for (let place = 0; place < top; place++) positions[ranked[place]].fill(1 / top, row, row + every);
    }
    return positions;
  },
});
