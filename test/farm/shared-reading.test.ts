// Workers read a submission's files, and the API reads what they do not.
import { FarmClient } from '@calfarm/client';
import { sha256, unpack, VERSION } from '@calfarm/core';
import { inBatches, InlineRunner, mapBounded } from '@calfarm/engine';
import {
  announceWorker,
  createLogger,
  joinFarm,
  OFFERED,
  readOffers,
  SharedReading,
  writeDatasets,
} from '@calfarm/shared';
import fs from 'node:fs';
import path from 'node:path';
import { Registry } from 'prom-client';
import { afterEach, beforeAll, expect, it } from 'vitest';
import { bulkyFiles, bulkyTable } from '../../packages/studies/test/samples.ts';
import { localFiles, startFarm, trialSpec } from '../support/farm.ts';
import { lacks } from '../support/programs.ts';
import { startRedis } from '../support/redis.ts';
import { startS3 } from '../support/s3.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

const PARTS = 5;
const files = bulkyFiles();
const ramp = { study: 'ramp', params: { x: [1, 2] } };
const scope = suiteScope();
let farm, store, local, spec;

const start = (scope, env) => startFarm(scope, { workers: 2, env: { CALFARM_LOG_LEVEL: 'debug', ...env } });
const uploaded = (api) =>
  Promise.all(Object.entries(files).map(async ([name, text]) => ({ dataset: await api.upload(text, name) })));
const logged = ({ workers }, message) =>
  workers.flatMap((worker) => worker.logs()).filter(({ msg }) => msg === message);
const delivered = (of = farm) => logged(of, 'read files for the API').map(({ folder }) => folder);
const inputFolders = () =>
  fs
    .readdirSync(store, { recursive: true })
    .filter((name) => /input-\w+$/.test(name))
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

it('reads in parts locally too', async () => {
  const data = Object.keys(files);
  expect(await localFiles(testScope(), { ...ramp, data }, files, ['--threads', 3])).toEqual(local);
});

it('keeps what the workers read as the sweep’s data, once for two sweeps', async () => {
  const { api } = farm;
  // On a slow machine the API may get to a part first.
  const first = await until(async () => {
    const id = await api.submit(spec);
    await expectLocalFiles(api, id);
    if (inputFolders().every((folder) => delivered().includes(folder))) return id;
    await api.request(`/v1/sweeps/${id}`, { method: 'DELETE' });
  });
  const held = inputFolders();
  expect(held).toHaveLength(PARTS);
  const second = await api.submit(spec);
  await api.request(`/v1/sweeps/${first}`, { method: 'DELETE' });
  await expectLocalFiles(api, second);
  await until(() => inputFolders().join() === held.join());
});

it('leaves nothing of a plan or a refusal, and names the entry at fault', async () => {
  const { api } = farm;
  const before = delivered().length;
  expect((await api.json('/v1/plans', { body: spec })).groups).toEqual(Object.keys(files));
  const body = { ...spec, data: spec.data.with(13, { ...spec.data[13], column: 'absent' }) };
  expect(await (await api.request('/v1/sweeps', { body })).json()).toMatchObject({
    status: 400,
    field: 'data.13.column',
  });
  await until(() => delivered().length > before);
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

it('reads by itself while the workers are busy, and stores the parcels that they would have', async () => {
  let before;
  await expectLocalFiles(farm.api, await submitWhileBusy(farm, () => (before = delivered().length)));
  expect(delivered()).toHaveLength(before);
  const held = inputFolders();
  expect(held).toHaveLength(PARTS);
  await farm.api.submit(spec);
  await until(() => inputFolders().join() === held.join());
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

it.each(['freezes', 'fails', 'writes garbage'])(
  'reads the part of a worker that %s, and nothing stays',
  async (fault) => {
    const scope = testScope();
    const joined = await joinFarm({
      redisUrl: (await startRedis(scope)).url,
      store: scope.folder(),
      keyPrefix: 'calfarm',
      commandTimeoutMs: 5000,
      logger: createLogger('test', 'silent'),
      registry: new Registry(),
    });
    scope.defer(joined.close);
    const { ledger, blobs, changes } = joined;
    const bytes = Buffer.from('close\n1\n2\n');
    const id = sha256(bytes);
    await writeDatasets(joined, [{ id, name: null, bytes: bytes.length, pieces: [bytes] }], null);
    const folders = await blobs.folders();
    const part = { sources: [{ dataset: id, name: 'a' }], data: 'series', maxBytes: 100 };
    const runner = new InlineRunner([]);
    const shared = new SharedReading(joined);
    const { signal } = new AbortController();

    await announceWorker(ledger, {
      id: 'w',
      version: VERSION,
      node: process.versions.node,
      threads: 2,
      studies: [],
    });
    const write = blobs.store.write;
    let isTaken = false;
    let isOver = false;
    blobs.store.write = async (folder, name, pieces, durable) => {
      isTaken = true;
      if (fault === 'fails') throw new Error('No room');
      if (fault === 'freezes') await until(() => isOver);
      return write(folder, name, fault === 'freezes' ? pieces : pieces.slice(1), durable);
    };
    const worker = changes.next(OFFERED, 500, signal).then(() => readOffers(joined, runner, signal));
    const read = [];
    for await (const readings of shared.read([part], runner, signal)) read.push(readings[0].found[0].hash);
    await until(() => isTaken);
    shared.end();
    isOver = true;
    await worker;

    const direct = await runner.run('read', { ...part, datasets: new Map([[id, bytes]]) });
    expect(read).toEqual([unpack(direct)[0].found[0].hash]);
    expect(shared.parcels[0].source).toEqual([direct]);
    await until(async () => (await blobs.folders()).join() === folders.join());
  },
);

it.skipIf(lacks('minio'))('shares the reading through S3', async () => {
  const { url, env } = await startS3(testScope());
  const onS3 = await start(testScope(), { ...env, CALFARM_STORE: url });
  const data = await uploaded(onS3.api);
  await expectLocalFiles(onS3.api, await onS3.api.submit({ ...ramp, data }));
  expect(delivered(onS3)).not.toEqual([]);
});
