// Workers read a submission's files, and the API reads what they do not.
import { FarmClient } from '@calfarm/client';
import { inBatches, mapBounded } from '@calfarm/engine';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeAll, expect, it } from 'vitest';
import { bulkyFiles, bulkyTable } from '../../packages/studies/test/samples.ts';
import { localFiles, metric, startFarm, trialSpec } from '../support/farm.ts';
import { lacks } from '../support/programs.ts';
import { startS3 } from '../support/s3.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

const files = bulkyFiles();
const ramp = { study: 'ramp', params: { x: [1, 2] } };
const scope = suiteScope();
let farm, store, local, spec;

const start = (scope, env) => startFarm(scope, { workers: 2, env });
const uploaded = (api) =>
  Promise.all(Object.entries(files).map(async ([name, text]) => ({ dataset: await api.upload(text, name) })));
const bytesWritten = async ({ workers }) => {
  const each = await Promise.all(
    workers.map(({ url }) => metric(url, 'calfarm_store_bytes_total', 'written')),
  );
  return each[0] + each[1];
};

/** Planning computes no cell, so what the workers store meanwhile is what they have read. */
async function expectWorkersToRead(of, body) {
  const before = await bytesWritten(of);
  // On a slow machine the API may get to every batch first.
  await until(async () => {
    expect((await of.api.json('/v1/plans', { body })).groups).toEqual(Object.keys(files));
    return (await bytesWritten(of)) > before;
  });
}
const inputFolders = () =>
  fs
    .readdirSync(store, { recursive: true })
    .filter((name) => /(input|read)-\w+$/.test(name))
    .map((name) => path.basename(name));

async function expectLocalFiles(api, id) {
  await api.ended(id);
  expect(await api.files(id)).toEqual(local);
}

beforeAll(async () => {
  store = scope.folder();
  farm = await start(scope, { CALFARM_STORE: store });
  spec = { ...ramp, data: await uploaded(farm.api) };
  local = await localFiles(scope, { ...ramp, data: Object.keys(files) }, files, ['--threads', 1]);
});

afterEach(async () => {
  for (const { id } of (await farm.api.json('/v1/sweeps')).sweeps)
    await farm.api.request(`/v1/sweeps/${id}`, { method: 'DELETE' });
  await until(() => inputFolders().length === 0);
});

it('reads in batches locally too', async () => {
  const data = Object.keys(files);
  expect(await localFiles(testScope(), { ...ramp, data }, files, ['--threads', 3])).toEqual(local);
});

it('gives the local files, and stores the data once for two sweeps', async () => {
  const { api } = farm;
  const first = await api.submit(spec);
  await expectLocalFiles(api, first);
  await until(() => inputFolders().every((name) => name.startsWith('input')));
  const held = inputFolders();
  const second = await api.submit(spec);
  await api.request(`/v1/sweeps/${first}`, { method: 'DELETE' });
  await expectLocalFiles(api, second);
  await until(() => inputFolders().join() === held.join());
});

it('leaves nothing of a plan or a refusal, and names the entry at fault', async () => {
  const { api } = farm;
  await expectWorkersToRead(farm, spec);
  const body = { ...spec, data: spec.data.with(13, { ...spec.data[13], column: 'absent' }) };
  expect(await (await api.request('/v1/sweeps', { body })).json()).toMatchObject({
    status: 400,
    field: 'data.13.column',
  });
  await until(() => inputFolders().length === 0);
});

const table = bulkyTable();

it('notices a changed digit in a stored table', async () => {
  const { api } = farm;
  // No other upload has this length.
  const text = `${table}\n\n`;
  const body = { ...ramp, data: { dataset: await api.upload(text, 'all.csv') } };
  const blob = fs
    .readdirSync(store, { recursive: true })
    .map((name) => path.join(store, name))
    .find((file) => fs.statSync(file).size === text.length + 16);
  const bytes = fs.readFileSync(blob);
  bytes[bytes.indexOf('.', 10 ** 7) + 3] ^= 1;
  fs.writeFileSync(blob, bytes);
  expect(await (await api.request('/v1/sweeps', { body })).text()).toContain('there is no dataset');
});

/** The workers are held until `meanwhile` is done. */
async function submitWhileBusy({ api, trial }, meanwhile = () => {}) {
  trial.tell('hold-all');
  const busy = await api.submit(trialSpec(8));
  await until(() => trial.started().length === 2);
  const id = await api.submit(spec);
  meanwhile();
  trial.untell('hold-all');
  await api.ended(busy);
  return id;
}

it('reads by itself while the workers are busy', async () => {
  await expectLocalFiles(farm.api, await submitWhileBusy(farm));
});

it('needs a spec and its files only once more after the store has lost all of them', async () => {
  const store = testScope().folder();
  const own = await start(testScope(), { CALFARM_STORE: store });
  const { api } = own;
  const client = new FarmClient(api.url);
  const upload = () =>
    mapBounded(
      inBatches(Object.entries(files), () => 1, { bytes: 2 }),
      1,
      (batch) => client.uploadMany(batch.map(([name, text]) => ({ name, bytes: Buffer.from(text) }))),
    );
  await upload();
  const first = await submitWhileBusy(own, () => {
    for (const name of fs.readdirSync(store, { recursive: true }))
      if (/(input|uploads)-\w+$/.test(name)) fs.rmSync(path.join(store, name), { recursive: true });
  });
  expect(JSON.stringify(await api.ended(first))).toContain('no longer in the store');
  expect(await (await api.request('/v1/sweeps', { body: spec })).text()).toContain('there is no dataset');
  await upload();
  await expectLocalFiles(api, await api.submit(spec));
  await api.post(first, 'retry');
  await expectLocalFiles(api, first);
});

it('reads the batch of a worker that has frozen', async () => {
  await expectWorkersToRead(farm, spec);
  for (const { pid } of farm.workers) process.kill(pid, 'SIGSTOP');
  const id = await farm.api
    .submit(spec)
    .finally(() => farm.workers.forEach(({ pid }) => process.kill(pid, 'SIGCONT')));
  await expectLocalFiles(farm.api, id);
});

it.skipIf(lacks('minio'))('shares the reading through S3', async () => {
  const { url, env } = await startS3(testScope());
  const onS3 = await start(testScope(), { ...env, CALFARM_STORE: url });
  const data = await uploaded(onS3.api);
  await expectLocalFiles(onS3.api, await onS3.api.submit({ ...ramp, data }));
  await expectWorkersToRead(onS3, { ...ramp, data });
});
