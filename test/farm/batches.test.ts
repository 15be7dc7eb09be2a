// Many small files in one request and one blob, each of which is a dataset like any other.
import { FarmClient } from '@calfarm/client';
import { DEFAULT_LIMITS, sha256 } from '@calfarm/core';
import { leaveOnDisk, readDataFiles } from '@calfarm/engine';
import {
  countStored,
  createLogger,
  deleteDataset,
  joinFarm,
  readDatasets,
  writeDatasets,
} from '@calfarm/shared';
import fs from 'node:fs';
import path from 'node:path';
import { Registry } from 'prom-client';
import { afterEach, beforeAll, expect, it } from 'vitest';
import { uploadFiles } from '../../packages/cli/src/remote/upload-files.ts';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import { localFiles, readFiles, startFarm, writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { startRedis } from '../support/redis.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

const scope = suiteScope();
let api, client, store;
beforeAll(async () => {
  store = scope.folder();
  ({ api } = await startFarm(scope, { env: { CALFARM_STORE: store, CALFARM_MAX_UPLOAD_BYTES: '100000' } }));
  client = new FarmClient(api.url);
});

const blobs = () =>
  fs
    .readdirSync(store, { recursive: true })
    .filter((name) => /(dataset|uploads)-\w+\/bytes$/.test(name))
    .map((name) => path.join(store, name));
const fileOf = (close) => ({ name: `${close}.csv`, bytes: Buffer.from(`close\n1\n${close}\n`) });
const upload = async (...closes) => (await client.uploadMany(closes.map(fileOf))).map(({ id }) => id);
const lastCloses = (ids) =>
  Promise.all(
    ids.map(async (id) => (await (await api.request(`/v1/datasets/${id}`)).json()).reading?.lastClose),
  );

afterEach(async () => {
  for (const { id } of await client.datasets()) await client.deleteDataset(id);
  await until(() => blobs().length === 0);
});

it('runs a folder from one blob, and its spec again from the ids alone', async () => {
  const files = Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`p${i}.csv`, samplePrices(60, i)]));
  const spec = { study: 'ramp', data: { file: 'p*.csv', name: 'all' }, params: { x: [1, 2] } };
  const { file, out } = writeSpec(testScope(), spec, files);
  await calfarm(testScope(), ['run', file, '--out', out, '--farm', api.url]);
  const local = await localFiles(testScope(), spec, files);
  expect(readFiles(out)).toEqual(local);
  expect(blobs()).toHaveLength(1);
  expect((await client.datasets()).map(({ name }) => name).sort()).toEqual(
    Object.keys(files)
      .map((name) => `all ${name}`)
      .sort(),
  );
  const { id } = await api.ended(await api.submit(JSON.parse(local.summary).spec));
  expect(await api.files(id)).toEqual(local);
});

it('stores each file once, however it comes', async () => {
  const ids = await upload(2, 30, 2, 400);
  expect(ids).toEqual([2, 30, 2, 400].map((close) => sha256(fileOf(close).bytes)));
  await upload(400, 30);
  await api.upload(fileOf(30).bytes, 'renamed.csv');
  expect(blobs()).toHaveLength(1);
  const more = await upload(30, 5, 60);
  expect(blobs()).toHaveLength(2);
  expect(await lastCloses([...ids, ...more])).toEqual([2, 30, 2, 400, 30, 5, 60]);
});

it('keeps each file whole when batches that overlap come at once', async () => {
  const closes = Array.from({ length: 12 }, (_, i) => [10 ** (i % 4) + 1, 20 + (i % 3), 500]);
  const ids = await Promise.all(closes.map((each) => upload(...each)));
  expect(await lastCloses(ids.flat())).toEqual(closes.flat());
});

it('deletes one file of a batch, and takes it again', async () => {
  const ids = await upload(2, 30, 400);
  await client.deleteDataset(ids[1]);
  expect(await lastCloses(ids)).toEqual([2, undefined, 400]);
  await upload(2, 30, 400);
  expect(await lastCloses(ids)).toEqual([2, 30, 400]);
});

it.each([
  ['the same batch', [[2, 30, 400]]],
  ['other batches', [[400, 7, 2], [30]]],
])('loses the files of a damaged blob until %s bring them again', async (_, batches) => {
  const ids = await upload(2, 30, 400);
  fs.writeFileSync(blobs()[0], fs.readFileSync(blobs()[0]).fill('9', 6, 7));
  expect(await lastCloses([ids[0]])).toEqual([undefined]);
  expect(await lastCloses(ids)).toEqual([undefined, undefined, undefined]);
  for (const batch of batches) await upload(...batch);
  expect(await lastCloses(ids)).toEqual([2, 30, 400]);
});

