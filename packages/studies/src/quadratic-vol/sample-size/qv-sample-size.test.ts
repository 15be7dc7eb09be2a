import { describe, expect, it } from 'vitest';
import { runStudy } from '../../../test/run-study.ts';
import { qvSampleSize } from './qv-sample-size.ts';

const run = (params) =>
  runStudy(qvSampleSize, { params: { sigma0: 0.2, q: 1, s: 2, x0: 20, steps: 4096, ...params } });

describe('qv-sample-size', () => {
  it('finds an error that falls as the root of the samples', async () => {
    const { group } = await run({ replicate: { from: 1, to: 20 }, samples: [4096, 64, 512] });
    const [{ slope, bySamples }] = group.findings.curves;
    expect(Math.abs(slope + 0.5)).toBeLessThan(0.1);
    expect(bySamples.map(({ samples }) => samples)).toEqual([64, 512, 4096]);
    const { low, median, high } = bySamples[2].curveError;
    expect(low < median && median < high && high < 0.05).toBe(true);
  });

  it('gives a cell the same fit whatever else is swept, and a curve to each setting', async () => {
    const alone = await run({ replicate: 2, samples: 512 });
    const among = await run({
      criterion: ['variation', 'likelihood'],
      replicate: [1, 2],
      samples: [64, 512],
    });
    expect(among.rows[7]).toMatchObject({ samples: 512, ...alone.rows[0] });
    expect(among.group.findings.curves.map(({ params }) => params.criterion)).toEqual([
      'variation',
      'likelihood',
    ]);
    expect(alone.group.findings.curves[0].slope).toBeNull();
  });

  it('fails the cells of a path that reaches zero or explodes', async () => {
    const { rows } = await run({ sigma0: [0.2, 20], q: 0, s: 0, samples: 64 });
    expect(rows.map(({ error }) => error)).toEqual([
      null,
      expect.stringMatching(/reached zero after .* years/),
    ]);
    const wild = await run({ sigma0: [0.01, 3], q: 2, s: 2, replicate: { from: 1, to: 20 }, samples: 64 });
    expect(wild.rows.some(({ error }) => error?.includes('exploded'))).toBe(true);
  });

  it('counts a path as zero once it is too small to fit', async () => {
    const { rows } = await run({ sigma0: [0.2, 8], q: 1, s: 0, samples: 64 });
    expect(rows[1].error).toContain('reached zero');
  });

  it('fails the cells of a path that sticks to a root above its start', async () => {
    const { rows } = await run({ sigma0: [0.2, 6], q: 0, s: -2, replicate: { from: 1, to: 6 }, samples: 8 });
    expect(rows.slice(0, 6).map(({ error }) => error)).toEqual(Array(6).fill(null));
    for (const { error } of rows.slice(6)) expect(error).toMatch(/reached (zero|a root)/);
    expect(rows.some(({ error }) => error?.includes('a root'))).toBe(true);
  });

  it('refuses samples that do not divide the steps', async () => {
    await expect(run({ samples: [64, 100] })).rejects.toThrow('100 does not divide 4096');
  });
});
