import { once } from 'node:events';
import { get } from 'node:http';
import { expect, it } from 'vitest';
import { apiClient, startFarm, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { testScope } from '../support/scope.ts';

// fetch does not let a caller set Host.
async function statusWith(url, headers) {
  const [response] = await once(get(`${url}/v1/sweeps`, { headers, agent: false }), 'response');
  return response.resume().statusCode;
}

it('refuses to listen beyond loopback without a token or an opt-out', async () => {
  const args = ['api', '--redis', 'redis://127.0.0.1:1', '--host', '0.0.0.0'];
  for (const env of [{}, { CALFARM_ALLOW_ANONYMOUS: 'false' }, { CALFARM_TOKEN: '' }]) {
    expect(await calfarm(testScope(), args, { env })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/token/i),
    });
  }
});

it('without a token, serves its own pages and programs but no other origin or host name', async () => {
  const { api, startApi } = await startFarm(testScope(), { workers: 0 });
  expect(api.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await statusWith(api.url, {})).toBe(200);
  expect(await statusWith(api.url, { origin: api.url, 'sec-fetch-site': 'same-origin' })).toBe(200);
  const foreign = [
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
  ];
  for (const headers of [...foreign, { host: 'other.example' }, { host: '127.0.0.1.other.example' }]) {
    expect(await statusWith(api.url, headers)).toBe(403);
  }
  const open = await startApi(0, ['--allow-anonymous']);
  expect(await statusWith(open.url, { host: 'farm.example' })).toBe(200);
  expect(await statusWith(open.url, foreign[0])).toBe(403);
});

it('with a token, guards every route under /v1, and logs neither it nor the password of Redis', async () => {
  const scope = testScope();
  const token = 's3cret-token';
  const password = 'p@ss/w:rd';
  const farm = await startFarm(scope, {
    token,
    redisSettings: ['--requirepass', password],
    env: { CALFARM_LOG_LEVEL: 'debug' },
  });
  const { api, redis } = farm;
  const { paths } = await apiClient(api.url).json('/openapi.json');
  for (const [route, methods] of Object.entries(paths)) {
    for (const method of Object.keys(methods)) {
      for (const given of [undefined, 's3cret-toke']) {
        const { status } = await apiClient(api.url, given).request(route, { method: method.toUpperCase() });
        expect([route, status]).toEqual([route, route.startsWith('/v1/') ? 401 : 200]);
      }
    }
  }
  expect((await apiClient(api.url).request('/V1/sweeps')).status).toBe(401);

  const { file, out } = writeSpec(scope, trialSpec(2));
  const run = (env) => calfarm(scope, ['run', file, '--out', out, '--farm', api.url], { env });
  expect(await run({})).toMatchObject({ code: 2, stderr: expect.stringContaining('needs a token') });
  expect(await run({ CALFARM_TOKEN: token })).toMatchObject({ code: 0 });
  const [{ id }] = (await api.json('/v1/sweeps')).sweeps;
  expect(await farm.workers[0].logged('completed a sweep')).toMatchObject({ sweep: id, level: 'info' });

  const refused = await farm.startWorker([], {
    CALFARM_REDIS_URL: `redis://:wrong-password@127.0.0.1:${redis.port}`,
  });
  await refused.logged('Redis is unavailable; trying again');
  const said = [api, refused, ...farm.workers].map(({ output }) => output.stdout + output.stderr).join();
  for (const secret of ['s3cret', password, encodeURIComponent(password), 'wrong-password'])
    expect(said).not.toContain(secret);
});
