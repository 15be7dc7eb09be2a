import { expect, it } from 'vitest';
import { expectUndisturbed, metric, startFarm, trialSpec } from '../support/farm.ts';
import { testScope, until } from '../support/scope.ts';

const SHORT_LOCK = ['--lock-seconds', 1];
const spec = trialSpec(12);

it('resumes a killed worker’s chunk within 15 s, with the default settings', async () => {
  const scope = testScope();
  const { api, trial, workers } = await startFarm(scope, { workers: 2 });
  trial.tell('hold-5');
  const id = await api.submit(spec);
  const pid = await until(() => trial.startersOf(5)[0]);
  await workers.find((worker) => worker.pid === pid).stop();
  trial.untell('hold-5');
  await until(() => trial.startersOf(5).length === 2, 15_000);
  await expectUndisturbed(scope, api, id, spec);
  const survivor = workers.find((worker) => worker.pid !== pid);
  expect(await metric(survivor.url, 'calfarm_job_stalls_total', 'trial')).toBeGreaterThan(0);
  expect(await metric(survivor.url, 'calfarm_chunk_retries_total', 'trial')).toBeGreaterThan(0);
});

it('finishes although workers are killed again and again, three of them in the same chunk', async () => {
  const scope = testScope();
  const { api, trial, startWorker } = await startFarm(scope, { workers: 0, workerArgs: SHORT_LOCK });
  const killWorkerIn = async (isVictim) => {
    const worker = await startWorker();
    await until(() => isVictim(worker.pid));
    await worker.stop();
  };
  trial.tell('hold-all');
  const id = await api.submit(spec);
  await killWorkerIn((pid) => trial.startersOf(0).includes(pid));
  trial.tell('hold-8');
  trial.untell('hold-all');
  for (let kill = 0; kill < 3; kill++) await killWorkerIn((pid) => trial.startersOf(8).includes(pid));
  trial.untell('hold-8');
  await startWorker();
  await expectUndisturbed(scope, api, id, spec);
  expect(trial.startersOf(8)).toHaveLength(4);
});

it('counts a chunk once when a frozen worker wakes and commits it late', async () => {
  const scope = testScope();
  const { api, trial, workers, startWorker } = await startFarm(scope, { workerArgs: SHORT_LOCK });
  const [sleeper] = workers;
  trial.tell('hold-2', 'hold-11');
  const id = await api.submit(spec);
  await until(() => trial.started().includes(2));
  sleeper.signal('SIGSTOP');
  trial.untell('hold-2');
  await startWorker(['--threads', 2, ...SHORT_LOCK]);
  await until(async () => (await api.cellsDone(id)) === 11);

  sleeper.signal('SIGCONT');
  await until(() => metric(sleeper.url, 'calfarm_chunks_discarded_total', 'trial'));
  expect(await api.cellsDone(id)).toBe(11);
  trial.untell('hold-11');
  await expectUndisturbed(scope, api, id, spec);
});

it('computes a cell once although it takes three times the lock', async () => {
  const scope = testScope();
  const { api, trial } = await startFarm(scope, { workers: 2, workerArgs: ['--lock-seconds', 2] });
  trial.tell('hold-0');
  const id = await api.submit(spec);
  await until(async () => Date.now() - Date.parse((await api.status(id)).startedAt) > 6500);
  trial.untell('hold-0');
  await expectUndisturbed(scope, api, id, spec);
  expect(trial.started().sort((a, b) => a - b)).toEqual([...Array(12).keys()]);
});

it('on SIGTERM commits the running chunk, takes no other, and exits with 0', async () => {
  const { api, trial, workers } = await startFarm(testScope());
  trial.tell('hold-0');
  const id = await api.submit(spec);
  await until(() => trial.started().length);
  workers[0].signal('SIGTERM');
  await workers[0].logged('draining');
  trial.untell('hold-0');
  expect((await workers[0].done).code).toBe(0);
  expect(await api.cellsDone(id)).toBe(1);
  expect(trial.started()).toEqual([0]);
  expect(await api.json('/v1/workers')).toEqual({ workers: [] });
});

it('on SIGTERM exits by its deadline although Redis is dead, and so does the API', async () => {
  const { api, trial, workers, redis } = await startFarm(testScope(), { workerArgs: ['--drain-seconds', 1] });
  trial.tell('hold-0');
  await api.submit(spec);
  await until(() => trial.started().length);
  await redis.kill();
  trial.untell('hold-0');
  const [worker, server] = await Promise.all([workers[0].stop('SIGTERM'), api.stop('SIGTERM')]);
  expect([worker.code, server.code]).toEqual([0, 0]);
  expect(worker.stdout).toContain('stopped before every job had finished');
});
