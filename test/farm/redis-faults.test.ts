import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Redis } from 'ioredis';
import { expect, it } from 'vitest';
import { expectUndisturbed, metric, startFarm, trialSpec } from '../support/farm.ts';
import { calfarm, startCalfarm, startProcess } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { startRedis } from '../support/redis.ts';
import { freePort, testScope, until } from '../support/scope.ts';

const spec = trialSpec(12);

async function expectUnavailable(api, id) {
  const routes = [
    ['/readyz'],
    ['/v1/sweeps'],
    [`/v1/sweeps/${id}`],
    [`/v1/sweeps/${id}/results`],
    ['/v1/workers'],
    ['/v1/sweeps', trialSpec(1)],
    ['/v1/datasets', 'close\n1\n2\n3\n'],
  ];
  const answers = await Promise.all(
    routes.map(([route, body]) => api.request(route, { body, signal: AbortSignal.timeout(3000) })),
  );
  expect(answers.map(({ status }) => status)).toEqual(routes.map(() => 503));
  expect(answers[0].headers.get('retry-after')).toBe('1');
  expect((await api.request('/healthz')).status).toBe(200);
  expect(await metric(api.url, 'calfarm_redis_up')).toBe(0);
  expect(await metric(api.url, 'calfarm_cells_remaining')).toBeUndefined();
}

it.each([
  ['killed and restarted from its append-only file', 'kill', 'start'],
  ['frozen', 'freeze', 'thaw'],
])('answers 503 within 3 s while Redis is %s, and then finishes by itself', async (_how, harm, heal) => {
  const scope = testScope();
  const { api, redis, trial } = await startFarm(scope, {
    workers: 2,
    redisSettings: ['--appendfsync', 'always'],
  });
  trial.tell('hold-5');
  const id = await api.submit(spec);
  await until(async () => (await api.cellsDone(id)) === 11);
  await redis[harm]();
  trial.untell('hold-5');
  await expectUnavailable(api, id);
  await redis[heal]();
  await expectUndisturbed(scope, api, id, spec);
  expect(trial.startersOf(0)).toHaveLength(1);
});

it('starts while Redis is down, and works once it is up', async () => {
  const scope = testScope();
  const { redis, startApi, startWorker } = await startFarm(scope, { workers: 0 });
  await redis.kill();
  const [api, worker] = await Promise.all([startApi(0), startWorker()]);
  expect((await fetch(`${worker.url}/readyz`)).status).toBe(503);
  await redis.start();
  await until(async () => (await api.request('/readyz')).ok);
  await expectUndisturbed(scope, api, await api.submit(spec), spec);
});

it('makes the jobs again when every one of them is lost', async () => {
  const scope = testScope();
  const { api, redis, startWorker } = await startFarm(scope, { workers: 0 });
  const id = await api.submit(spec);
  await redis.client.del(await redis.client.keys('{calfarm}:queue:*'));
  await startWorker();
  await expectUndisturbed(scope, api, id, spec);
});

it('refuses a store of a later format, and leaves it alone', async () => {
  const scope = testScope();
  const redis = await startRedis(scope);
  await redis.client.set('{calfarm}:format', '99');
  const { code, stderr } = await calfarm(scope, ['worker', '--redis', redis.url, '--threads', 1]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('format 99')]);
  expect(await redis.client.keys('*')).toEqual(['{calfarm}:format']);
});

it('does not fall back on database 0 when Redis lacks the one in its URL', async () => {
  const scope = testScope();
  const redis = await startRedis(scope);
  const api = startCalfarm(scope, ['api', '--redis', `${redis.url}/99`, '--port', 0]);
  const { url } = await api.logged('the API is listening');
  await until(async () => /cmdstat_select:calls=\d\d/.test(await redis.client.info('commandstats')));
  expect((await fetch(`${url}/readyz`)).status).toBe(503);
  expect(api.output.stdout).toContain('DB index is out of range');
  expect(await redis.client.keys('*')).toEqual([]);
});

// These two need servers that reach each other, or read local files, so they do not run in a container.
async function startLocalServer(scope, lines) {
  program('redis-server');
  const folder = scope.folder();
  const port = await freePort();
  fs.writeFileSync(path.join(folder, 'conf'), [`port ${port}`, 'bind 127.0.0.1', ...lines].join('\n'));
  const mode = lines[0].startsWith('sentinel') ? ['--sentinel'] : [];
  const server = startProcess(scope, 'redis-server', ['conf', ...mode], { cwd: folder });
  const client = new Redis({ host: '127.0.0.1', port, retryStrategy: () => 20, maxRetriesPerRequest: null });
  scope.defer(() => client.disconnect());
  await client.on('error', () => undefined).ping();
  return { ...server, port, client };
}

it('follows a Sentinel failover in the middle of a sweep', async () => {
  const scope = testScope();
  const master = await startLocalServer(scope, ['repl-diskless-sync-delay 0']);
  const replica = await startLocalServer(scope, [`replicaof 127.0.0.1 ${master.port}`]);
  await until(async () => (await replica.client.info('replication')).includes('master_link_status:up'));
  const sentinel = await startLocalServer(scope, [
    `sentinel monitor farm 127.0.0.1 ${master.port} 1`,
    'sentinel down-after-milliseconds farm 1500',
    'sentinel failover-timeout farm 3000',
  ]);
  const { api, trial } = await startFarm(scope, {
    redisUrl: `redis+sentinel://127.0.0.1:${sentinel.port}/farm`,
  });
  trial.tell('hold-5');
  const id = await api.submit(spec);
  await until(() => trial.started().includes(5));
  await until(async () => (await replica.client.hget(`{calfarm}:sweep:${id}`, 'cellsDone')) === '5');
  await master.stop();
  trial.untell('hold-5');
  await expectUndisturbed(scope, api, id, spec);
  expect(await replica.client.info('replication')).toContain('role:master');
});

it('works over TLS, and does not trust an unknown certificate', async () => {
  const scope = testScope();
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => path.join(scope.folder(), name));
  const request =
    'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  const port = await freePort();
  await startLocalServer(scope, [
    `tls-port ${port}`,
    `tls-cert-file ${certificate}`,
    `tls-key-file ${key}`,
    'tls-auth-clients no',
  ]);
  const farm = await startFarm(scope, {
    redisUrl: `rediss://127.0.0.1:${port}`,
    env: { NODE_EXTRA_CA_CERTS: certificate },
  });
  await expectUndisturbed(scope, farm.api, await farm.api.submit(spec), spec);
  const untrusting = await farm.startWorker([], { NODE_EXTRA_CA_CERTS: '' });
  expect((await untrusting.logged('Redis is unavailable; trying again')).reason).toMatch(/self.signed/);
});
