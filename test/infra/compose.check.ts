import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { projectFile, startProcess } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { testScope } from '../support/scope.ts';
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
