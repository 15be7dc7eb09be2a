import { expect, it } from 'vitest';
import { localFiles, startFarm, trialSpec } from '../support/farm.ts';
import { testScope, until } from '../support/scope.ts';

it('gives an adaptive search the bytes of one thread, through kills in the middle of its rounds', async () => {
  const scope = testScope();
  const spec = {
    ...trialSpec(100_000),
    where: 'x % 2 == 0',
    require: 'score < 1',
    search: { method: 'adaptive', cells: 48, batch: 8 },
  };
  const [local, farm] = await Promise.all([
    localFiles(scope, spec, {}, ['--threads', 1]),
    startFarm(scope, { workers: 2, workerArgs: ['--lock-seconds', 1] }),
  ]);
  const { trial, workers } = farm;
  const picks = local.results.split('\n').slice(1).map(parseFloat);
  const third = picks[19];
  const fifth = picks[36];
  const killWorkerAt = async (cell) => {
    const pid = await until(() => trial.startersOf(cell)[0]);
    await workers.find((worker) => worker.pid === pid).stop();
  };

  trial.tell(`hold-${third}`, `hold-${fifth}`);
  const id = await farm.api.submit(spec);
  await killWorkerAt(third);
  trial.untell(`hold-${third}`);
  await killWorkerAt(fifth);
  await farm.api.stop();
  trial.untell(`hold-${fifth}`);
  const [api] = await Promise.all([farm.startApi(), farm.startWorker(['--threads', 2])]);

  expect(await api.ended(id)).toMatchObject({ state: 'completed' });
  expect(await api.files(id)).toEqual(local);
  expect([trial.startersOf(third).length, trial.startersOf(fifth).length]).toEqual([2, 2]);
});
