import { VERSION } from '@calfarm/core';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { metric, readFiles, startFarm, TRIAL_STUDY, trialSpec } from '../support/farm.ts';
import { calfarm, projectFile, startCalfarm } from '../support/processes.ts';
import { testScope, until } from '../support/scope.ts';

const [STUDY, SPEC] = ['ewma.ts', 'ewma.yaml'].map((name) => projectFile('examples/own-study', name));

it('keeps the example under 40 lines', () => {
  expect(fs.readFileSync(STUDY, 'utf8').split('\n').length).toBeLessThan(40);
});

it('waits for a worker that has the study, saying so, and then gives the files of a local run', async () => {
  const scope = testScope();
  const { api, workers, startWorker } = await startFarm(scope, {
    apiArgs: ['--study', STUDY, '--study', TRIAL_STUDY],
  });
  const local = scope.folder();
  const remote = scope.folder();
  const run = startCalfarm(scope, ['run', SPEC, '--farm', api.url, '--out', remote]);
  const { fingerprint } = (await api.json('/v1/studies')).studies.find(({ name }) => name === 'ewma');
  const waitingFor = `No worker has the study ewma (version 1, code ${fingerprint}). Only workers of calfarm ${VERSION} may compute it.`;
  await until(() => run.output.stderr.includes(waitingFor));
  const [{ id }] = (await api.json('/v1/sweeps')).sweeps;

  // The worker that lacks it goes on with other sweeps.
  expect(await api.ended(await api.submit(trialSpec(2)))).toMatchObject({ state: 'completed' });
  expect(await api.status(id)).toMatchObject({ state: 'queued', waitingFor, progress: { cellsDone: 0 } });
  expect(await metric(api.url, 'calfarm_work_remaining_seconds')).toBe(0);

  await startWorker(['--study', STUDY]);
  expect(await run.done).toMatchObject({ code: 0 });
  expect(await api.status(id)).toMatchObject({ state: 'completed', waitingFor: null });
  expect(await metric(workers[0].url, 'calfarm_chunks_done_total', 'ewma')).toBeFalsy();
  await calfarm(scope, ['run', SPEC, '--study', STUDY, '--out', local]);
  expect(readFiles(remote)).toEqual(readFiles(local));
});
