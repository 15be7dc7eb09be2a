import fs from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { apiClient, trialSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope, until } from '../support/scope.ts';
import { ROLES, startTeamFarm } from '../support/team.ts';

const scope = suiteScope();
let farm, as;

beforeAll(async () => ({ as } = farm = await startTeamFarm(scope)));

const statusOf = async (client, route, method = 'GET') => (await client.request(route, { method })).status;

// Any other GET under /v1 needs view. A new route of another method fails the test until it is listed.
const NEEDED = {
  'POST /v1/sweeps': 'submit',
  'POST /v1/plans': 'submit',
  'POST /v1/models/check': 'submit',
  'POST /v1/sweeps/{id}/cancel': 'submit',
  'POST /v1/sweeps/{id}/retry': 'submit',
  'DELETE /v1/sweeps/{id}': 'submit',
  'POST /v1/datasets': 'submit',
  'POST /v1/datasets/batch': 'submit',
  'DELETE /v1/datasets/{id}': 'submit',
  'POST /v1/code': 'code',
  'GET /v1/code/{fingerprint}': 'code',
};

it('lets each role call its routes and no others', async () => {
  const { paths } = await apiClient(farm.api.url).json('/openapi.json');
  const routes = Object.entries(paths).flatMap(([route, methods]) =>
    Object.entries(methods).map(([method, operation]) => [method.toUpperCase(), route, operation['x-role']]),
  );
  expect(routes.map(([method, route]) => `${method} ${route}`)).toEqual(
    expect.arrayContaining(Object.keys(NEEDED)),
  );
  const clients = [apiClient(farm.api.url), ...ROLES.map((role) => as[role])];
  for (const [method, route, declared] of routes) {
    const isOpen = !route.startsWith('/v1/');
    const needed = isOpen
      ? 'anyone'
      : (NEEDED[`${method} ${route}`] ?? (method === 'GET' ? 'view' : 'listed'));
    expect(declared, `${method} ${route}`).toBe(needed);
    const statuses = await Promise.all(clients.map((client) => statusOf(client, route, method)));
    expect(
      statuses.map((status) => ([401, 403].includes(status) || status >= 500 ? status : 'let in')),
      `${method} ${route}`,
    ).toEqual([
      isOpen ? 'let in' : 401,
      ...ROLES.map((_, i) => (i < ROLES.indexOf(needed) ? 403 : 'let in')),
    ]);
  }
});

it('lets only the owner or an admin cancel, retry or delete, and logs who did', async () => {
  farm.trial.tell('hold-100');
  const id = await as.submit.submit(trialSpec(1, 100));
  expect(await as.view.status(id)).toMatchObject({ owner: 'submit' });
  const acts = [
    ['/cancel', 'POST', as.submit, 'cancelled a sweep', 'submit'],
    ['/retry', 'POST', as.admin, 'retried a sweep', 'admin'],
    ['', 'DELETE', farm.api, 'deleted a sweep', '(operator)'],
  ];
  for (const [part, method, client, message, by] of acts) {
    expect(await statusOf(as.other, `/v1/sweeps/${id}${part}`, method)).toBe(403);
    expect(await statusOf(client, `/v1/sweeps/${id}${part}`, method)).toBeLessThan(300);
    expect(await farm.api.logged(message)).toMatchObject({ sweep: id, by });
  }
});

it('keeps sent code from those who may only submit, and people’s idempotency keys apart', async () => {
  const request = { body: trialSpec(1), headers: { 'idempotency-key': 'first' } };
  const sweeps = await Promise.all([as.submit, as.other].map((client) => client.json('/v1/sweeps', request)));
  expect(sweeps.map(({ owner }) => owner)).toEqual(['submit', 'other']);
  expect((await as.submit.request('/v1/plans?code=0123456789abcdef', request)).status).toBe(403);
  await Promise.all(sweeps.map(({ id }) => as.view.ended(id)));
});

