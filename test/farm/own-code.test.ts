// Studies that the services have through --study.
import { VERSION } from '@calfarm/core';
import fs from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { SPEC, studySource, userFolder } from '../package/user-folder.ts';
import { startFarm, TRIAL_STUDY, trialSpec } from '../support/farm.ts';
import { projectFile } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { suiteScope, until } from '../support/scope.ts';

const scope = suiteScope();
const source = (more = '') =>
  studySource(
    `evaluate: ({ x }) => ({ y: x + by${more} })`,
    `import fs from 'node:fs'; const by = Number(fs.readFileSync(new URL('by.txt', import.meta.url)));`,
  );
const withStudy = (folder) => ['--study', `${folder}/study.ts`, '--study', TRIAL_STUDY];
const folderOf = (text) => userFolder(scope, { 'study.ts': text, 'by.txt': '10' });
let farm, api;

beforeAll(async () => {
  ({ api } = farm = await startFarm(scope, {
    apiArgs: withStudy(folderOf(source())),
    workerArgs: withStudy(folderOf(source(' + 1'))),
  }));
});

it('gives a worker with other code none of a sweep, and rides out a thread that fails to start', async () => {
  const { id, fingerprint, waitingFor } = await api.json('/v1/sweeps', { body: SPEC });
  expect(waitingFor).toBe(
    `No worker has the study mine (version 1, code ${fingerprint}). Only workers of calfarm ${VERSION} may compute it.`,
  );
  await api.ended(await api.submit(trialSpec(1)));
  expect(await api.status(id)).toMatchObject({ state: 'queued', waitingFor });
  await Promise.all([api.post(id, 'cancel'), farm.workers[0].stop('SIGTERM')]);

  const folder = folderOf(source());
  const worker = (farm.workers[0] = await farm.startWorker(withStudy(folder)));
  fs.rmSync(`${folder}/by.txt`);
  await api.post(id, 'retry');
  await until(async () => (await (await fetch(`${worker.url}/readyz`)).text()).includes('by.txt'));
  const builtIn = await api.submit(
    fs.readFileSync(projectFile('examples/heston-price.yaml'), 'utf8').replace(/strike: .*/, 'strike: 160'),
  );
  expect(await api.ended(builtIn)).toMatchObject({ state: 'completed' });

  fs.writeFileSync(`${folder}/by.txt`, '10');
  await api.ended(id);
  expect(await api.text(`/v1/sweeps/${id}/results`)).toBe('x,y,error\n1,11,\n2,12,\n3,13,\n');
  await until(async () => (await fetch(`${worker.url}/readyz`)).ok);
});

it('keeps a sweep on one major version of Node: the one wished for, or else one that has workers', async () => {
  const own = parseInt(process.versions.node);
  const other = process.version.startsWith('v24') ? 22 : 24;
  const second = await farm.startWorker([], {}, program(`node${other}`));
  const majors = async () => (await api.json('/v1/workers')).workers.map(({ node }) => parseInt(node));
  await until(async () => (await majors()).includes(other));
  const submit = (from, node) =>
    api.json('/v1/sweeps', { body: trialSpec(6, from), headers: { 'calfarm-node': node } });
  const startersFrom = (from) => [
    ...new Set([0, 1, 2, 3, 4, 5].flatMap((i) => farm.trial.startersOf(from + i))),
  ];
  const sweeps = await Promise.all([submit(10, own), submit(20, other), submit(30, 18)]);
  await Promise.all(sweeps.map(({ id }) => api.ended(id)));
  expect(sweeps.map(({ node }) => node)).toEqual([own, other, Math.max(own, other)]);
  expect([startersFrom(10), startersFrom(20)]).toEqual([[farm.workers[0].pid], [second.pid]]);
  expect(startersFrom(30)).toHaveLength(1);
});