it('reads no more of a blob than the files that are named', async () => {
  const ids = await upload(2, 30, 400, 5000);
  const bytesRead = async () =>
    Number(
      /calfarm_store_bytes_total\{direction="read".*\} (\d+)/.exec(
        await (await api.request('/metrics')).text(),
      )[1],
    );
  const before = await bytesRead();
  const data = [3, 0, 2].map((i) => ({ dataset: ids[i] }));
  const { groups } = await api.json('/v1/plans', { body: { study: 'ramp', data, params: { x: 1 } } });
  expect(groups).toEqual(['5000.csv', '2.csv', '400.csv']);
  expect((await bytesRead()) - before).toBe(
    Buffer.concat([5000, 2, 400].map((close) => fileOf(close).bytes)).length,
  );
});

it('writes a file that is deleted between the look for it and the commit, and counts what parcels hold', async () => {
  const scope = testScope();
  const { url: redisUrl } = await startRedis(scope);
  const logger = createLogger('test', 'silent');
  const registry = new Registry();
  const farm = await joinFarm({ redisUrl, keyPrefix: 'calfarm', commandTimeoutMs: 5000, logger, registry });
  scope.defer(farm.close);
  const [a, b, c] = ['1\n', '22\n', '333\n'].map((text) => ({
    id: sha256(text),
    name: null,
    bytes: text.length,
    pieces: [Buffer.from(text)],
  }));
  await until(() => farm.blobs.store);
  await writeDatasets(farm, [a], null);
  const write = farm.blobs.write.bind(farm.blobs);
  farm.blobs.write = async (folder, ...rest) => {
    if (folder.startsWith('uploads-')) await deleteDataset(farm, a.id);
    return write(folder, ...rest);
  };
  await writeDatasets(farm, [a, b, c], null);
  const read = await readDatasets(farm, [a.id, b.id, c.id]);
  expect([...read.values()].map((contents) => `${Buffer.from(contents)}`)).toEqual(['1\n', '22\n', '333\n']);

  await deleteDataset(farm, c.id);
  expect(await countStored(farm.db)).toMatchObject({ datasets: 2, datasetBytes: 9 });
  for (const { id } of [a, b]) await deleteDataset(farm, id);
  expect((await farm.blobs.folders()).filter((folder) => folder !== 'farm')).toEqual([]);
});

it('refuses text in place of bytes', async () => {
  await expect(client.uploadMany([fileOf(2), { bytes: 'close\n1\n' }])).rejects.toThrow(
    'files.1.bytes: must be a Uint8Array',
  );
});

it('sends the files one by one to a farm that takes less at once', async () => {
  const files = [1, 2, 3].map((close) => Buffer.from('close\n' + `${close}\n`.repeat(30_000)));
  const folder = scope.folder();
  files.forEach((bytes, i) => fs.writeFileSync(path.join(folder, `${i}.csv`), bytes));
  await uploadFiles(client, await readDataFiles({ data: '*.csv' }, folder, DEFAULT_LIMITS, leaveOnDisk));
  expect(await lastCloses(files.map(sha256))).toEqual([1, 2, 3]);
});

it.each([
  ['close\n1\n', 400, 'A batch starts with a line of JSON'],
  ['[{"bytes":2}]', 400, 'and a line feed after it'],
  ['{"bytes":2}\n1\n', 400, 'files: must be a list'],
  ['[]\n', 400, 'files: must list a file'],
  ['[{"bytes":-1}]\n', 400, 'files.0.bytes: must be at least 0'],
  [`[{"bytes":1,"name":"${'n'.repeat(201)}"}]\n1`, 400, 'files.0.name: must have at most 200'],
  ['[{"bytes":2},{"bytes":3}]\n1\n2\n', 400, 'lists 5 bytes, and 4 follow'],
  ['[{"bytes":2}]\n1\n2\n', 400, 'lists 2 bytes, and 4 follow'],
  [`${JSON.stringify(Array(1001).fill({ bytes: 1 }))}\n`, 413, 'at most 1000 files'],
])('refuses the malformed batch %#', async (body, status, detail) => {
  const answer = await api.request('/v1/datasets/batch', { body });
  expect(await answer.json()).toMatchObject({ status, detail: expect.stringContaining(detail) });
  expect(await client.datasets()).toEqual([]);
});
