import { commonParams, InputError } from '@calfarm/core';
import { Random, simulateHeston } from '@calfarm/numerics';
import * as z from 'zod';
import { defineSimulator } from '../../simulator.ts';
import { kappa, MEANINGS, rho, theta, xi } from './history.ts';

export const heston = defineSimulator({
  name: 'heston',
  description: 'Closes with stochastic volatility. Parameters are per row, as heston-rho estimates them.',
  params: {
    rows: commonParams.simulatedRows,
    x0: z.number().positive().default(100).describe('The first price.'),
    mu: z.number().gt(-1).max(1).default(0.0003).describe("The mean of one row's return."),
    kappa: kappa.default(0.03).describe(MEANINGS.kappa),
    theta: theta.default(0.00016).describe(MEANINGS.theta),
    xi: xi.default(0.0025).describe(MEANINGS.xi),
    rho: rho.default(-0.6).describe(MEANINGS.rho),
  },
  simulate({ rows, x0, ...model }, seed) {
    const start = { price: x0, variance: model.theta, rows };
    const close = simulateHeston(model, start, new Random(seed, 'simulate-heston'));
    const row = close.findIndex((price) => !(price > 0 && price < Infinity));
    if (row >= 0) {
      throw new InputError(
        `The price ${close[row] > 0 ? 'overflows' : 'reaches zero'} in row ${row + 1}. Use fewer rows, or a ` +
          'smaller mu, theta or xi: they are per row, so a volatility of 20% a year is a theta of 0.00016.',
      );
    }
    return { close };
  },
});
