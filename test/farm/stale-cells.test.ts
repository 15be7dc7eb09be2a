// No sweep mixes cells of two releases, or cells from before and after a change that its code can see.
import { VERSION } from '@calfarm/core';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { readFiles, startFarm } from '../support/farm.ts';
import { startCalfarm } from '../support/processes.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

const scope = suiteScope();
const folder = scope.folder();
const file = (name) => path.join(folder, name);
let farm;

// Each cell is its x, plus the number in the file shift-X or else in the file shift.
const source = (name, more) => `
import fs from 'node:fs';
import { defineStudy, z } from 'calfarm';
const file = (name) => ${JSON.stringify(folder)} + '/' + name;
export default defineStudy({
  name: '${name}', ${more}
  params: { x: z.int() },
  metrics: { y: { description: '' } },
  cost: () => 0.5,
  cellTables: ({ x }) => ({ rows: { columns: ["x"], rows: [[x]] } }),
  evaluate({ x }) {
    do Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15);
    while (fs.existsSync(file('hold-' + x)));
    return { y: x + Number(fs.readFileSync(['shift-' + x, 'shift'].map(file).find(fs.existsSync), 'utf8')) };
  },
});`;
const CLOSED = `
import { defineStudy, z } from 'calfarm';
export default defineStudy({
  name: 'closed', description: 'A process.', params: { x: z.int() }, metrics: { y: { description: '' } },
  evaluate: ({ x }) => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15), { y: x }),
});`;

beforeAll(async () => {
  const sources = {
    'open.js': source('open', ''),
    'vouched.js': source('vouched', 'pure: true,'),
    'closed.js': CLOSED,
  };
  for (const [name, text] of Object.entries(sources)) fs.writeFileSync(file(name), text);
  farm = await startFarm(scope, {
    env: { CALFARM_STUDY: Object.keys(sources).map(file).join(path.delimiter) },
  });
});

const specOf = (study, from, cells) => ({ study, params: { x: { from, to: from + cells - 1 } } });
const shiftBy = (shift, x = '') => fs.writeFileSync(file(`shift${x && `-${x}`}`), String(shift));
const shiftsIn = (csv) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','))
    .map(([x, y]) => y - x);

async function run(spec, query = '') {
  const { id } = await farm.api.json(`/v1/sweeps${query}`, { body: spec });
  const { restarts, progress } = await farm.api.ended(id);
  return { id, restarts, reused: progress.cellsReused, shifts: shiftsIn((await farm.api.files(id)).results) };
}

it('reuses cells only of code that cannot see outside itself, or says that it is pure', async () => {
  shiftBy(0);
  for (const [study, reused] of [
    ['open', 0],
    ['vouched', 5],
    ['closed', 5],
  ]) {
    await run(specOf(study, 0, 5));
    expect(await run(specOf(study, 0, 6)), study).toMatchObject({ reused, restarts: 0 });
  }
});

it('starts over if a cell that it would reuse comes out differently, and the next sweep reuses only the new ones', async () => {
  shiftBy(0);
  await run(specOf('vouched', 100, 6));
  shiftBy(1);
  expect(await run(specOf('vouched', 101, 5))).toMatchObject({
    restarts: 1,
    reused: 0,
    shifts: [1, 1, 1, 1, 1],
  });
  expect(await run(specOf('vouched', 100, 6))).toMatchObject({
    restarts: 0,
    reused: 5,
    shifts: [1, 1, 1, 1, 1, 1],
  });
});

it('lets a fresh sweep replace the earlier ones, even once it is deleted', async () => {
  shiftBy(0);
  await run(specOf('vouched', 200, 5));
  shiftBy(7, 201);
  const { id } = await run(specOf('vouched', 200, 5), '?fresh=true');
  await farm.api.request(`/v1/sweeps/${id}`, { method: 'DELETE' });
  expect((await run(specOf('vouched', 200, 5))).shifts).toEqual([0, 7, 0, 0, 0]);
});

/** A sweep that has computed its first two cells. */
async function cancelled(from) {
  shiftBy(0);
  fs.writeFileSync(file(`hold-${from + 2}`), '');
  const id = await farm.api.submit(specOf('open', from, 4));
  await until(async () => (await farm.api.cellsDone(id)) === 2);
  await farm.api.post(id, 'cancel');
  fs.rmSync(file(`hold-${from + 2}`));
  return id;
}

