import { describe, expect, it } from 'vitest';
import { priceFile, runStudy } from '../../../test/run-study.ts';
import { quadraticVolSimulator } from '../simulator.ts';
import { qvFit } from './qv-fit.ts';

const simulate = (q, s, rows) =>
  quadraticVolSimulator.simulate({ sigma0: 0.2, q, s, x0: 100, rows, periodsPerYear: 252 }, 1).close;
const run = (close, params = {}) =>
  runStudy(qvFit, { params, data: { spikes: 'keep', splits: 'keep' } }, priceFile({ close }));
const warningsOf = ({ group }) => group.warnings.join('\n');

describe('qv-fit', () => {
  it('tells a curved volatility from Black-Scholes, from every restart', async () => {
    const { group, summary } = await run(simulate(-1, 6, 1000), { restart: { from: 1, to: 6 } });
    expect(summary.spec.params).toMatchObject({ periodsPerYear: 252, criterion: 'likelihood' });
    expect(group.findings).toMatchObject({
      rootConfiguration: 'complex-roots',
      edges: [],
      restarts: { count: 6, agreeing: 6 },
    });
    expect(group.findings.likelihoodRatio.pValue).toBeLessThan(1e-6);
    expect(group.findings.likelihoodRatio.adjustedPValue).toBeLessThan(0.05);
    expect(group.verdict[0]).toContain('beats Black-Scholes');
    expect(group.best.logLikelihood).toBeCloseTo(-999 * group.best.loss, 8);
    expect(group.warnings).toEqual([]);
  });

  it('finds no curve in Black-Scholes prices, and warns of few rows', async () => {
    const result = await run(simulate(1, 0, 500));
    expect(result.group.findings.likelihoodRatio.pValue).toBeGreaterThan(0.05);
    expect(warningsOf(result)).toContain('With 500 rows');
  });

  it('ranks the families by loss, and compares only the restarts of the best', async () => {
    const params = {
      model: ['black-scholes', 'single-root', 'quadratic'],
      criterion: 'variation',
      particles: [20, 40],
      restart: [1, 2],
    };
    const { group, rows } = await run(simulate(-1, 6, 500), params);
    expect(group.best.model).toBe('quadratic');
    expect(group.findings.restarts).toEqual({ count: 2, agreeing: 2 });
    expect(rows[0]).toMatchObject({ q: 1, s: 0, loss: rows[0].variationError });
  });

  it('warns of a fit on an edge', async () => {
    const result = await run(simulate(0, -4, 1000));
    expect(result.group.findings).toMatchObject({ edges: ['zero-at-origin'], polynomial: { constant: 0 } });
    expect(warningsOf(result)).toContain('ends on the edge σ(0) = 0');
  });

  it('warns when a crash makes the criteria disagree, and ranks the two by likelihood', async () => {
    const crash = simulate(1, 0, 500).map((price, row) =>
      row > 300 && row < 320 ? (1 + 0.15 * (-1) ** (row >> 1)) * price : price,
    );
    const result = await run(crash, { criterion: ['variation', 'likelihood'] });
    expect(warningsOf(result)).toContain('The two criteria disagree');
    expect(result.summary.spec.objective).toBe('logLikelihood');
    expect(result.group.best.criterion).toBe('likelihood');
  });

  it('names the 252 rows a year that it assumes for rows without dates', async () => {
    const undated = (params) => runStudy(qvFit, { params }, ['close', ...simulate(1, 0, 50)].join('\n'));
    expect(warningsOf(await undated({}))).toContain('assume 252 rows a year');
    expect(warningsOf(await undated({ periodsPerYear: 52 }))).not.toContain('252');
    expect(warningsOf(await run(simulate(1, 0, 50)))).not.toContain('252');
  });

  it('fails a cell whose likelihood is unbounded', async () => {
    const stuck = Array.from({ length: 100 }, (_, row) => (row === 50 ? 101 : row === 70 ? 99 : 100));
    const { rows } = await run(stuck, { model: ['quadratic', 'black-scholes'] });
    expect(rows.map(({ error }) => error)).toEqual([expect.stringContaining('no optimum'), null]);
  });

  it.each([
    [[...simulate(1, 0, 20), -1], /positive prices.* -1 on 2015-01-29/],
    [Array(20).fill(7), /constant at 7/],
    [[...simulate(1, 0, 20), 1e-20], /from 100 to 1e-20/],
    [[1, 2, 3, 2], /at least 9 prices.* 4 rows/],
  ])('refuses bad prices, case %#', async (close, message) => {
    await expect(run(close)).rejects.toThrow(message);
  });
});
