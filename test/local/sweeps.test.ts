// The whole path from a spec to its rows and summary, on a study small enough to check by eye.
import { CellError, DEFAULT_LIMITS, defineStudy, InputError } from '@calfarm/core';
import { InlineRunner, planLocally } from '@calfarm/engine';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { priceFile, runStudy } from '../../packages/studies/test/run-study.ts';

const toy = (hooks = {}) =>
  defineStudy({
    name: 'toy',
    params: { label: z.string().default('plain'), y: z.int().min(0).default(0), x: z.number() },
    metrics: {
      loss: { description: '', best: 'lowest' },
      gain: { description: '', best: 'highest' },
      note: { description: '' },
    },
    objective: 'loss',
    evaluate: ({ x, y }) => ({ loss: (x - 2) ** 2 + y, gain: x, note: null }),
    ...hooks,
  });

describe('a spec is refused at its field', () => {
  it.each([
    [{ param: {} }, 'param', 'Did you mean params?'],
    [{ params: { X: 1 } }, 'params.X', 'Did you mean x?'],
    [{ params: {} }, 'params.x', 'is required'],
    [{ params: { x: '1,5' } }, 'params.x', 'must be a number, not "1,5"'],
    [{ params: { x: null } }, 'params.x', 'has no value'],
    [{ params: { x: [] } }, 'params.x', 'empty'],
    [{ params: { x: [1, [2]] } }, 'params.x', 'not a list'],
    [{ params: { x: Infinity } }, 'params.x', 'must be a number'],
    [{ params: { x: { from: 1, too: 2 } } }, 'params.x.too', 'Did you mean to?'],
    [{ params: { x: { from: 1 } } }, 'params.x.to', 'is required'],
    [{ params: { x: { from: 2, to: 1 } } }, 'params.x.step', 'never gets'],
    [{ params: { x: { from: 1, to: 2, step: 0 } } }, 'params.x.step', 'never gets'],
    [{ params: { x: { from: 1, to: 2, step: 1, count: 2 } } }, 'params.x', 'not both'],
    [{ params: { x: { from: 0, to: 2, count: 3, scale: 'log' } } }, 'params.x', 'above 0'],
    [{ params: { x: { from: 0, to: 1e300, step: 1e-300 } } }, 'params.x', 'cells'],
    [{ params: { x: 1, y: { from: 0, to: 10, count: 4 } } }, 'params.y', 'must be a whole number'],
    [{ params: { x: 1, y: { from: 1e6, to: -1, step: -1 } } }, 'params.y', 'at least 0, not -1'],
    [{ params: { x: { from: 1, to: 1e5 }, y: { from: 1, to: 1e5 } } }, 'params', '10,000,000,000 cells'],
    [{ params: { x: 1 }, seed: 1.5 }, 'seed', 'whole number'],
    [{ params: { x: 1 }, objective: 'note' }, 'objective', 'not a metric that ranks'],
  ])('%j', async (spec, field, words) => {
    await expect(runStudy(toy(), spec)).rejects.toMatchObject({
      field,
      reason: expect.stringContaining(words),
    });
  });

  it('where only a far corner of a large grid is at fault', async () => {
    const check = ({ x, y }) => {
      if (x + y >= 2000) throw new InputError('too far', 'params.x');
    };
    const params = { x: { from: 1, to: 1000 }, y: [5, 1000, 7, 9] };
    await expect(runStudy(toy({ check }), { params })).rejects.toThrow('params.x: too far');
  });
});

