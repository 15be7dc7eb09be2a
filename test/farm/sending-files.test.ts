// The command reads a file once for its hash and again to send it, and holds neither reading.
import { FarmClient } from '@calfarm/client';
import { DEFAULT_LIMITS, sha256 } from '@calfarm/core';
import { leaveOnDisk, readDataFiles } from '@calfarm/engine';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { uploadFiles } from '../../packages/cli/src/remote/upload-files.ts';
import { startFarm, writeSpec } from '../support/farm.ts';
import { calfarm, startProcess } from '../support/processes.ts';
import { suiteScope, testScope } from '../support/scope.ts';

const MIB = 2 ** 20;
// A process inherits its parent's maxRSS, so that cannot be used.
const PRINT_PEAK = `let peak = 0;
const look = () => (peak = Math.max(peak, process.memoryUsage.rss()));
setInterval(look, 1).unref();
process.on('exit', () => console.log(String(look())));`;

const scope = suiteScope();
let client;
beforeAll(async () => {
  const env = { CALFARM_STORE: scope.folder(), CALFARM_MAX_UPLOAD_BYTES: String(300 * MIB) };
  client = new FarmClient((await startFarm(scope, { workers: 0, env })).api.url);
});

beforeEach(async () => {
  for (const { id } of await client.datasets()) await client.deleteDataset(id);
});

const storedIds = async () => (await client.datasets()).map(({ id }) => id).sort();
const pricesOf = (bytes, seed = 0) => Buffer.alloc(bytes, `close\n${seed}1\n2\n`);
const open = (folder, data = '*.csv') => readDataFiles({ data }, folder, DEFAULT_LIMITS, leaveOnDisk);

async function openFiles(sizes) {
  const folder = testScope().folder();
  const contents = sizes.map(pricesOf);
  contents.forEach((bytes, i) => fs.writeFileSync(path.join(folder, `${i}.csv`), bytes));
  return { spec: await open(folder), ids: contents.map(sha256).sort(), first: path.join(folder, '0.csv') };
}

async function redirectingClient() {
  const server = createServer(({ url }, response) =>
    response.writeHead(307, { location: client.url + url }).end(),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  testScope().defer(() => server.close().closeAllConnections());
  return new FarmClient(`http://127.0.0.1:${server.address().port}`);
}

describe.each([
  ['a large file', [3 * MIB + 1]],
  ['a small file', [100]],
  ['a batch', [100, MIB, 200]],
])('%s', (_, sizes) => {
  it('arrives without what was appended', async () => {
    const { spec, ids, first } = await openFiles(sizes);
    fs.appendFileSync(first, '3\n');
    await uploadFiles(client, spec);
    expect(await storedIds()).toEqual(ids);
  });

  it('follows a redirection', async () => {
    const { spec, ids } = await openFiles(sizes);
    await uploadFiles(await redirectingClient(), spec);
    expect(await storedIds()).toEqual(ids);
  });

  it.each([
    [/0.csv has changed during this run/, (file) => fs.writeFileSync(file, pricesOf(sizes[0], 9))],
    [/0.csv: it has become shorter/, (file) => fs.truncateSync(file, sizes[0] - 1)],
    [/0.csv: there is no such file/, (file) => fs.rmSync(file)],
  ])('is refused with %s', async (message, spoil) => {
    const { spec, first } = await openFiles(sizes);
    spoil(first);
    await expect(uploadFiles(client, spec)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});

it('sends what a pipe gave, however often it is asked', async () => {
  const folder = testScope().folder();
  const bytes = pricesOf(2 * MIB + 1);
  fs.writeFileSync(path.join(folder, 'source'), bytes);
  spawnSync('mkfifo', [path.join(folder, 'pipe')]);
  startProcess(testScope(), 'sh', ['-c', 'cat source > pipe'], { cwd: folder });
  const spec = await open(folder, 'pipe');
  for (let turn = 0; turn < 2; turn++) {
    await uploadFiles(client, spec);
    expect(await storedIds()).toEqual([sha256(bytes)]);
    await client.deleteDataset(sha256(bytes));
  }
});

it.each([
  [1, 256 * MIB],
  [256, MIB],
])('sends %i files of %i bytes in flat memory', async (count, size) => {
  async function peakOf(count, size) {
    const files = Object.fromEntries(
      Array.from({ length: count }, (_, i) => [`${i}.csv`, pricesOf(size, i)]),
    );
    const { file } = writeSpec(testScope(), { study: 'none-such', data: '*.csv' }, files);
    const probe = path.join(path.dirname(file), 'probe.cjs');
    fs.writeFileSync(probe, PRINT_PEAK);
    const env = { NODE_OPTIONS: `--require "${probe}"` };
    const run = await calfarm(testScope(), ['run', file, '--detach', '--farm', client.url], { env });
    // The spec is refused only once its files are there.
    expect(run.stderr).toContain('none-such');
    expect(await storedIds()).toEqual(expect.arrayContaining(Object.values(files).map(sha256)));
    return Number(run.stdout);
  }
  expect((await peakOf(count, size)) - (await peakOf(1, 100))).toBeLessThan(96 * MIB);
});