it('follows edits to the tokens without a restart', async () => {
  const make = async (role) => {
    const { stdout } = await calfarm(scope, ['token', 'dana', '--role', role, '--tokens', farm.tokensFile]);
    expect(fs.readFileSync(farm.tokensFile, 'utf8')).not.toContain(stdout.trim());
    return apiClient(farm.api.url, stdout.trim());
  };
  const first = await make('admin');
  expect(await first.json('/v1/me')).toMatchObject({ name: 'dana', role: 'admin', allowsCode: true });
  const second = await make('view');
  fs.appendFileSync(farm.tokensFile, 'erin admin a-pasted-secret\n');
  expect([await statusOf(first, '/v1/me'), (await second.json('/v1/me')).role]).toEqual([401, 'view']);
  expect((await farm.api.logged('ignored a line of the tokens')).reason).toMatch(/line 7: the hash/);
  expect(farm.api.output.stdout).not.toContain('pasted-secret');

  fs.renameSync(farm.tokensFile, `${farm.tokensFile}.away`);
  expect([await statusOf(second, '/v1/me'), await statusOf(farm.api, '/v1/me')]).toEqual([503, 200]);
  fs.renameSync(`${farm.tokensFile}.away`, farm.tokensFile);
  expect(await statusOf(second, '/v1/me')).toBe(200);
});

it('gives one sweep half of the turns against fifty of another owner', async () => {
  const { trial } = farm;
  trial.tell('hold-all');
  const many = [];
  for (let i = 0; i < 50; i++) many.push(await as.submit.submit(trialSpec(4, 1000 + 4 * i)));
  const one = await as.other.submit(trialSpec(10, 2000));
  await until(() => farm.redis.client.keys('*~other:active').then((keys) => keys.length));
  trial.untell('hold-all');
  await as.view.ended(one);
  const order = trial.started().filter((x) => x >= 1000);
  // In turn there would be 10, and in one queue 200.
  expect(
    order
      .slice(
        0,
        order.findLastIndex((x) => x >= 2000),
      )
      .filter((x) => x < 2000).length,
  ).toBeLessThan(25);
  for (const id of many) await statusOf(as.submit, `/v1/sweeps/${id}`, 'DELETE');
});

it('says that datasets take the room, and lets their owner delete them with the command', async () => {
  const rows = (count) => `close\n${'1.5\n'.repeat(count)}`;
  const upload = (client, count) =>
    client.request('/v1/datasets?describe=false&name=big.csv', { body: rows(count) });
  await upload(as.submit, 2 ** 21);
  const { id } = await (await upload(as.other, 3)).json();
  const used = Number(/used_memory:(\d+)/.exec(await farm.redis.client.info('memory'))[1]);
  await farm.redis.client.config('SET', 'maxmemory', Math.round(used / 0.9) + 2 ** 20);
  const ramp = { study: 'ramp', params: { x: { from: 1, to: 400_000 } } };
  for (const refused of [
    await upload(as.submit, 2 ** 20),
    await as.submit.request('/v1/sweeps', { body: ramp }),
  ])
    expect((await refused.json()).detail).toContain(
      'The room is taken: 8 MB by 2 datasets ("calfarm datasets delete")',
    );

  expect(await statusOf(as.submit, `/v1/datasets/${id}`, 'DELETE')).toBe(403);
  const env = { CALFARM_FARM_URL: farm.api.url, CALFARM_TOKEN: as.submit.token };
  const datasets = async (...args) => (await calfarm(scope, ['datasets', ...args], { env })).stdout;
  expect(await datasets()).toMatch(/8 MB .* submit +big.csv\n2 datasets, 8 MB/);
  expect(await datasets('delete', '--unused-days', 0)).toBe('Deleted 1 dataset, 8 MB.\n');
  await until(async () => (await upload(as.submit, 2 ** 20)).ok);
});
