import { checkHistory, crossing, defineBuiltInStrategy } from '@calfarm/backtest';
import * as z from 'zod';

export const smaCross = defineBuiltInStrategy({
  name: 'sma-cross',
  version: 2,
  description: 'Trend following: long while a fast moving average of the closes is above a slow one.',
  params: {
    side: z
      .enum(['long', 'both'])
      .default('long')
      .describe('Below the slow average, long stays out and both sells short.'),
    fast: z.int().min(1).describe('Rows in the fast average.'),
    slow: z.int().min(2).describe('Rows in the slow average. Cells where it is not above fast are left out.'),
  },
  where: 'fast < slow',
  starter: {
    fast: { from: 5, to: 50, step: 5 },
    slow: { from: 60, to: 200, step: 10 },
    costBps: 2,
  },
  mapAxes: ['slow', 'fast'],
  check: ({ slow }, { data }) => checkHistory('slow', slow, data),
  readyAt: ({ slow }) => slow - 1,
  cost: (_, { data }) => data.close.length * 3e-9,
  positions: ({ side, fast, slow }) => crossing(fast, slow, side === 'both' ? -1 : 0),
});
