// Resuming and reuse, in this process, on a study whose cells are slower than reading them.
import { CellError, defineStudy } from '@calfarm/core';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { priceFile, runStudy } from '../../packages/studies/test/run-study.ts';
import { localFiles, readFiles, startTrial, TRIAL_STUDY, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm, startCalfarm } from '../support/processes.ts';
import { testScope, until } from '../support/scope.ts';

const pause = new Int32Array(new SharedArrayBuffer(4));

function counted(hooks = {}) {
  const computed = [];
  const study = defineStudy({
    name: 'counted',
    data: 'optional-series',
    params: { mode: z.string().default('a'), y: z.number().default(0), x: z.number() },
    metrics: { loss: { description: '', best: 'lowest' }, last: { description: '' } },
    objective: 'loss',
    evaluateRun({ mode, y }, values, output, { data, seed }) {
      if (y === 13) throw new CellError('unlucky');
      if (computed.length < 12) Atomics.wait(pause, 0, 0, 60);
      values.forEach((x, i) => {
        computed.push(`${data?.symbol ?? ''}${mode} ${y} ${x}`);
        output.set(i, { loss: (x - 2) ** 2 + y + seed, last: data?.close.at(-1) ?? null });
      });
    },
    ...hooks,
  });
  return { study, computed };
}

/** Runs into the folder, checks the result against a fresh run's, and gives the cells that it computed. */
async function runInto(folder, spec, { file, hooks, ...options } = {}) {
  const { study, computed } = counted(hooks);
  const notes = [];
  let checkedBefore = 0;
  const run = await runStudy(study, spec, file, undefined, {
    folder,
    onNote: (note) => (notes.push(note), (checkedBefore = computed.length)),
    ...options,
  });
  const fresh = counted(hooks);
  fresh.computed.length = 12;
  const { csv, report } = await runStudy(fresh.study, spec, file);
  expect([run.csv, run.report]).toEqual([csv, report]);
  // Cells that are used again are first computed again, up to three.
  const isReusing = /Reusing/.test(notes.join());
  const rechecked = computed.splice(0, isReusing ? checkedBefore : 0);
  return { computed: computed.sort(), rechecked, notes: notes.join(' ') };
}

it('computes only what a wider, finer or otherwise written grid adds', async () => {
  const folder = testScope().folder();
  await runInto(folder, { params: { y: [1, 13], x: { from: 1, to: 3 } } });
  const finer = await runInto(folder, {
    params: { y: [13, 1], x: { from: 4, to: 1, step: -0.5 } },
    require: 'loss > 3',
  });
  expect(finer).toEqual({
    computed: ['a 1 1.5', 'a 1 2.5', 'a 1 3.5', 'a 1 4'],
    rechecked: ['a 1 1', 'a 1 2', 'a 1 3'],
    notes: expect.stringContaining('Reusing 6 cells'),
  });
  const params = { mode: ['a', 'b'], y: 1, x: [1.5, 2, 9] };
  expect((await runInto(folder, { params, where: 'x < 9', keep: 1 })).computed).toEqual(['b 1 1.5', 'b 1 2']);
  expect((await runInto(folder, { params }, { fresh: true })).computed).toHaveLength(6);
});

it.each(['sobol', 'adaptive'])('computes only what more cells add to a %s search', async (method) => {
  const folder = testScope().folder();
  const spec = (cells) => ({
    params: { y: { from: 20, to: 99 }, x: { from: 0, to: 999 } },
    search: { method, cells, ...(method === 'adaptive' && { batch: 8 }) },
  });
  const first = (await runInto(folder, spec(16))).computed;
  const second = (await runInto(folder, spec(40))).computed;
  expect(second.filter((cell) => first.includes(cell))).toEqual([]);
  expect(second.length).toBeLessThan(40);
  expect((await runInto(folder, spec(40))).computed).toEqual([]);
});

it('reuses a symbol only with its prices, seed and code', async () => {
  const folder = testScope().folder();
  const spec = { params: { x: 1 } };
  await runInto(folder, spec, { file: priceFile({ A: [1, 2], B: [3, 4] }) });
  const file = priceFile({ C: [5, 6], B: [3, 4.5], A: [1, 2] });
  expect((await runInto(folder, spec, { file })).computed).toEqual(['Ba 0 1', 'Ca 0 1']);
  for (const [other, hooks] of [[{ seed: 2 }], [{}, { version: 2 }]]) {
    const { computed, notes } = await runInto(folder, { ...spec, ...other }, { file, hooks });
    expect([computed.length, notes]).toEqual([3, expect.stringContaining('other code, data or seed')]);
  }
});

it.each([[[1, 2]], [[1, 2, 3]]])('ignores damaged results with a note, for x %j', async (x) => {
  const folder = testScope().folder();
  await runInto(folder, { params: { x: [1, 2] } });
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => /\d-\d+$/.test(each))) {
    const bytes = fs.readFileSync(path.join(folder, name));
    bytes[bytes.length - 20] ^= 1;
    fs.writeFileSync(path.join(folder, name), bytes);
  }
  const { computed, notes } = await runInto(folder, { params: { x } });
  expect([computed.length, notes]).toEqual([x.length, expect.stringContaining('damaged')]);
});