describe('results', () => {
  it('have a column for each list or range, with empty fields for what is undefined', async () => {
    const { csv } = await runStudy(toy(), { params: { x: { from: 0.1, to: 0.3, step: 0.2 }, y: [1] } });
    expect(csv).toBe(
      'y,x,loss,gain,note,error\n1,0.1,4.609999999999999,0.1,,\n1,0.3,3.8899999999999997,0.3,,\n',
    );
  });

  it('keep text from becoming a formula or another field', async () => {
    const label = ['=1+1', ' @x', '-2', 'a,"b"\nc', 'a;=b', '＝c', 'BRK-B'];
    const { csv } = await runStudy(toy(), { params: { label, x: -1 } });
    const written = ["'=1+1", "' @x", "'-2", '"a,""b""\nc"', `"a;'=b"`, "'＝c", 'BRK-B'];
    expect(csv.split(',9,-1,,\n').join('|')).toBe(`label,loss,gain,note,error\n${written.join('|')}|`);
  });

  it('give a cell without an answer a reason and no metrics, and go on', async () => {
    const evaluate = ({ x }) => {
      if (x === 0) throw new CellError('no, not zero');
      return { loss: [0, NaN, -Infinity, null, 4][x], gain: 1, note: 1 };
    };
    const { rows, summary, group } = await runStudy(toy({ evaluate }), { params: { x: { from: 0, to: 4 } } });
    expect(rows.map(({ error }) => error)).toEqual([
      'no, not zero',
      'loss came out as NaN',
      'loss came out as infinite',
      null,
      null,
    ]);
    expect(rows.map(({ gain }) => gain)).toEqual([null, null, null, 1, 1]);
    expect([summary.failedCells, group.top.map(({ x }) => x)]).toEqual([3, [4]]);
    expect(group.warnings).toContain('No answer for 3 of 5 cells. The first reason: no, not zero');
  });

  it('are faults when a study throws anything else, and come first in the verdict', async () => {
    const evaluate = ({ x }) => ({ loss: x > 1 ? undefined.length : 0, gain: 0, note: 0 });
    const { rows, summary, group } = await runStudy(toy({ evaluate }), { params: { x: [1, 2] } });
    expect(rows.map(({ error }) => error)).toEqual([
      null,
      expect.stringMatching(/^The study threw: Cannot read/),
    ]);
    expect(summary.faults).toEqual({ cells: 1, first: `cell 1 (x 2). ${rows[1].error}` });
    expect(group.verdict[0]).toMatch(/^1 of 2 cells failed, so the results are incomplete. It is cell 1 /);
  });

  it('survive a fault in the findings', async () => {
    const { rows, group } = await runStudy(toy({ conclude: () => JSON.parse('{') }), { params: { x: 1 } });
    expect([rows.length, group.warnings]).toEqual([
      1,
      [expect.stringContaining('could not make its findings')],
    ]);
  });
});

