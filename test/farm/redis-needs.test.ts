import fs from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { SPEC, studySource } from '../package/user-folder.ts';
import { trialSpec } from '../support/farm.ts';
import { calfarm, projectFile, startCalfarm } from '../support/processes.ts';
import { startRedis } from '../support/redis.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';
import { startTeamFarm, submitWithCode } from '../support/team.ts';

const scope = suiteScope();
const RULES = /^ACL SETUSER calfarm (.*)$/m
  .exec(fs.readFileSync(projectFile('docs/operations.md'), 'utf8'))[1]
  .split(' ');
let redis;

beforeAll(async () => (redis = await startRedis(scope)));

async function urlOfUser(name, ...more) {
  await redis.client.call('ACL', 'SETUSER', name, ...RULES, ...more);
  return `redis://${name}:PASSWORD@127.0.0.1:${redis.port}`;
}

async function refusalAt(url) {
  const { code, stderr } = await calfarm(scope, ['api', '--redis', url, '--port', 0]);
  return `${code} ${stderr}`;
}

it('names all that its user lacks, at the start', async () => {
  expect(await refusalAt(await urlOfUser('poor', '-info', '-evalsha', 'resetchannels'))).toMatch(
    /^2 .*needs: INFO \(\+info\); scripts \(.*\); the channel \{calfarm\}:changes \(.*\)\.\n$/,
  );
  expect(await refusalAt(await urlOfUser('keyless', 'resetkeys'))).toMatch(
    /^2 .*needs: the keys \{calfarm\}:\*/,
  );
});

it('refuses a Cluster', async () => {
  const cluster = await startRedis(testScope(), ['--cluster-enabled', 'yes']);
  expect(await refusalAt(cluster.url)).toMatch(/^2 .*is a Cluster/);
});

it('works under the manual’s ACL, and blames Redis, not the API, when Redis goes away', async () => {
  const { api, trial } = await startTeamFarm(scope, { redisUrl: await urlOfUser('calfarm') });
  const dataset = await api.upload('close\n1\n2\n3\n');
  const sent = await submitWithCode(api, studySource(), SPEC);
  expect(await api.ended(sent.id)).toMatchObject({ state: 'completed' });
  trial.tell('hold-1');
  const id = await api.submit(trialSpec(2));
  await api.post(id, 'cancel');
  await api.post(id, 'retry');
  for (const route of [`/v1/sweeps/${sent.id}`, `/v1/datasets/${dataset}`])
    expect((await api.request(route, { method: 'DELETE' })).status).toBe(204);
  await until(() => trial.started().includes(1));
  const denied = await redis.client.call('ACL', 'LOG');
  expect(denied.filter((entry) => JSON.stringify(entry).includes('"calfarm"'))).toEqual([]);

  const env = { CALFARM_TOKEN: 'operators-secret' };
  const command = startCalfarm(scope, ['results', id, '--farm', api.url, '--out', scope.folder()], { env });
  await until(async () =>
    (await (await fetch(`${api.url}/metrics`)).text()).match(/route="\/v1\/sweeps\/:id\/chunks"/),
  );
  await redis.kill();
  await until(() => command.output.stderr.includes('Trying again'));
  expect(command.output.stderr).toMatch(/Redis is (not connected|unavailable)/);
  expect(command.output.stderr).not.toContain('Cannot reach');
});
