import { HESTON_PARAMETERS, Random } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { runStudy } from '../../../test/run-study.ts';
import { HESTON, plainFile, quotesOf } from '../../../test/surfaces.ts';
import { SurfaceModels } from '../models.ts';
import { distinctOptima } from './results.ts';
import { hestonSurface } from './surface-fit.ts';

function noisyQuotes(maturities, noise) {
  const random = new Random('quotes');
  return quotesOf(HESTON, maturities).map(([maturity, strike, vol]) => [
    maturity,
    strike,
    vol + noise * random.normal(),
  ]);
}

const run = (quotes, params = {}) =>
  runStudy(hestonSurface, { params: { restart: { from: 1, to: 4 }, ...params } }, plainFile(quotes));

describe('heston-surface', () => {
  it('finds the model behind noisy quotes within three standard errors, from every start', async () => {
    const { best, findings, warnings } = (await run(noisyQuotes([0.1, 0.3, 1, 2], 0.002))).group;
    for (const name of HESTON_PARAMETERS) {
      expect(Math.abs(best[name] - HESTON[name])).toBeLessThan(3 * findings.standardErrors[name]);
      expect(findings.standardErrors[name]).toBeLessThan(0.1 * Math.abs(HESTON[name]));
    }
    expect(findings).toMatchObject({
      optima: [{ restarts: 4, sse: best.sse }],
      undetermined: [],
      onBound: [],
    });
    expect(findings.quotes.reduce((sum, { error }) => sum + (100 * error) ** 2, 0)).toBeCloseTo(best.sse, 10);
    expect(best.rmse).toBeCloseTo(Math.sqrt(best.sse / 32), 14);
    expect(warnings).toEqual([]);
  });

  it('shows what the Feller condition costs', async () => {
    const { rows, group } = await run(noisyQuotes([0.1, 1, 2], 0), { feller: [false, true] });
    for (const row of rows.slice(4)) expect(2 * row.kappa * row.theta).toBeGreaterThanOrEqual(row.xi ** 2);
    expect(group.findings.optima).toMatchObject([
      { feller: false, restarts: 4 },
      { feller: true, restarts: 4 },
    ]);
    expect(group.findings.fellerRatio).toBeCloseTo(0.48 / 1.21, 5);
  });

  it('says that one expiry does not determine the model, even when it fits exactly', async () => {
    const { best, findings, warnings } = (await run(noisyQuotes([0.25], 0))).group;
    expect(best.rmse).toBeLessThan(0.01);
    expect(findings.undetermined).toEqual(expect.arrayContaining(['kappa', 'theta']));
    expect(warnings[0]).toContain('One expiry');
  });

  it('has no standard errors for fewer quotes than parameters', async () => {
    const { findings, warnings } = (
      await run([
        [0.5, 100, 0.2],
        [0.5, 90, 0.23],
      ])
    ).group;
    expect(Object.values(findings.standardErrors)).toEqual([null, null, null, null, null]);
    expect(warnings[0]).toContain('more than five quotes');
  });

  it('fits one day whose prices are all but zero', async () => {
    const { rows, group } = await run([60, 70, 80, 120, 140, 160].map((strike) => [1 / 365, strike, 0.3]));
    expect(rows.flatMap(({ error: _, ...values }) => Object.values(values)).every(Number.isFinite)).toBe(
      true,
    );
    expect(group.best.rmse).toBeLessThan(0.01);
    expect(group.findings.undetermined).toContain('kappa');
    expect(group.warnings.join()).toContain('all but 0 for 6 quotes');
    expect(group.verdict.join()).not.toContain('Feller');
  });
});

describe('distinctOptima', () => {
  it('counts the restarts of each level, best first', () => {
    const rows = [1, 1.00001, 2, 3, 3].map((rmse, restart) => ({
      error: null,
      params: { feller: false, restart },
      metrics: { rmse, sse: rmse ** 2 },
    }));
    expect(
      distinctOptima(rows, 1, { models: new SurfaceModels() }).map(({ rmse, restarts }) => [rmse, restarts]),
    ).toEqual([
      [1, 2],
      [2, 1],
      [3, 2],
    ]);
  });
});
