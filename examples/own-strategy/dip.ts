// Buys when the close falls far below its average, and sells when it is back.
import { atr, defineStrategy, sma, z } from 'calfarm';

export default defineStrategy({
  name: 'dip',
  params: {
    window: z.int().min(2).describe('Rows in the average and in the true range.'),
    depth: z.number().positive().describe('How many true ranges below the average make a dip.'),
  },
  columns: ['high', 'low'],
  positions({ window, depth }, { data }) {
    const [average, range] = [sma(data.close, window), atr(data, window)];
    let held = 0;
    return data.close.map((close, t) => {
      if (close < average[t] - depth * range[t]) held = 1;
      else if (close > average[t]) held = 0;
      return held;
    });
  },
});
