// What a released calfarm stored must open in this one. No recording in stores/ is ever edited. After raising the
// format, record the new one with: RECORD_STORE=1 npm test -- stored-formats
import { FarmClient } from '@calfarm/client';
import { VERSION } from '@calfarm/core';
import { createLogger, joinFarm } from '@calfarm/shared';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { Registry } from 'prom-client';
import { expect, it } from 'vitest';
import { settler } from '../../packages/shared/src/join-farm.ts';
import { STORE_FORMAT } from '../../packages/shared/src/redis/keys.ts';
import { storeAt } from '../../packages/shared/src/store/list.ts';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import { startFarm } from '../support/farm.ts';
import { program } from '../support/programs.ts';
import {
  copyFolder,
  copyRedis,
  filesIn,
  recordingFile,
  restoreFolder,
  restoreRedis,
} from '../support/recordings.ts';
import { startRedis } from '../support/redis.ts';
import { testScope, until } from '../support/scope.ts';

const readRecording = (name) => JSON.parse(fs.readFileSync(recordingFile(name), 'utf8'));

/** Sweeps that are completed, cancelled, cut off in the middle of a job, and queued. Only built-in studies outlast a change to the trial's code. */
async function record(name) {
  const scope = testScope();
  const store = scope.folder();
  const { api, redis, workers, startWorker } = await startFarm(scope, { env: { CALFARM_STORE: store } });
  const [, { id: dataset }] = await new FarmClient(api.url).uploadMany([
    { bytes: Buffer.from('close\n1\n2\n') },
    { bytes: Buffer.from('date,close\n2020-01-02,10\n2020-01-03,11.5\n'), name: 'prices.csv' },
  ]);
  const data = [];
  for (const seed of [1, 2]) data.push({ dataset: await api.upload(samplePrices(120, seed), `${seed}.csv`) });
  const spec = (cells, more) => ({
    study: 'ou-kalman',
    data,
    params: { sigmaO: 1, lookback: { from: 20, to: 19 + cells } },
    ...more,
  });
  const completed = await api.submit(spec(1, { name: 'done' }));
  await api.ended(completed);
  const cancelled = await api.submit(spec(40, { keep: 3 }));
  await until(() => api.cellsDone(cancelled));
  await api.post(cancelled, 'cancel');
  const cutOff = await api.submit(spec(40, { search: { method: 'adaptive', cells: 32, batch: 8 } }));
  await until(() => api.cellsDone(cutOff));
  await workers[0].stop();
  const queued = await api.submit(spec(4, { where: 'lookback > 20' }));
  const commands = await copyRedis(redis.client);
  const files = copyFolder(store);
  const states = (await api.json('/v1/sweeps')).sweeps.map(({ state }) => state);
  expect(states).toEqual(['queued', 'running', 'cancelled', 'completed']);

  await api.post(cancelled, 'retry');
  await startWorker();
  const results = {};
  for (const id of [completed, cancelled, cutOff, queued])
    results[id] = await api.ended(id).then(() => api.text(`/v1/sweeps/${id}/results`));
  const summary = await api.text(`/v1/sweeps/${completed}/summary`);
  const recording = { dataset, completed, cancelled, states, results, summary, commands, files };
  fs.writeFileSync(recordingFile(name), JSON.stringify(recording), { flag: 'wx' });
}

it.each([
  ['format-1', 'Redis', [10, 11, 12, 13]],
  ['format-1-interrupted', 'a folder', [10, 11, 12, 13, 20, 21, 22, 23, 24]],
  ['format-2', 'a folder', []],
  ['format-3', 'a folder', []],
  ['format-4', 'a folder', []],
])('opens %s whole, into %s, and starts its unfinished sweeps over', async (name, place, cellsAgain) => {
  if (process.env.RECORD_STORE && name === `format-${STORE_FORMAT}`) await record(name);
  const { dataset, completed, cancelled, results, summary, commands, files, ...rest } = readRecording(name);
  const scope = testScope();
  const redis = await startRedis(scope);
  const store = scope.folder();
  // This release's own recording stands for that of another.
  await restoreRedis(redis.client, JSON.parse(JSON.stringify(commands).replaceAll(VERSION, '0.0.0')));
  restoreFolder(store, files);
  const env = place === 'Redis' ? {} : { CALFARM_STORE: store };
  const { api, trial, startWorker } = await startFarm(scope, { workers: 0, redisUrl: redis.url, env });

  const { states = ['queued', 'cancelled', 'completed'] } = rest;
  // A migration puts a sweep that was running back in the queue.
  expect((await api.json('/v1/sweeps')).sweeps.map(({ state }) => state)).toEqual(
    states.map((state) => (state === 'running' && name.startsWith('format-1') ? 'queued' : state)),
  );
  expect(await api.text(`/v1/sweeps/${completed}/summary`)).toBe(summary);
  expect(await api.text(`/v1/sweeps/${completed}/report`)).toContain('done');
  expect(await api.json(`/v1/sweeps/${completed}/report?format=json`)).toMatchObject({
    summary: await api.json(`/v1/sweeps/${completed}/summary`),
    metrics: expect.any(Object),
    groups: expect.arrayContaining([{ charts: expect.any(Array), cellCharts: expect.any(Array) }]),
  });
  expect(await api.json(`/v1/datasets/${dataset}`)).toMatchObject({
    name: 'prices.csv',
    reading: { lastClose: 11.5 },
  });
  await api.post(cancelled, 'retry');
  expect((await api.status(cancelled)).waitingFor).toContain(
    `starts over once an API and a worker of calfarm ${VERSION}`,
  );

  // Each must end as its spec does when it is submitted now. The trial's results never change.
  const twins = new Map();
  for (const id of Object.keys(results)) {
    const { spec } = await api.json(`/v1/sweeps/${id}/plan`);
    if (id !== completed && spec.study !== 'trial') twins.set(id, await api.submit(spec));
  }
  // Without their uploads, they have only the data as it was read then.
  if (name === 'format-3')
    for (const { id } of (await api.json('/v1/datasets')).datasets)
      await api.request(`/v1/datasets/${id}`, { method: 'DELETE' });
  await startWorker();
  for (const [id, csv] of Object.entries(results)) {
    const twin = twins.get(id);
    expect(await api.ended(id)).toMatchObject({ state: 'completed' });
    if (twin) expect(await api.files(id)).toEqual(await api.ended(twin).then(() => api.files(twin)));
    else expect(await api.text(`/v1/sweeps/${id}/results`)).toBe(csv);
    for (const each of twin ? [id, twin] : [id])
      await api.request(`/v1/sweeps/${each}`, { method: 'DELETE' });
  }
  expect(trial.started().sort()).toEqual(cellsAgain);
  if (place !== 'Redis') await until(() => filesIn(store).every((file) => !file.includes('sweep-')));
  await until(async () => (await redis.client.keys('*}:[si][wn]*')).every((key) => key.endsWith(':sweeps')));
});

