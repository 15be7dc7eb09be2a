// CALFARM_TEST_VALKEY=1 runs every test of the farm on Valkey.
import { expect, it } from 'vitest';
import { expectUndisturbed, startFarm, trialSpec } from '../support/farm.ts';
import { startRedis } from '../support/redis.ts';
import { testScope } from '../support/scope.ts';

it('a farm on Valkey gives the files of a local run', async () => {
  const scope = testScope();
  const valkey = await startRedis(scope, [], 'valkey-server');
  expect(await valkey.client.info('server')).toContain('valkey_version');
  const { api } = await startFarm(scope, { redisUrl: valkey.url });
  await expectUndisturbed(scope, api, await api.submit(trialSpec(8)), trialSpec(8));
});
