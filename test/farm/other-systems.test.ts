// Servers and proxies that differ from those of the other tests.
import { ListObjectVersionsCommand, PutBucketVersioningCommand } from '@aws-sdk/client-s3';
import { FarmClient } from '@calfarm/client';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, request } from 'node:http';
import path from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { storeProbe } from '../../packages/shared/src/join-farm.ts';
import { storeAt } from '../../packages/shared/src/store/list.ts';
import { priceFile } from '../../packages/studies/test/run-study.ts';
import { apiClient, readFiles, startFarm, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm, projectFile, startProcess } from '../support/processes.ts';
import { filesIn } from '../support/recordings.ts';
import { startS3 } from '../support/s3.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

async function serve(scope, handle) {
  const server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  scope.defer(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe('S3', () => {
  const scope = suiteScope();
  const Bucket = 'bucket';
  let s3, store, env;
  /** Before each request is passed on to MinIO. It may give a status to refuse it with. */
  let intercept;
  beforeAll(async () => {
    s3 = await startS3(scope);
    const proxy = await serve(scope, async (incoming, response) => {
      const { method, url, headers } = incoming;
      const status = await intercept?.(incoming);
      if (status)
        return response
          .writeHead(status)
          .end('<Error><Code>Refused</Code><Message>Refused</Message></Error>');
      const pass = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
      incoming.pipe(
        request(s3.env.AWS_ENDPOINT_URL + url, { method, headers }, pass).on('error', () =>
          response.destroy(),
        ),
      );
    });
    env = { ...s3.env, AWS_ENDPOINT_URL: proxy };
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    scope.defer(vi.unstubAllEnvs);
    store = await storeAt(s3.url)('farm-1');
    await s3.client.send(
      new PutBucketVersioningCommand({ Bucket, VersioningConfiguration: { Status: 'Enabled' } }),
    );
  });
  const intercepting = (rule) => {
    intercept = rule;
    testScope().defer(() => (intercept = null));
  };
  const write = (folder, name) => store.write(folder, name, [Buffer.from('bytes')], false);
  async function versionsIn(folder) {
    const { Versions = [], DeleteMarkers = [] } = await s3.client.send(
      new ListObjectVersionsCommand({ Bucket, Prefix: `prefix/farm-1/${folder}/` }),
    );
    return Versions.length + DeleteMarkers.length;
  }

  it('frees the room of every version', async () => {
    for (const name of ['x', 'x', 'y']) await write('a-1', name);
    expect(await versionsIn('a-1')).toBe(3);
    await store.remove('a-1');
    expect(await versionsIn('a-1')).toBe(0);
  });

  it.each([501, 403])(
    'deletes on a server that answers %i to DeleteObjects and to versions',
    async (status) => {
      intercepting(({ url }) => /[?&](delete|versions|versionId)\b/.test(url) && status);
      await write(`b-${status}`, 'x');
      await store.remove(`b-${status}`);
      expect(await store.read(`b-${status}`, 'x')).toBeNull();
    },
  );

  it('is probed without a new version each time', async () => {
    const probe = storeProbe({ blobs: { store, write, read: store.read } });
    for (let turn = 0; turn < 3; turn++) await probe();
    expect(await versionsIn('farm')).toBe(1);
  });

  it('takes more requests at once than the SDK’s pool has sockets', async () => {
    let arrived = 0;
    intercepting(async () => void (arrived++, await until(() => arrived >= 80)));
    const reads = Array.from({ length: 80 }, (_, i) => store.read('c-1', `x${i}`));
    expect(await Promise.all(reads)).toEqual(reads.map(() => null));
  });

  it('has the command say when deleting frees nothing', async () => {
    const { api } = await startFarm(testScope(), { env: { ...env, CALFARM_STORE: s3.url } });
    const { id } = await api.ended(await api.submit(trialSpec(1)));
    intercepting(({ method }) => method === 'DELETE' && 403);
    expect((await calfarm(testScope(), ['delete', id, '--farm', api.url])).stderr).toContain(
      'No room was freed yet',
    );
  });
});

describe('a farm with a token', () => {
  const scope = suiteScope();
  const token = 'secret';
  let farm, store;
  beforeAll(async () => {
    store = path.join(scope.folder(), 'store');
    farm = await startFarm(scope, { token, jobSeconds: 2, env: { CALFARM_STORE: store } });
  });

  // Redis 7.2.0 to 7.2.4 send such a number from Lua as 1e+8. CALFARM_REDIS_SERVER picks the server.
  it('counts a round number of cells', async () => {
    const { api } = farm;
    const id = await api.submit({ ...trialSpec(1e8), keep: 1 });
    await until(() => api.cellsDone(id));
    expect((await api.post(id, 'cancel')).progress.cellsTotal).toBe(1e8);
  });

  it.each(['dataset', 'input'])(
    'takes a run at the first try after the store has lost its %s',
    async (kind) => {
      const { file, out } = writeSpec(
        testScope(),
        { study: 'ramp', data: 'p.csv', params: { x: 2 } },
        { 'p.csv': priceFile({ A: [1, 2] }) },
      );
      const run = () =>
        calfarm(testScope(), ['run', file, '--out', out, '--farm', farm.api.url, '--token', token]);
      await run();
      const first = readFiles(out);
      const lost = filesIn(store).filter((name) => name.includes(`/${kind}-`));
      expect(lost).not.toEqual([]);
      for (const name of lost) fs.rmSync(path.join(store, name));
      // One that has not cached the data.
      await farm.workers.pop().stop();
      farm.workers.push(await farm.startWorker());
      expect(await run()).toMatchObject({ code: 0 });
      expect(readFiles(out)).toEqual(first);
    },
  );

  it.each([301, 302])('names the address that a %i points to', async (status) => {
    const { url } = farm.api;
    const old = await serve(testScope(), (incoming, response) =>
      response.writeHead(status, { location: url + incoming.url }).end(),
    );
    const client = new FarmClient(old, { token });
    for (const ask of [() => client.submit(trialSpec(1)), () => client.list()])
      await expect(ask()).rejects.toThrow(`${old} redirects to ${url}. Give that`);
  });

  it.skipIf(process.platform !== 'linux')('sends a terminal no control character of a symbol', async () => {
    const { api } = farm;
    const data = { dataset: await api.upload(priceFile({ 'A\u001b[2J': [1, 2], B: [3, 4] })) };
    const { id } = await api.ended(await api.submit({ study: 'ramp', data, params: { x: 2 } }));
    const args = ['results', id, '--partial', '--farm', api.url, '--token', token];
    const line = [process.execPath, projectFile('bin/calfarm.js'), ...args]
      .map((word) => `'${word}'`)
      .join(' ');
    const [piped, shown] = await Promise.all([
      calfarm(testScope(), args),
      startProcess(testScope(), 'script', ['-qec', line, '/dev/null']).done,
    ]);
    expect([piped.stdout, shown.stdout]).toEqual([
      expect.stringContaining('A\u001b[2J,'),
      expect.stringContaining('A\ufffd[2J,'),
    ]);
  });

  it('tells the cause of a fault at /readyz only to those who have it', async () => {
    const { api } = farm;
    fs.renameSync(store, `${store}-away`);
    await api.request('/v1/datasets', { body: priceFile({ C: [5, 6] }) });
    const warningsFor = async (given) => (await apiClient(api.url, given).json('/readyz')).warnings.join();
    expect(await warningsFor(token)).toContain('ENOENT');
    for (const given of [undefined, 'wrong'])
      expect(await warningsFor(given)).toMatch(
        /^There is a fault of the store. The log has the cause.(?!.*ENOENT)/,
      );
  });
});
