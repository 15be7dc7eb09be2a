import { describe, expect, it } from 'vitest';
import { runStudy } from '../../test/run-study.ts';
import { diffusionMoments } from './diffusion-moments.ts';

const REVERTING = { kappa: 2, theta: 0.3, sigma: 0.5, x0: 0.1, maturity: 50 };
const run = (params) => runStudy(diffusionMoments, { params });

describe('diffusion-moments', () => {
  it('needs no parameters for Brownian motion', async () => {
    const { rows } = await run({ process: 'brownian', x0: 3, maturity: 2 });
    expect(rows[0]).toMatchObject({
      mean: 3,
      variance: expect.closeTo(2, 14),
      skewness: 0,
      excessKurtosis: 0,
    });
  });

  it('gives each process its own stationary variance', async () => {
    const { rows } = await run({ ...REVERTING, process: ['ou', 'garch', 'square-root', 'jacobi'] });
    const variances = [1 / 16, 0.09 / 15, 0.3 / 16, 0.21 / 17];
    expect(rows.map((row) => row.variance)).toEqual(variances.map((value) => expect.closeTo(value, 14)));
  });

  it('says when an edge is reached, and when the kurtosis has no limit', async () => {
    const findingsOf = async (params) => (await run({ ...REVERTING, maturity: 1, ...params })).group.findings;
    expect(await findingsOf({ process: ['garch', 'jacobi'] })).toEqual({
      reachesEdge: false,
      unboundedKurtosis: false,
    });
    expect(await findingsOf({ process: 'jacobi', theta: 0.95 })).toMatchObject({ reachesEdge: true });
    expect(await findingsOf({ process: 'garch', sigma: 1.2 })).toMatchObject({ unboundedKurtosis: true });
  });

  it('fails only the cell whose moments overflow', async () => {
    const { rows } = await run({ ...REVERTING, process: 'garch', sigma: [0.5, 5] });
    expect(rows.map(({ error }) => error)).toEqual([null, expect.stringContaining('floating point')]);
  });

  it.each([
    ['sigma', { process: 'ou', kappa: 1, theta: 0, x0: 0, maturity: 1 }],
    ['x0', { ...REVERTING, process: 'square-root', x0: -0.1 }],
    ['theta', { ...REVERTING, process: 'jacobi', theta: 1.5 }],
  ])('refuses a missing or impossible %s by name', async (name, params) => {
    await expect(run(params)).rejects.toThrow(`params.${name}`);
  });
});