/** A study whose metrics follow something that its fingerprint does not cover. */
const shiftedBy = (shift, more) => ({
  evaluateRun(_params, values, output) {
    Atomics.wait(pause, 0, 0, 60);
    values.forEach((x, i) => output.set(i, { loss: x + shift, last: null }));
  },
  ...more,
});

it.each([
  ['the same grid', { params: { x: [1, 2] } }],
  ['a wider grid', { params: { x: [1, 2, 3] } }],
  ['a part of it', { params: { x: [1, 2, 3] }, where: 'x > 1', keep: 1 }],
])('starts over if an old cell comes out differently, on %s', async (_kind, spec) => {
  const folder = testScope().folder();
  await runInto(folder, { params: { x: [1, 2] } }, { hooks: shiftedBy(0) });
  expect((await runInto(folder, spec, { hooks: shiftedBy(1) })).notes).toContain('comes out differently now');
  expect((await runInto(folder, spec, { hooks: shiftedBy(1) })).notes).toContain('Reusing');
});

it('keeps nothing of a finished run whose code is not pure', async () => {
  const folder = testScope().folder();
  await runInto(folder, { params: { x: [1, 2] } }, { hooks: { pure: false } });
  expect(fs.readdirSync(folder)).toEqual([]);
});

it('resumes a large group with keep only if its best cells still come out alike', async () => {
  const spec = { params: { y: { from: 20, to: 59 }, x: { from: 1, to: 8000 } }, keep: 2 };
  for (const [shift, note] of [
    [0, 'Resuming'],
    [1, 'comes out differently'],
  ]) {
    const folder = testScope().folder();
    const onProgress = ({ cellsDone }) => {
      if (cellsDone > 0) throw new Error('stopped');
    };
    const { study } = counted(shiftedBy(0, { pure: false }));
    await expect(runStudy(study, spec, undefined, undefined, { folder, onProgress })).rejects.toThrow(
      'stopped',
    );
    const evaluateRun = (_params, values, output) =>
      values.forEach((x, i) => output.set(i, { loss: x + shift, last: null }));
    expect((await runInto(folder, spec, { hooks: { evaluateRun, pure: false } })).notes).toContain(note);
  }
});

it('starts a study that is not pure over after a change to one cell in twenty', async () => {
  const spec = { params: { y: { from: 1, to: 200 }, x: { from: 1, to: 20 } } };
  const folder = testScope().folder();
  const onProgress = ({ cellsDone }) => {
    if (cellsDone > 3000) throw new Error('stopped');
  };
  const hooksWith = (changed) => ({
    pure: false,
    evaluateRun(_params, values, output) {
      // Slow enough to be kept.
      if (!changed) Atomics.wait(pause, 0, 0, 1);
      values.forEach((x, i) => output.set(i, { loss: x === changed ? 0 : x, last: null }));
    },
  });
  const { study } = counted(hooksWith(null));
  await expect(runStudy(study, spec, undefined, undefined, { folder, onProgress })).rejects.toThrow(
    'stopped',
  );
  expect((await runInto(folder, spec, { hooks: hooksWith(7) })).notes).toContain('comes out differently');
});

it('goes on after Ctrl-C and after kill -9, and says so', async () => {
  const scope = testScope();
  const trial = startTrial(scope);
  const spec = trialSpec(6);
  const { file, out } = writeSpec(scope, spec);
  const args = ['run', file, '--out', out, '--study', TRIAL_STUDY, '--threads', 1];
  const recorded = () =>
    fs.readdirSync(out, { recursive: true }).map((name) => Number(/\d-(\d+)$/.exec(name)?.[1]));
  const stopAt = async (cell, signal) => {
    trial.tell('slow', `hold-${cell}`);
    const run = startCalfarm(scope, args, { env: trial.env });
    await until(() => trial.started().includes(cell) && recorded().includes(cell));
    const { stderr } = await run.stop(signal);
    trial.untell(`hold-${cell}`);
    return stderr;
  };
  expect(await stopAt(2, 'SIGINT')).toContain('The same command goes on from here');
  expect(await stopAt(4, 'SIGKILL')).toContain('Resuming: an earlier run computed 2 of the 6 cells');
  expect(await calfarm(scope, args, { env: trial.env })).toMatchObject({ code: 0 });
  // Each run begins with a few of the old cells that have an answer.
  expect(trial.started()).toEqual([0, 1, 2, 0, 1, 2, 3, 4, 0, 2, 4, 5]);
  expect(readFiles(out)).toEqual(await localFiles(scope, spec));
  expect(fs.readdirSync(out).filter((name) => name.startsWith('.unfinished'))).toEqual([]);
});

it('lets two runs into one folder end with the whole files of one', async () => {
  const scope = testScope();
  const out = scope.folder();
  const run = (cells) =>
    calfarm(scope, ['run', writeSpec(scope, trialSpec(cells)).file, '--out', out, '--study', TRIAL_STUDY]);
  expect((await Promise.all([run(5), run(7)])).map(({ code }) => code)).toEqual([0, 0]);
  const { results, summary } = readFiles(out);
  expect(results.trim().split('\n')).toHaveLength(JSON.parse(summary).cells + 1);
});
