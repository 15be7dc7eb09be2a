import { describe, expect, it } from 'vitest';
import { priceFile, runStudy } from '../../../test/run-study.ts';
import { qvFit } from '../fit/qv-fit.ts';
import { quadraticVolSimulator } from '../simulator.ts';
import { qvPrice } from './qv-price.ts';

const run = (params) =>
  runStudy(qvPrice, { params: { sigma0: 0.25, q: 1, s: 0, x0: 65, maturity: 0.2, strike: 60, ...params } });

describe('qv-price', () => {
  it('is Black-Scholes at q = 1, s = 0, with a flat smile', async () => {
    const { rows, group } = await run({ rate: 0.05, type: ['call', 'put'], strike: [55, 65, 75] });
    expect(rows).toHaveLength(6);
    expect(group.verdict[0]).toContain('those of Black-Scholes');
    for (const row of rows) {
      expect(row.price).toBeCloseTo(row.blackScholesPrice, 5);
      expect(row.impliedVol).toBeCloseTo(0.25, 6);
    }
    expect(rows[1].delta - rows[4].delta).toBeCloseTo(1, 12);
  });

  it('names the curve that differs most from Black-Scholes', async () => {
    const { group } = await run({ q: [1, 0, 0.5] });
    expect(group.verdict[0]).toContain('struck at 60 with maturity 0.2 (q 0):');
  });

  it('leaves the implied volatility empty where the time value is lost in the error', async () => {
    const { rows, group } = await run({ strike: [10, 60, 300] });
    expect(rows.map((row) => row.impliedVol)).toEqual([null, expect.closeTo(0.25, 6), null]);
    expect(group.warnings.join()).toContain('No implied volatility for 2 options');
  });

  it('warns where the far tail of an explosive curve matters', async () => {
    const { group } = await run({ q: 0, s: 8, maturity: 3 });
    expect(group.warnings.join()).toContain('Calls follow from puts by parity');
  });

  it.each([
    [{ q: 0, s: -2, spot: 140 }, /params.spot: .*not positive at the spot of 140/],
    [{ q: 2, s: 0 }, /root at 32.5, between 0 and the spot/],
    [{ q: 4, s: 8 }, /root at 32.5, between 0 and the spot/],
    [{ strike: 1e9 }, /params.strike: .*times the spot/],
    [{ x0: undefined }, /params.x0: .*required/],
  ])('refuses %j', async (params, message) => {
    await expect(run(params)).rejects.toThrow(message);
  });

  describe('with data', () => {
    const { close } = quadraticVolSimulator.simulate(
      { sigma0: 0.2, q: 0, s: 4, x0: 100, rows: 600, periodsPerYear: 252 },
      1,
    );
    const file = priceFile({ close });
    const option = { maturity: 0.5, strike: [90, 110] };

    it("prices on qv-fit's curve, from the last price", async () => {
      const { group } = await runStudy(qvPrice, { params: option }, file);
      const fit = (await runStudy(qvFit, { params: {} }, file)).group;
      const { sigma0, q, s } = fit.best;
      const { blackScholesSigma } = fit.findings;
      expect(group.findings.curve).toMatchObject({
        sigma0,
        q,
        s,
        x0: 100,
        spot: close[599],
        blackScholesSigma,
      });
    });

    it('runs again from its own summary to the same results', async () => {
      const first = await runStudy(qvPrice, { params: option }, file);
      const again = await runStudy(qvPrice, { params: first.summary.spec.params }, file);
      expect([again.csv, again.group.findings, again.group.warnings]).toEqual([
        first.csv,
        first.group.findings,
        first.group.warnings,
      ]);
    });

    it('warns of strikes beyond the prices that the curve was fitted to', async () => {
      const strike = [100, 1.01 * Math.max(...close)];
      const { group } = await runStudy(qvPrice, { params: { ...option, strike } }, file);
      expect(group.warnings.join()).toContain('1 option struck outside that range');
    });

    it('lets given parameters win, and says so', async () => {
      const { group } = await runStudy(qvPrice, { params: { ...option, sigma0: 0.5, spot: 100 } }, file);
      expect(group.findings.curve).toMatchObject({ sigma0: 0.5, spot: 100 });
      expect(group.warnings.join()).toContain("The spec's sigma0 replaced");
    });
  });
});