it('starts a retried sweep over if an old cell differs, and the command drops the rows that it had', async () => {
  const id = await cancelled(300);
  shiftBy(1);
  fs.writeFileSync(file('hold-300'), '');
  await farm.api.post(id, 'retry');
  const out = testScope().folder();
  const command = startCalfarm(testScope(), ['results', id, '--farm', farm.api.url, '--out', out]);
  const draft = () => fs.readdirSync(out, { recursive: true }).find((name) => name.endsWith('results.csv'));
  await until(() => draft() && fs.readFileSync(path.join(out, draft()), 'utf8').includes('300,300'));
  fs.rmSync(file('hold-300'));
  expect(await command.done).toMatchObject({ code: 0, stderr: expect.stringContaining('started over') });
  expect(shiftsIn(readFiles(out).results)).toEqual([1, 1, 1, 1]);
});

/** Makes a stored sweep another release's, for an API that has not read its plan. There the study had one more parameter, and y another name. */
async function stamp(id, release) {
  const { client } = farm.redis;
  const key = `{calfarm}:sweep:${id}`;
  await client.hset(key, 'queue', (await client.hget(key, 'queue')).replace(VERSION, release));
  const { spec, metrics, ...plan } = JSON.parse(await client.get(`${key}:plan`));
  const other = {
    release,
    spec: { ...spec, params: { gone: 1, ...spec.params } },
    metrics: { former: metrics.y },
  };
  await client.set(`${key}:plan`, JSON.stringify({ ...plan, ...other }));
}

it('leaves a sweep to the workers of its release while there is one, and then starts it over', async () => {
  const { api, redis } = farm;
  const id = await cancelled(400);
  await stamp(id, '9.9.9');
  const [worker] = (await api.json('/v1/workers')).workers;
  const other = JSON.stringify({ ...worker, id: 'other', version: '9.9.9', threads: 7 });
  await redis.client.hset('{calfarm}:workers', 'other', `${Date.now() + 60_000} ${other}`);
  shiftBy(1);
  await api.post(id, 'retry');
  // This release's worker has had time for a whole sweep meanwhile.
  await run(specOf('open', 500, 4));
  expect(await api.status(id)).toMatchObject({
    release: '9.9.9',
    state: 'queued',
    progress: { cellsDone: 2 },
  });
  expect(await redis.client.hget(`{calfarm}:sweep:${id}`, 'threads')).toBe('7');
  await redis.client.hdel('{calfarm}:workers', 'other');
  expect(await api.ended(id)).toMatchObject({ release: VERSION, state: 'completed', restarts: 1 });
  expect(shiftsIn((await api.files(id)).results)).toEqual([1, 1, 1, 1]);
});

it('opens another release’s finished sweep with its own columns, and does not mend it with cells of this one', async () => {
  shiftBy(0);
  const { id } = await run(specOf('open', 600, 2));
  await stamp(id, '9.9.9');
  const api = await farm.startApi(0);
  expect(await api.text(`/v1/sweeps/${id}/results`)).toBe('x,former,error\n600,600,\n601,601,\n');
  const folderKey = `{calfarm}:folder:sweep-${id}`;
  await farm.redis.client.hdel(
    folderKey,
    ...(await farm.redis.client.hkeys(folderKey)).filter((name) => name.startsWith('chunk-0')),
  );
  const refusal = await api.request(`/v1/sweeps/${id}/results`);
  expect([refusal.status, (await refusal.json()).detail]).toEqual([
    409,
    expect.stringContaining('another release'),
  ]);
});

it('gives the tables of another release’s cell only if this one computes it alike', async () => {
  shiftBy(0);
  const { id } = await run(specOf('open', 700, 1));
  const key = `{calfarm}:sweep:${id}:plan`;
  await farm.redis.client.set(key, (await farm.redis.client.get(key)).replace(VERSION, '9.9.9'));
  const api = await farm.startApi(0);
  const tables = async () => (await api.json(`/v1/sweeps/${id}/cells/0/tables`)).tables;
  expect(await tables()).toEqual(['rows']);
  shiftBy(1);
  expect(await tables()).toEqual([]);
  expect((await api.json(`/v1/sweeps/${id}/cells/0`)).row).toMatchObject({ y: 700 });
});
