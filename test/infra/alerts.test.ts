import { expect, test } from 'vitest';
import { projectFile, startProcess } from '../support/processes.ts';
import { testScope } from '../support/scope.ts';
import { alerts, readText } from './files.ts';

test.each([
  ['check config', 'infra/prometheus/prometheus.yml'],
  ['test rules', 'test/infra/alert-cases.yml'],
])('promtool %s passes', async (command, file) => {
  const { done } = startProcess(testScope(), 'promtool', [...command.split(' '), projectFile(file)]);
  const { code, stdout, stderr } = await done;
  expect(code, stdout + stderr).toBe(0);
});

test.each(['test/infra/alert-cases.yml', 'docs/monitoring.md'])('%s covers every alert', (file) => {
  expect(new Set(readText(file).match(/Calfarm[A-Z]\w+/g))).toEqual(
    new Set(alerts.map(({ alert }) => alert)),
  );
});
