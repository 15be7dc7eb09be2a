import { beforeAll, expect, it } from 'vitest';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import {
  expectUndisturbed,
  localFiles,
  metric,
  readFiles,
  startFarm,
  trialSpec,
  writeSpec,
} from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

const scope = suiteScope();
let farm;
beforeAll(async () => {
  farm = await startFarm(scope);
});

const remove = (route) => farm.api.request(route, { method: 'DELETE' });
const busyThreads = () => metric(farm.workers[0].url, 'calfarm_worker_busy_threads');

// Apart from these, which belong to the farm and stay the same size.
const LASTING =
  /^\{calfarm\}:(format|store|sequence|workers|queues|lease:\w+|queue:[^:]+:(meta|id|events|marker|stalled-check|stalled))$/;
const storedKeys = async () => (await farm.redis.client.keys('*')).filter((key) => !LASTING.test(key)).sort();
const usedMemory = async () =>
  Number(/^used_memory_dataset:(\d+)/m.exec(await farm.redis.client.info('memory'))[1]);

it('frees the thread within a second of a cancel, and resumes on retry', async () => {
  const { api, trial } = farm;
  const spec = trialSpec(6);
  trial.tell('spin-2');
  const id = await api.submit(spec);
  await until(() => trial.started().includes(2));
  expect(await busyThreads()).toBe(1);
  expect(await metric(api.url, 'calfarm_cells_remaining')).toBe(4);
  expect(await api.post(id, 'cancel')).toMatchObject({ state: 'cancelled', progress: { cellsDone: 2 } });
  await until(async () => (await busyThreads()) === 0, 1000);
  expect(await metric(api.url, 'calfarm_cells_remaining')).toBe(0);

  trial.untell('spin-2');
  await api.post(id, 'retry');
  await expectUndisturbed(testScope(), api, id, spec);
  // The retry first checks the old cells.
  expect(trial.started()).toEqual([0, 1, 2, 0, 1, 2, 3, 4, 5]);
  for (const action of ['cancel', 'retry']) {
    expect((await api.request(`/v1/sweeps/${id}/${action}`, { method: 'POST' })).status).toBe(409);
  }
});

it('returns Redis to its earlier size when a running sweep is deleted', async () => {
  const { api } = farm;
  const keys = await storedKeys();
  const memory = await usedMemory();
  const dataset = await api.upload(samplePrices(1000));
  const params = { lookback: { from: 10, to: 500 }, sigmaO: { from: 1, to: 2, count: 20_000 } };
  const { id } = await api.json('/v1/sweeps', {
    body: { study: 'ou-kalman', data: { dataset }, params },
    headers: { 'idempotency-key': 'k' },
  });
  await until(async () => (await api.cellsDone(id)) > 100_000);
  expect(await usedMemory()).toBeGreaterThan(memory + 4e6);
  expect((await remove(`/v1/sweeps/${id}`)).status).toBe(204);
  expect((await remove(`/v1/datasets/${dataset}`)).status).toBe(204);
  await until(
    async () => (await storedKeys()).join() === keys.join() && (await usedMemory()) < memory + 200_000,
  );
  expect((await api.request(`/v1/sweeps/${id}`)).status).toBe(404);
  expect((await remove(`/v1/sweeps/${id}`)).status).toBe(404);
});

it('cuts a download whose sweep is deleted, so that a part is not taken for the whole', async () => {
  const { api } = farm;
  const id = await api.submit({ study: 'ramp', params: { x: { from: 1, to: 3e6 } } });
  await api.ended(id);
  const download = await api.request(`/v1/sweeps/${id}/results`);
  await remove(`/v1/sweeps/${id}`);
  await expect(download.text()).rejects.toThrow('terminated');
});

it('keeps a sweep’s data while another sweep uses it, and when its dataset is deleted', async () => {
  const { api } = farm;
  const dataset = await api.upload(samplePrices(200));
  const spec = { study: 'ou-kalman', data: { dataset }, params: { lookback: 20, sigmaO: [1, 2] } };
  const first = await api.submit(spec);
  const second = await api.submit(spec);
  await Promise.all([remove(`/v1/sweeps/${first}`), remove(`/v1/datasets/${dataset}`)]);
  expect(await api.ended(second)).toMatchObject({ state: 'completed' });
  expect((await api.json(`/v1/sweeps/${second}/cells/1`)).charts).not.toEqual([]);
});

it('lets a short sweep pass a very long one, which keeps only a window of jobs', async () => {
  const { api, trial, redis } = farm;
  trial.tell('hold-all');
  const long = await api.submit(trialSpec(1_000_000, 1000));
  await until(() => trial.started().includes(1000));
  expect(await redis.client.keys(`{calfarm}:queue:*:${long}-t*[0-9]`)).toHaveLength(2);
  const short = await api.submit(trialSpec(2, 500));
  trial.tell('hold-1008');
  trial.untell('hold-all');
  // The only thread stops for good at the long sweep's ninth chunk, so the short one must be done by then.
  expect(await api.ended(short)).toMatchObject({ state: 'completed' });
  await remove(`/v1/sweeps/${long}`);
});

it('manages a sweep from the command line', async () => {
  const { api, trial } = farm;
  const scope = testScope();
  const command = (...args) => calfarm(scope, args, { env: { CALFARM_FARM_URL: api.url } });
  const spec = { ...trialSpec(4, 50), name: 'by \u001b[31m hand' };
  const { file, out } = writeSpec(scope, spec);
  trial.tell('hold-52');
  const id = (await command('run', file, '--detach')).stdout.trim();
  await until(() => trial.started().includes(52));
  expect((await command('list')).stdout).toMatch(
    new RegExp(`${id} +running +trial +2 of 4 .* by \ufffd\\[31m hand`),
  );
  expect((await command('cancel', id)).stdout).toMatch(/state +cancelled/);
  expect((await command('results', id, '--partial')).stdout.split('\n')).toHaveLength(4);
  expect(await command('results', id, '--out', out)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('was cancelled'),
  });
  trial.untell('hold-52');
  await command('retry', id);
  expect(await command('results', id, '--out', out)).toMatchObject({ code: 0 });
  expect(readFiles(out)).toEqual(await localFiles(scope, spec));
  expect(await command('delete', id)).toMatchObject({ code: 0 });
  expect(await command('status', id)).toMatchObject({
    code: 2,
    stderr: 'calfarm: There is no such sweep.\n',
  });
});

it('deletes finished sweeps and unused datasets only where a retention is set', async () => {
  const { api, trial, startApi } = farm;
  await api.upload(samplePrices(100));
  await api.ended(await api.submit(trialSpec(1, 70)));
  trial.tell('hold-71');
  const running = await api.submit(trialSpec(1, 71));
  const left = async () =>
    [...(await api.json('/v1/sweeps')).sweeps, ...(await api.json('/v1/datasets')).datasets].map(
      ({ id }) => id,
    );
  expect((await left()).length).toBeGreaterThan(2);
  await startApi(0, ['--retention-days', 1e-6]);
  await until(async () => (await left()).length === 1);
  expect(await left()).toEqual([running]);
});
