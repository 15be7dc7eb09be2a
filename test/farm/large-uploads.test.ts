// A folder as the store takes a large file while it arrives.
import { FarmClient } from '@calfarm/client';
import { sha256 } from '@calfarm/core';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { afterEach, beforeAll, expect, it } from 'vitest';
import { metric, startFarm } from '../support/farm.ts';
import { suiteScope, until } from '../support/scope.ts';

const MIB = 2 ** 20;
const MOST_BYTES = 300 * MIB;

const scope = suiteScope();
let api, client, store;
beforeAll(async () => {
  store = scope.folder();
  const env = { CALFARM_STORE: store, CALFARM_MAX_UPLOAD_BYTES: String(MOST_BYTES) };
  ({ api } = await startFarm(scope, { workers: 0, env }));
  client = new FarmClient(api.url);
});

const stored = () =>
  fs.readdirSync(store, { recursive: true }).filter((name) => /(dataset|uploads)-\w+\/./.test(name));
const storedBytes = () => stored().reduce((sum, name) => sum + fs.statSync(path.join(store, name)).size, 0);

afterEach(async () => {
  for (const { id } of await client.datasets()) await client.deleteDataset(id);
  await until(() => stored().length === 0);
});

function beginUpload() {
  const upload = request(`${api.url}/v1/datasets?describe=false`, { method: 'POST' });
  const hash = createHash('sha256');
  const block = Buffer.alloc(MIB, '1\n');
  const answer = once(upload, 'response').then(async ([response]) =>
    JSON.parse((await response.toArray()).join('')),
  );
  async function send(mebibytes) {
    for (let i = 0; i < mebibytes; i++) {
      hash.update(block);
      await new Promise((resolve) => upload.write(block, resolve));
    }
  }
  return { upload, hash, answer, send };
}

it('writes a file while it arrives, in flat memory, and lists it only when it is whole', async () => {
  const memory = () => metric(api.url, 'calfarm_process_resident_memory_bytes');
  const before = await memory();
  const { upload, hash, answer, send } = beginUpload();
  await send(256);
  await until(() => storedBytes() > 250 * MIB);
  expect((await memory()) - before).toBeLessThan(64 * MIB);
  expect(await client.datasets()).toEqual([]);
  upload.end();
  expect(await answer).toMatchObject({ id: hash.digest('hex'), bytes: 256 * MIB });
});

it('leaves nothing of a file that breaks off', async () => {
  const { upload, answer, send } = beginUpload();
  await send(4);
  await until(() => storedBytes() > 0);
  upload.destroy();
  await expect(answer).rejects.toThrow('socket hang up');
  await until(() => stored().length === 0);
  expect(await client.datasets()).toEqual([]);
});

it('refuses a file whose start is deleted from the store, and frees its folder before the rest has come', async () => {
  const { upload, answer, send } = beginUpload();
  await send(4);
  const blob = path.join(store, await until(() => stored().find((name) => name.endsWith('bytes'))));
  fs.rmSync(blob);
  await send(4);
  await until(() => !fs.existsSync(path.dirname(blob)));
  upload.end();
  expect(await answer).toMatchObject({ status: 503, detail: expect.stringContaining('ENOENT') });
  expect(await client.datasets()).toEqual([]);
});

it('leaves nothing of a file that passes the limit unannounced', async () => {
  const { upload, answer, send } = beginUpload();
  await send(MOST_BYTES / MIB);
  upload.end('1');
  expect(await answer).toMatchObject({ status: 413 });
  await until(() => stored().length === 0);
});

it.each([0, 2, 300_000])(
  'keeps one sound copy of 3 MiB and %i bytes, however often they come',
  async (more) => {
    const bytes = Buffer.from(`close\n${'1\n'.repeat((3 * MIB + more) / 2 - 4)}7\n`);
    const uploads = await Promise.all(
      [false, false, true].map((describe) => client.upload(bytes, 'a.csv', { describe })),
    );
    uploads.push(await client.upload(bytes, 'a.csv', { describe: false }));
    expect(uploads.map(({ id }) => id)).toEqual(Array(4).fill(sha256(bytes)));
    await until(() => stored().length === 1);
    expect((await api.json(`/v1/datasets/${sha256(bytes)}`)).reading.lastClose).toBe(7);
  },
);

it('keeps no second copy of a file that came in a batch, and replaces one that was damaged', async () => {
  const bytes = Buffer.from(`close\n${'1\n'.repeat(MIB)}7\n`);
  const [{ id }] = await client.uploadMany([{ bytes }, { bytes: Buffer.from('close\n1\n') }]);
  await client.upload(bytes, undefined, { describe: false });
  await until(() => stored().length === 1);
  fs.truncateSync(path.join(store, stored()[0]), MIB);
  expect((await api.request(`/v1/datasets/${id}`)).status).toBe(404);
  await client.upload(bytes, undefined, { describe: false });
  expect((await api.json(`/v1/datasets/${id}`)).reading.lastClose).toBe(7);
});
