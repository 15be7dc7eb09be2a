// However a sweep is cut, and whatever it keeps, it gives the same answers.
import { CellError, defineStudy, InputError } from '@calfarm/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { priceFile, runStudy } from '../../packages/studies/test/run-study.ts';

const wavy = (hooks = {}) =>
  defineStudy({
    name: 'wavy',
    data: 'optional-series',
    params: { y: z.int(), x: z.int() },
    metrics: { height: { description: '', best: 'highest' }, size: { description: '' } },
    objective: 'height',
    evaluateRun({ y }, values, { columns }, { data }) {
      if (y === 2) throw new CellError('two');
      values.forEach((x, i) => {
        columns.height[i] = Math.round(4 * Math.sin(x * y + (data?.close[0] ?? 0)));
        columns.size[i] = 1e6 + Math.cos(x + y) / 3;
      });
    },
    conclude: (results) => ({ findings: { size: results.statistics('size'), rows: results.rows(5) } }),
    ...hooks,
  });

const symbols = (count) =>
  priceFile(Object.fromEntries(Array.from({ length: count }, (_, i) => [`S${i}`, [i + 1, 2, 3]])));

it('keeps the rows that a stable sort would, under any where and require, in any chunks', async () => {
  const choices = fc.record({
    keep: fc.integer({ min: 1, max: 40 }),
    where: fc.constantFrom(undefined, 'x > y'),
    require: fc.constantFrom(undefined, 'size > 1e6'),
    cellsPerChunk: fc.integer({ min: 1, max: 80 }),
  });
  await fc.assert(
    fc.asyncProperty(choices, async ({ keep, cellsPerChunk, ...choice }) => {
      const spec = { params: { y: { from: 1, to: 4 }, x: { from: 1, to: 8 } }, ...choice };
      const all = await runStudy(wavy(), spec, symbols(2));
      const kept = await runStudy(wavy(), { ...spec, keep }, symbols(2), cellsPerChunk);
      const shortfall = ({ error, size }) => (error ? 9 : choice.require ? Math.max(0, 1e6 - size) : 0);
      const best = ['S0', 'S1'].flatMap((data) =>
        all.rows
          .filter((row) => row.data === data)
          .sort((a, b) => shortfall(a) - shortfall(b) || b.height - a.height)
          .slice(0, keep),
      );
      expect(kept.rows).toEqual(all.rows.filter((row) => best.includes(row)));
      expect(
        kept.csv
          .trim()
          .split('\n')
          .every((line) => all.csv.includes(`${line}\n`)),
      ).toBe(true);
      expect([kept.summary.groups, kept.report.groups]).toEqual([all.summary.groups, all.report.groups]);
    }),
    { numRuns: 25 },
  );
});

it('gives a large group the same sums to the last bit, wherever its time runs out', async () => {
  const params = { y: { from: 1, to: 300 }, x: { from: 1, to: 1000 } };
  const [quick, slow] = [1e-9, 1e-6].map((cost) => runStudy(wavy({ cost: () => cost }), { params, keep: 3 }));
  expect((await slow).summary).toEqual((await quick).summary);
  expect((await slow).group.findings.size).toMatchObject({ count: 299_000, mean: expect.closeTo(1e6, 3) });
});

it('says how near the nearest came when no cell meets require', async () => {
  const { group } = await runStudy(wavy(), { params: { y: 1, x: [1, 2, 3] }, require: 'height > 9' });
  expect(group).toMatchObject({
    best: null,
    top: [],
    verdict: [expect.stringMatching(/height > 9.*nearest has height 4, at x 2/)],
  });
});

it('leaves out and names a group that the study refuses, unless its audit does', async () => {
  const check = (_params, { data }) => {
    if (data.symbol === 'S1') throw new InputError('is too short', 'params.x');
  };
  const spec = { params: { y: 1, x: [1, 2] } };
  const { summary } = await runStudy(wavy({ check }), spec, symbols(3));
  expect(summary).toMatchObject({ cells: 4, leftOut: [{ data: 'S1', reason: 'params.x: is too short' }] });
  await expect(runStudy(wavy({ audit: check }), spec, symbols(3))).rejects.toThrow('in S1: is too short');
});

it('charts the best few of many groups, and lets across see them all', async () => {
  const conclude = (_results, { data }) => ({
    rank: data.close[0],
    carry: Float32Array.of(data.close[0]),
    columns: { own: 1 },
  });
  const across = (groups) => ({
    findings: { total: groups.reduce((sum, { carry }) => sum + carry[0], 0) },
    groups: groups.map(({ columns }, i) => ({ columns: { ...columns, place: i } })),
  });
  const { summary, report } = await runStudy(
    wavy({ conclude, across }),
    { params: { y: 1, x: [1, 2] } },
    symbols(30),
  );
  expect(summary.across.findings).toEqual({ total: 465 });
  expect(summary.groups[29]).toMatchObject({ rank: 1, columns: { own: 1, place: 29 } });
  expect(report.groups.flatMap(({ charts }, i) => (charts.length > 0 ? [i] : []))).toEqual([
    22, 23, 24, 25, 26, 27, 28, 29,
  ]);
});

it('counts the concluding in its progress', async () => {
  const seen = [];
  await runStudy(wavy(), { params: { y: 1, x: [1, 2] } }, undefined, 1, {
    onProgress: (progress) => seen.push(progress),
  });
  expect(seen.filter(({ shareDone }) => shareDone === 1)).toEqual([seen.at(-1)]);
  expect(seen).toContainEqual(expect.objectContaining({ cellsDone: 2, groupsDone: 0, secondsLeft: null }));
});

it('pins a failure that a run throws on the cells that have it alone', async () => {
  const evaluateRun = (_params, values, { columns }) => {
    if (values.includes(7)) throw new CellError('seven');
    columns.height.fill(1);
  };
  const { rows } = await runStudy(wavy({ evaluateRun }), {
    params: { y: { from: 1, to: 40 }, x: { from: 1, to: 9 } },
  });
  expect(rows.filter(({ error }) => error).map(({ x }) => x)).toEqual(Array(40).fill(7));
});

it('does not keep a slow group in the job of the quick ones before it', async () => {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  const evaluate = ({ x }, { data }) => (
    data.symbol === 'S2' && Atomics.wait(pause, 0, 0, 40),
    { height: x, size: 0 }
  );
  const done = [];
  const study = wavy({ evaluate, evaluateRun: undefined, cost: () => 1e-9 });
  const onProgress = ({ cellsDone }) => done.push(cellsDone);
  await runStudy(study, { params: { y: 1, x: { from: 1, to: 10 } } }, symbols(3), undefined, { onProgress });
  expect(done.some((cells) => cells > 20 && cells < 30)).toBe(true);
});
