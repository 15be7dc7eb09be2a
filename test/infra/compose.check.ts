import fs from 'node:fs';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { storeAt } from '../../packages/shared/src/store/list.ts';
import { expectUndisturbed, startFarm, trialSpec } from '../support/farm.ts';
import { projectFile, startProcess } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { freePort, testScope, until } from '../support/scope.ts';
import { commandsUnder } from './files.ts';

/** Runs commands beside a copy of infra/, with `config` in the place of `up`. That needs no Docker engine. */
function configAfter(commands) {
  const scope = testScope();
  const cwd = scope.folder();
  fs.cpSync(projectFile('infra'), path.join(cwd, 'infra'), {
    recursive: true,
    filter: (file) => !file.endsWith('.env'),
  });
  const script = commands.replace(
    /docker compose (.*) up .*/,
    `"${program('docker-compose')}" $1 config --format json`,
  );
  return startProcess(scope, 'bash', ['-ec', script], { cwd }).done;
}

it("takes the manual's secrets, and opens ports on loopback only", async () => {
  const { code, stdout, stderr } = await configAfter(commandsUnder('Compose'));
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const { services } = JSON.parse(stdout);
  expect(services.api.environment.CALFARM_TOKEN).toMatch(/^\w{48}$/);
  expect(services.worker.environment).not.toHaveProperty('CALFARM_TOKEN');
  expect(services.worker.environment.CALFARM_REDIS_URL).toContain(services.redis.command.at(-1));
  const hosts = Object.values(services).flatMap(({ ports = [] }) => ports.map(({ host_ip }) => host_ip));
  expect(new Set(hosts)).toEqual(new Set(['127.0.0.1']));
});

it('refuses to start without them', async () => {
  const { code, stderr } = await configAfter('docker compose -f infra/compose.yaml up --detach');
  expect([code, stderr]).toEqual([1, expect.stringContaining('set it in infra/.env')]);
});

it("has a store that a farm can use, and that asks for Compose's key", async () => {
  const scope = testScope();
  const { store, bucket, worker } = JSON.parse((await configAfter(commandsUnder('Compose'))).stdout).services;
  // The same arguments, but on loopback, free ports and a folder of the test's.
  const ports = {};
  for (const part of ['master', 'volume', 'filer', 's3'])
    for (const name of [`${part}.port`, `${part}.port.grpc`]) ports[name] = await freePort();
  const here = (text) =>
    text
      .replace('=/data', `=${scope.folder()}`)
      .replace('0.0.0.0', '127.0.0.1')
      .replace(/(store|127.0.0.1):8333/, `127.0.0.1:${ports['s3.port']}`)
      .replace(':9333', `:${ports['master.port']}.${ports['master.port.grpc']}`);
  const args = [
    ...store.command.map(here),
    ...Object.entries(ports).map(([name, port]) => `-${name}=${port}`),
  ];
  startProcess(scope, program('weed'), args, { env: store.environment, cwd: scope.folder() });
  await until(async () => (await fetch(here(store.healthcheck.test.at(-1)))).ok, 90_000);

  const [shell, ...script] = bucket.entrypoint.map(here);
  for (const start of ['first', 'second'])
    expect(
      await startProcess(scope, shell, script, { env: { HOME: scope.folder() } }).done,
      start,
    ).toMatchObject({ code: 0 });
  const settings = Object.entries(worker.environment).filter(([name]) => /^(AWS_|CALFARM_STORE)/.test(name));
  const env = Object.fromEntries(settings.map(([name, value]) => [name, here(value)]));
  const { api, redis } = await startFarm(scope, { env });
  const id = await api.submit(trialSpec(3));
  await expectUndisturbed(scope, api, id, trialSpec(3));
  await api.request(`/v1/sweeps/${id}`, { method: 'DELETE' }).then(({ status }) => expect(status).toBe(204));
  for (const [name, value] of Object.entries({ ...env, AWS_EC2_METADATA_DISABLED: 'true' }))
    vi.stubEnv(name, value);
  scope.defer(vi.unstubAllEnvs);
  const blobs = await storeAt(env.CALFARM_STORE)(await redis.client.get('{calfarm}:store'));
  expect(await blobs.read('farm', 'marker')).not.toBeNull();
  await until(async () => (await blobs.read(`sweep-${id}`, 'summary')) === null);
  await until(async () => (await redis.client.zcard('{calfarm}:unwanted')) === 0);
  expect((await fetch(`${env.AWS_ENDPOINT_URL}/calfarm`)).status).toBe(403);
}, 180_000);
