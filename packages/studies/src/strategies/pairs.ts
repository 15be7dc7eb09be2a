import { checkHistory, defineBuiltInStrategy } from '@calfarm/backtest';
import * as z from 'zod';
import { PairKernel } from './pair-kernel.ts';

// One for all pairs on a thread.
let kernel: PairKernel | undefined;

function logsOf({ close }: { close: Float64Array }): Float64Array {
  const logs = new Float64Array(close.length);
  for (let t = 0; t < close.length; t++) logs[t] = Math.log(close[t]);
  return logs;
}

export const pairs = defineBuiltInStrategy({
  name: 'pairs',
  version: 2,
  description:
    'Pairs trading: bets that two prices return to their rolling regression, for every pair of the series.',
  params: {
    window: z.int().min(3).describe('Rows in the regression of one log price on the other.'),
    entry: z
      .number()
      .min(0)
      .default(2)
      .describe('Enter when the residual is beyond this many standard errors.'),
    exit: z
      .number()
      .default(0.5)
      .describe('Leave when it is back within this many. Below 0, wait for it to overshoot.'),
  },
  assets: 2,
  starter: {
    window: { from: 20, to: 120, step: 20 },
    entry: { from: 1, to: 2.5, step: 0.25 },
    costBps: 2,
  },
  mapAxes: ['entry', 'window'],
  check: ({ window }, { data }) => checkHistory('window', window, data),
  readyAt: ({ window }) => window - 1,
  cost: (_, { data }) => data.close.length * 20e-9,
  positions({ window, entry, exit }, { data, memo }) {
    const logs = memo('logs', 0, () => data.assets.map(logsOf));
    return (kernel ??= new PairKernel()).positions(logs, window, entry, exit);
  },
});
