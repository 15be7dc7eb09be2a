import fs from 'node:fs';
import path from 'node:path';
import { Redis } from 'ioredis';
import { expect, it } from 'vitest';
import { apiClient, expectUndisturbed, startTrial, TRIAL_STUDY, trialSpec } from '../support/farm.ts';
import { calfarm, startCalfarm } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { testScope, until } from '../support/scope.ts';

async function ownRedisPid(folder) {
  const [, port, password] = /port (\d+)\nrequirepass (\w+)/.exec(
    fs.readFileSync(path.join(folder, 'redis.conf'), 'utf8'),
  );
  const redis = new Redis({ host: '127.0.0.1', port: Number(port), password });
  const info = await redis.info('server').finally(() => redis.disconnect());
  return Number(/process_id:(\d+)/.exec(info)[1]);
}

it('loses no accepted sweep, whether it, its Redis or both are killed, and stops its Redis when it stops', async () => {
  program('redis-server');
  const scope = testScope();
  const folder = scope.folder();
  const trial = startTrial(scope);
  const args = [
    'serve',
    '--port',
    0,
    '--threads',
    1,
    '--lock-seconds',
    1,
    '--state-dir',
    folder,
    '--study',
    TRIAL_STUDY,
  ];
  const serve = async () => {
    const server = startCalfarm(scope, args, { env: trial.env });
    scope.defer(() => server.stop('SIGINT'));
    return { ...server, ...apiClient((await server.logged('the API is listening')).url) };
  };
  const spec = trialSpec(5);
  const ids = [];
  trial.tell('hold-2');

  let server = await serve();
  expect(await calfarm(scope, args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('already serves'),
  });
  ids.push(await server.submit(spec));
  process.kill(await ownRedisPid(folder), 'SIGKILL');
  await server.logged('redis-server stopped; starting it again');
  ids.push(await until(() => server.submit(spec)));
  await server.stop();

  server = await serve();
  const redisPid = await ownRedisPid(folder);
  ids.push(await server.submit(spec));
  server.signal('SIGKILL');
  process.kill(redisPid, 'SIGKILL');
  await server.done;

  trial.untell('hold-2');
  server = await serve();
  for (const id of ids) await expectUndisturbed(scope, server, id, spec);
  expect(await server.json('/readyz')).toEqual({ status: 'ready', warnings: [] });
  const lastRedisPid = await ownRedisPid(folder);
  expect((await server.stop('SIGTERM')).code).toBe(0);
  expect(() => process.kill(lastRedisPid, 0)).toThrow('ESRCH');
});

it('says how to install redis-server when it is missing', async () => {
  const scope = testScope();
  const { code, stderr } = await calfarm(scope, ['serve', '--state-dir', scope.folder()], {
    env: { PATH: scope.folder() },
  });
  expect([code, stderr]).toEqual([2, expect.stringContaining('apt-get install redis-server')]);
});
