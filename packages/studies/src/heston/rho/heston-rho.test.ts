import { formatShort } from '@calfarm/core';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { priceFile, runStudy } from '../../../test/run-study.ts';
import { hestonRho } from './heston-rho.ts';
import { heston } from './simulator.ts';

const GRID = { particles: 100, rho: { from: -1, to: 1, step: 0.2 } };
const TRUTH = { kappa: 0.03, theta: 0.00016, xi: 0.0025 };

const simulate = (params, seed = 1) => heston.simulate(z.object(heston.params).parse(params), seed);
const run = (params, columns) => runStudy(hestonRho, { params: { ...GRID, ...params } }, priceFile(columns));
const zigzag = { close: Array.from({ length: 300 }, (_, t) => 100 + (t % 2)) };

describe('heston-rho', () => {
  it('finds the leverage in simulated prices, and leads with the likelihood’s fit in yearly units', async () => {
    const { group } = await run({ replicate: [1, 2] }, simulate({ rho: -0.6, rows: 1500 }));
    const { rho, moments, refit } = group.findings;
    expect([rho.low, -0.6, rho.high].toSorted((a, b) => a - b)).toEqual([rho.low, -0.6, rho.high]);
    expect(rho.high - rho.low).toBeLessThan(0.35);
    expect(refit.logLikelihood).toBeGreaterThan(group.best.logLikelihood - 1);
    expect(moments.perYear).toMatchObject({ xi: 252 * moments.xi, rho: moments.rho });
    expect(refit.perYear.xi).toBe(252 * refit.xi);
    expect(Math.abs(Math.log(refit.xi / TRUTH.xi))).toBeLessThan(0.25);
    expect(group.verdict[0]).toContain(`xi = ${formatShort(refit.perYear.xi)} in yearly units`);
    expect(group.verdict[0]).toMatch(/rho is negative/);
  });

  it('covers the true rho about 19 times in 20', async () => {
    let covered = 0;
    for (let seed = 0; seed < 20; seed++) {
      const rho = -0.8 + 0.07 * seed;
      // Swept values count as unknown, so these wrong ones only start the refit.
      const start = { kappa: [0.08, 0.1], xi: [0.001, 0.0015], rho: [-0.5, 0, 0.5] };
      const { low, high } = (await run(start, simulate({ rho, rows: 300 }, seed))).group.findings.rho;
      covered += Number(low <= rho && rho <= high);
      expect(high - low).toBeLessThan(1.6);
    }
    // At 95%, fewer than 17 of 20 has a chance of 1.6%.
    expect(covered).toBeGreaterThanOrEqual(17);
  });

  it('takes given parameters as known', async () => {
    const { group } = await run(TRUTH, simulate({ rows: 500 }));
    expect(group.findings.refit).toMatchObject(TRUTH);
    expect(group.verdict[1]).toMatch(/as known/);
  });

  it.each([[[0.4, 0.5]], [0]])('finds the peak outside a grid of %j', async (rho) => {
    const { group } = await run({ ...TRUTH, rho }, simulate({ rho: -0.7, rows: 500 }));
    expect(Math.abs(group.findings.rho.estimate + 0.7)).toBeLessThan(0.15);
    expect(group.findings.rho.high).toBeLessThan(-0.3);
  });

  it('claims no sign from a model that constant volatility beats', async () => {
    const { group } = await run({ kappa: 0.9, theta: 0.04, xi: 0.5 }, simulate({ rows: 200 }));
    expect(group.findings.refit.gainOverConstantVolatility).toBeLessThan(0);
    expect(group.verdict[0]).toContain('says nothing about rho');
  });

  it('warns of stale prices', async () => {
    const close = simulate({ rows: 201 }).close.map((_, row, all) => all[row - (row % 2)]);
    const { group } = await run({ ...TRUTH, rho: 0 }, { close });
    expect(group.warnings.join()).toContain('does not change in 50% of the rows');
  });

  it('scores a path without variance by its distance from the mean growth', async () => {
    const params = { kappa: 1, theta: 1e-20, xi: 0, rho: 0 };
    const { rows } = await run(params, { close: [100, 120, 120] });
    expect(rows[0].pathError).toBeCloseTo((10 + 1) / 2, 6);
  });

  it('needs kappa and xi where the data show no stochastic volatility', async () => {
    await expect(run({}, zigzag)).rejects.toThrow(/params.kappa.*no stochastic volatility/);
    await expect(run({ kappa: 0.1 }, zigzag)).rejects.toThrow(/params.xi/);
    const { group } = await run({ kappa: 0.1, xi: 0.001 }, zigzag);
    expect(group.findings.moments).toMatchObject({ kappa: null, xi: null, rho: null });
    expect(group.warnings.join()).toMatch(/no better than constant volatility.*no stochastic volatility/);
  });

  it.each([
    [{ rho: 1.01 }, zigzag, /params.rho/],
    [{ theta: -1 }, zigzag, /params.theta/],
    [{ kappa: 2 }, zigzag, /per row/],
    [{}, { close: [5, 5, 5, 5] }, /never vary/],
    [{}, { close: [5, 6] }, /at least 3/],
    [{}, { close: [5, 6, -1, 4] }, /positive/],
  ])('refuses %j on unfit data or by name', async (params, columns, message) => {
    await expect(run(params, columns)).rejects.toThrow(message);
  });
});

it('refuses to simulate parameters that take the price to zero', () => {
  expect(() => simulate({ theta: 0.5 })).toThrow(/reaches zero in row \d+/);
});
