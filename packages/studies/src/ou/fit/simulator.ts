import { commonParams, InputError } from '@calfarm/core';
import { Random, simulateOu } from '@calfarm/numerics';
import * as z from 'zod';
import { defineSimulator } from '../../simulator.ts';

export const ou = defineSimulator({
  name: 'ou',
  description: 'Opens and closes of an Ornstein-Uhlenbeck process, which reverts to a mean.',
  params: {
    rows: commonParams.simulatedRows,
    x0: z.number().optional().describe('The first open, before noise. By default the mean.'),
    mean: z.number().default(100).describe('The level that the process reverts to.'),
    rate: z.number().min(0).default(0.1).describe('The speed of reversion. 0 gives a random walk.'),
    sigma: z.number().min(0).default(1).describe('The volatility, in price units per square root of time.'),
    dt: z.number().positive().default(1).describe('The time from one row to the next.'),
    session: z
      .number()
      .gt(0)
      .max(1)
      .default(0.5)
      .describe('The share of dt from an open to its close. At 1 each close is the next open.'),
    scheme: z.enum(['exact', 'euler']).default('exact').describe('The exact step, or Euler-Maruyama.'),
    observationNoise: z
      .number()
      .min(0)
      .default(0)
      .describe('The standard deviation of an error added to each open and close.'),
  },
  simulate({ rows, x0, dt, session, scheme, observationNoise, ...model }, seed) {
    if (scheme === 'euler' && model.rate * dt * Math.max(session, 1 - session) >= 2) {
      throw new InputError(
        "Euler's scheme is unstable at this rate and dt. Use the exact scheme.",
        '--scheme',
      );
    }
    const steps = new Float64Array(2 * rows - 1).map((_, i) => dt * (i % 2 === 0 ? session : 1 - session));
    const simulation = { start: x0 ?? model.mean, steps, scheme, observationNoise };
    const path = simulateOu(model, simulation, new Random(seed, 'simulate-ou'));
    if (!path.every(Number.isFinite)) throw new InputError('The path overflows. Use a smaller sigma or dt.');
    const column = (first: number): Float64Array =>
      new Float64Array(rows).map((_, row) => path[2 * row + first]);
    return { open: column(0), close: column(1) };
  },
});