// Recorded with 0.5.2 on Node 20, less the report.html that it stored ready-made. The sweeps are named for what they
// show. The workers read the files of those with 25 groups, and the large groups are of sent code.
it('opens every kind of sweep that 0.5.2 stored, and starts those over that had not ended', async () => {
  const packed = fs.readFileSync(`${recordingFile('format-3-many-kinds')}.br`);
  const { sweeps, dataset, commands, files } = JSON.parse(brotliDecompressSync(packed));
  const scope = testScope();
  const redis = await startRedis(scope);
  const store = scope.folder();
  await restoreRedis(redis.client, commands);
  restoreFolder(store, files);
  const env = { CALFARM_STORE: store, CALFARM_ALLOW_CODE: 'true' };
  const options = { workers: 0, redisUrl: redis.url, token: 'secret', jobSeconds: 2, env };
  const { api, startWorker } = await startFarm(scope, options);
  const hashOf = async (route) =>
    createHash('sha256')
      .update(await api.text(route))
      .digest('hex');

  expect(await api.json(`/v1/datasets/${dataset}`)).toMatchObject({ name: 'one.csv' });
  for (const [name, { id, state, cellsDone, results, summary }] of Object.entries(sweeps)) {
    expect(await api.status(id)).toMatchObject({ name, state, owner: 'code', progress: { cellsDone } });
    if (state === 'cancelled') await api.post(id, 'retry');
    if (state !== 'completed') continue;
    expect(await hashOf(`/v1/sweeps/${id}/results`), name).toBe(results);
    expect(await hashOf(`/v1/sweeps/${id}/summary`), name).toBe(summary);
  }
  expect((await api.status(sweeps.failed.id)).error).toContain('y is negative');

  await startWorker([], {}, program('node20'));
  for (const [name, { id, state, results, best }] of Object.entries(sweeps)) {
    if (state === 'failed') continue;
    const route = `/v1/sweeps/${id}`;
    expect(await api.ended(id)).toMatchObject({ name, state: 'completed' });
    const summary = await api.json(`${route}/summary`);
    const found = summary.groups.map((group) => group.best);
    // A built-in study's numbers may have changed since.
    if (state === 'completed' || (await api.status(id)).study === 'mine') {
      expect(await hashOf(`${route}/results`), name).toBe(results);
      expect(found).toEqual(best);
    }
    expect(found).toHaveLength(best.length);
    expect(await api.text(`${route}/report`)).toContain(name);
    const last = best.length - 1;
    expect((await api.json(`${route}/groups/${last}`)).best).toEqual(found[last]);
    const cell = await api.json(`${route}/cells/${summary.groups[last].bestIndex}`);
    expect(cell.row, name).toEqual(found[last]);
    if (last > 0) expect((await api.json(`${route}/groups/${last}/charts`)).charts).toBeInstanceOf(Array);
    if (last > 0) expect((await api.text(`${route}/groups`)).trimEnd().split('\n')).toHaveLength(last + 2);
  }
});

it('has a recording of the present format', () => {
  expect(fs.existsSync(recordingFile(`format-${STORE_FORMAT}`))).toBe(true);
});

it('ends a migration in the same state wherever it was cut off', async () => {
  const scope = testScope();
  const redis = await startRedis(scope);
  const { commands } = readRecording('format-1-interrupted');
  const logger = createLogger('test', 'silent');
  const farm = await joinFarm({
    redisUrl: redis.url,
    keyPrefix: 'calfarm',
    commandTimeoutMs: 5000,
    logger,
    registry: new Registry(),
  });
  scope.defer(farm.close);
  const { db } = farm;
  const settle = settler(farm, storeAt(undefined, db));
  const call = db.call.bind(db);

  async function migrate(commandsAllowed) {
    await restoreRedis(redis.client, commands);
    let made = 0;
    // As in a killed process, nothing more is sent and nothing answers.
    const wasCut = await new Promise((resolve, reject) => {
      db.call = (send) => (made++ < commandsAllowed ? call(send) : new Promise(() => resolve(true)));
      settle().then(() => resolve(false), reject);
    });
    await call((client) => client.ping());
    db.call = call;
    await settle();
    return { wasCut, contents: await copyRedis(redis.client) };
  }

  const whole = await migrate(Infinity);
  expect(whole.contents).toContainEqual(['set', '{calfarm}:format', String(STORE_FORMAT)]);
  for (let allowed = 0, wasCut = true; wasCut; allowed++) {
    const cut = await migrate(allowed);
    expect(cut.contents).toEqual(whole.contents);
    wasCut = cut.wasCut;
  }
});