describe('the summary', () => {
  it('ranks as a stable sort of the rows would, however the sweep is cut', async () => {
    const losses = fc.array(fc.option(fc.nat(5)), { minLength: 1, maxLength: 60 });
    await fc.assert(
      fc.asyncProperty(losses, fc.integer({ min: 1, max: 20 }), async (loss, cellsPerChunk) => {
        const study = toy({ evaluate: ({ x }) => ({ loss: loss[x], gain: 0, note: 0 }) });
        const { rows, group } = await runStudy(
          study,
          { params: { x: { from: 0, to: loss.length - 1 } } },
          undefined,
          cellsPerChunk,
        );
        const ranked = rows.filter((row) => row.loss !== null).sort((a, b) => a.loss - b.loss);
        expect([group.best, group.top]).toEqual([ranked[0] ?? null, ranked.slice(0, 10)]);
      }),
      { numRuns: 40 },
    );
  });

  it('fills in defaults, and takes another objective in its own direction', async () => {
    const { summary, group } = await runStudy(toy(), { params: { x: [1, 5, 3] }, objective: 'gain' });
    expect(summary.spec).toEqual({
      study: 'toy',
      params: { label: 'plain', y: 0, x: [1, 5, 3] },
      seed: 1,
      objective: 'gain',
    });
    expect([group.best.x, group.bestIndex]).toEqual([5, 1]);
  });

  it('warns of a best cell on the edge of an axis, and says whether the axis can be widened', async () => {
    const warnings = async (params) => (await runStudy(toy(), { params })).group.warnings;
    expect(await warnings({ x: [3, 2, 1] })).toEqual([]);
    expect(await warnings({ x: [0, 1, -1] })).toEqual([expect.stringMatching(/highest x \(1\).*widen/)]);
    expect(await warnings({ x: 2, y: { from: 1, to: 3 } })).toEqual([
      expect.stringMatching(/lowest y \(1\).*widen/),
    ]);
    expect(await warnings({ x: 2, y: { from: 0, to: 3 } })).toEqual([
      expect.stringMatching(/lowest y \(0\).*nothing beyond/),
    ]);
  });

  it('does not warn of the edge of a condition, or of an axis that makes no difference', async () => {
    const params = { y: [1, 2, 3], x: [0, 1, -1] };
    const onlyX = [expect.stringContaining('highest x')];
    for (const hooks of [
      { conditions: ['y'] },
      { evaluate: ({ x }) => ({ loss: -x, gain: x, note: null }) },
    ]) {
      expect((await runStudy(toy(hooks), { params })).group.warnings).toEqual(onlyX);
    }
  });

  it('gives a study exact statistics, an even sample and bounded tiles of a large sweep', async () => {
    let seen;
    const study = toy({ cost: () => 1e-7, conclude: (results) => ((seen = results), { charts: [] }) });
    await runStudy(study, { params: { y: { from: 0, to: 299 }, x: { from: 1, to: 1000 } } });
    expect(seen.statistics('gain')).toMatchObject({ count: 300_000, mean: 500.5, min: 1, max: 1000 });
    expect(seen.statistics('gain').standardDeviation).toBeCloseTo(Math.sqrt((1000 ** 2 - 1) / 12), 2);
    const sample = seen.rows(2000);
    expect(new Set(sample.map(({ index }) => index)).size).toBe(2000);
    expect(sample.every(({ params, metrics }) => params.x === metrics.gain)).toBe(true);
    expect(Math.abs(sample.filter(({ params }) => params.y < 150).length - 1000)).toBeLessThan(100);
    expect(seen.tiles).toMatchObject({
      columns: 48,
      rows: 48,
      reduction: expect.stringContaining('best cell by loss'),
    });
    expect(seen.tiles.cells[0].cell).toEqual(seen.best);
  });
});

describe('groups', () => {
  const last = toy({
    data: 'series',
    evaluate: ({ x }, { data }) => ({ loss: Math.abs(data.close.at(-1) - x), gain: 0, note: 0 }),
  });
  const file = priceFile({ AAA: [1, 2, 3], BBB: [4, 5, 6] });

  it('are made of a file’s symbols, each with its own best cell', async () => {
    const { rows, summary } = await runStudy(last, { params: { x: [3, 6] } }, file);
    expect(rows.map(({ data, x }) => `${data} ${x}`)).toEqual(['AAA 3', 'AAA 6', 'BBB 3', 'BBB 6']);
    expect(summary.groups.map(({ data, best, bestIndex }) => [data, best.x, bestIndex])).toEqual([
      ['AAA', 3, 0],
      ['BBB', 6, 3],
    ]);
  });

  it('are labelled by what tells them apart', async () => {
    const dataset = createHash('sha256').update(file).digest('hex');
    const labels = async (...entries) => {
      const document = {
        study: 'toy',
        params: { x: 1 },
        data: entries.map((entry) => ({ dataset, name: 'a.csv', symbol: 'AAA', ...entry })),
      };
      const { plan } = await planLocally(new InlineRunner([last]), {
        document,
        datasets: new Map([[dataset, Buffer.from(file)]]),
        limits: DEFAULT_LIMITS,
      });
      return plan.groups.map(({ label }) => label);
    };
    expect(await labels({}, { name: 'b.csv', symbol: 'BBB' })).toEqual(['a.csv', 'b.csv']);
    expect(await labels({ to: '2015-01-02' }, { from: '2015-01-02' })).toEqual([
      '..2015-01-02',
      '2015-01-02..',
    ]);
    expect(await labels({}, {})).toEqual(['a.csv', 'a.csv (2)']);
  });
});
