import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { priceFile, runStudy } from '../../test/run-study.ts';
import { qvFit } from './fit/qv-fit.ts';
import { quadraticVolSimulator as simulator } from './simulator.ts';

const simulate = (params, seed = 1) =>
  simulator.simulate(z.object(simulator.params).parse(params), seed).close;

describe('the quadratic-vol simulator', () => {
  it('writes the rows asked for, from x0, by the seed', () => {
    expect(simulate({ rows: 50, x0: 20 })).toHaveLength(50);
    expect(simulate({ x0: 20 })[0]).toBe(20);
    expect(simulate({}, 2)).toEqual(simulate({}, 2));
    expect(simulate({}, 2)).not.toEqual(simulate({}, 3));
  });

  it('gives a history from which qv-fit recovers the curve', async () => {
    const close = simulate({ sigma0: 0.25, q: 0, s: 2, rows: 20_000, periodsPerYear: 10_000 });
    const { group } = await runStudy(qvFit, { params: { periodsPerYear: 10_000 } }, priceFile({ close }));
    expect(group.best).toMatchObject({ sigma0: expect.closeTo(0.25, 2), q: expect.closeTo(0, 0) });
  });

  it('says so when the path ends early', () => {
    expect(() => simulate({ sigma0: 3, q: 0, s: 0 })).toThrow(/reached zero in row \d+/);
  });
});
