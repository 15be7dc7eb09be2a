import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { priceFile } from '../../packages/studies/test/run-study.ts';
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
import { filesIn } from '../support/recordings.ts';
import { startS3 } from '../support/s3.ts';
import { lacksSmallDisk, startSmallDisk } from '../support/small-disk.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

const prices = priceFile(
  Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`S${i}`, [i + 1, 2, 3 + i]])),
);

/** Waits until the status, the log and /readyz all give the reason. */
async function expectHeldUp({ api, workers: [worker] }, id, reason) {
  await until(async () => reason.test((await api.status(id)).waitingFor));
  await until(async () => reason.test((await api.json('/readyz')).warnings.join()));
  await until(async () => reason.test(await (await fetch(`${worker.url}/readyz`)).text()));
  expect(worker.output.stdout + api.output.stdout).toMatch(reason);
  expect(await metric(api.url, 'calfarm_sweeps_held_up')).toBe(1);
}

describe('a farm on a folder', () => {
  const scope = suiteScope();
  let farm, store;
  beforeAll(async () => {
    store = path.join(scope.folder(), 'store');
    farm = await startFarm(scope, {
      jobSeconds: 2,
      workerArgs: ['--threads', 2],
      env: { CALFARM_STORE: store },
    });
  });
  const blobsOf = (id) =>
    filesIn(store)
      .filter((name) => name.includes(id))
      .map((name) => path.join(store, name));

  it.each([
    ['a large group', { params: { x: { from: 1, to: 300_000 } } }],
    [
      'keep on a large group',
      { params: { x: { from: 1, to: 300_000 } }, keep: 7, objective: 'half', require: 'half % 3 == 1' },
    ],
    ['many small groups', { data: 'p.csv', params: { x: { from: 1, to: 9 } }, where: 'x != 4' }],
    [
      'a search in rounds',
      {
        data: { file: 'p.csv', symbol: 'S1' },
        params: { x: { from: 1, to: 1e9 } },
        objective: 'half',
        search: { method: 'adaptive', cells: 30, batch: 8 },
      },
    ],
  ])(
    'gives the local files of %s, computes again what is lost or damaged, and leaves no blob',
    async (_, rest) => {
      const { api } = farm;
      const scope = testScope();
      const spec = { study: 'ramp', ...rest };
      const before = filesIn(store);
      const { file, out } = writeSpec(scope, spec, { 'p.csv': prices });
      const [run, local] = await Promise.all([
        calfarm(scope, ['run', file, '--out', out, '--farm', api.url]),
        localFiles(scope, spec, { 'p.csv': prices }),
      ]);
      expect(readFiles(out)).toEqual(local);
      const [, id] = /Sweep (\w+) is on/.exec(run.stderr);
      const { bestIndex, best } = JSON.parse(local.summary).groups.at(-1);
      if (best) expect((await api.json(`/v1/sweeps/${id}/cells/${bestIndex}`)).row).toEqual(best);
      expect((await api.json(`/v1/sweeps/${id}/slice`)).cells.length).toBeGreaterThan(0);

      blobsOf(id).forEach((blob, i) =>
        i % 2 ? fs.rmSync(blob) : fs.writeFileSync(blob, fs.readFileSync(blob).fill(7, 20, 22)),
      );
      expect(await api.files(id)).toEqual(local);

      await api.request(`/v1/sweeps/${id}`, { method: 'DELETE' });
      for (const dataset of (await api.json('/v1/datasets')).datasets)
        await api.request(`/v1/datasets/${dataset.id}`, { method: 'DELETE' });
      await until(() => filesIn(store).every((name) => before.includes(name) || name.endsWith('probe')));
    },
  );

  it('stores many series in a few blobs, which sweeps of the same data share', async () => {
    const { api } = farm;
    const closes = (symbol) => Array.from({ length: 2000 }, (_, row) => 1000 + symbol + row);
    const files = {
      'p.csv': priceFile(Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`S${i}`, closes(i)]))),
    };
    const data = { dataset: await api.upload(files['p.csv'], 'p.csv') };
    const inputs = () => filesIn(store).filter((name) => name.includes('input-')).length;
    const counts = [inputs()];
    for (const rest of [{}, { where: 'x > 1' }]) {
      const spec = { study: 'ramp', params: { x: [1, 2] }, ...rest };
      const { id } = await api.ended(await api.submit({ ...spec, data }));
      expect(await api.files(id)).toEqual(await localFiles(testScope(), { ...spec, data: 'p.csv' }, files));
      counts.push(inputs());
    }
    // Dates and closes take 1.6 MB, and `where` adds the cells that it picks.
    expect(counts.map((count) => count - counts[0])).toEqual([0, 2, 3]);
  });

  it('computes a chunk again that is deleted while the sweep runs, and then only what a wider sweep adds', async () => {
    const { api, trial } = farm;
    trial.tell('slow', 'hold-102');
    const id = await api.submit(trialSpec(3, 100));
    fs.rmSync(await until(() => blobsOf(id).find((blob) => blob.endsWith('chunk-0-1'))));
    await until(() => api.cellsDone(id));
    trial.untell('slow', 'hold-102');
    await expectUndisturbed(testScope(), api, id, trialSpec(3, 100));
    expect(trial.startersOf(100)).toHaveLength(2);
    expect(await metric(farm.workers[0].url, 'calfarm_store_mended_total')).toBe(1);

    const started = trial.started().length;
    const wider = await api.json('/v1/sweeps', { body: trialSpec(5, 99) });
    expect(wider.progress.cellsReused).toBe(3);
    await expectUndisturbed(testScope(), api, wider.id, trialSpec(5, 99));
    // First a few of the old cells.
    expect(trial.started().slice(started, -2).sort()).toEqual([100, 101, 102]);
    expect(trial.started().slice(-2)).toEqual([99, 103]);
  });

  it('reuses nothing that another release computed', async () => {
    const { api, redis, trial } = farm;
    trial.tell('slow');
    const { id } = await api.ended(await api.submit(trialSpec(3, 150)));
    trial.untell('slow');
    const reusedBy = async (planner) => {
      const { id, progress } = await planner.json('/v1/sweeps', { body: trialSpec(4, 150) });
      await api.ended(id);
      await api.request(`/v1/sweeps/${id}`, { method: 'DELETE' });
      return progress.cellsReused;
    };
    expect(await reusedBy(api)).toBe(3);
    const key = `{calfarm}:sweep:${id}:plan`;
    await redis.client.set(
      key,
      JSON.stringify({ ...JSON.parse(await redis.client.get(key)), release: undefined }),
    );
    // This one has not read the plan yet.
    const other = await farm.startApi(0);
    expect(await reusedBy(other)).toBe(0);
    await other.stop();
  });

  it('waits while the folder is away, says why, and goes on by itself', async () => {
    const { api, trial } = farm;
    trial.tell('hold-200');
    const id = await api.submit(trialSpec(1, 200));
    await until(() => trial.started().includes(200));
    fs.renameSync(store, `${store}-away`);
    trial.untell('hold-200');
    await expectHeldUp(farm, id, /The store cannot write: ENOENT/);
    fs.renameSync(`${store}-away`, store);
    await expectUndisturbed(testScope(), api, id, trialSpec(1, 200));
    expect(trial.startersOf(200)).toHaveLength(1);
  });

  it('refuses to start a process that sees another store, or none', async () => {
    const start = (...args) =>
      calfarm(testScope(), ['worker', '--redis', farm.redis.url, '--threads', 1, ...args]);
    expect(await Promise.all([start('--store', scope.folder()), start()])).toMatchObject([
      { code: 2, stderr: expect.stringContaining("is not this farm's store") },
      { code: 2, stderr: expect.stringContaining('--store is missing') },
    ]);
  });
});

it.skipIf(lacksSmallDisk)(
  'waits while the disk is read-only and while it is full, and goes on by itself',
  async () => {
    const scope = testScope();
    const disk = await startSmallDisk(scope, 8);
    const farm = await startFarm(scope, { jobSeconds: 2, env: { CALFARM_STORE: disk.folder } });
    const { api, trial } = farm;
    trial.tell('hold-0');
    const small = await api.submit(trialSpec(1));
    await until(() => trial.started().includes(0));
    await disk.remount('ro');
    trial.untell('hold-0');
    await expectHeldUp(farm, small, /The store cannot write: EROFS/);
    await disk.remount('rw');
    await expectUndisturbed(scope, api, small, trialSpec(1));

    // The disk has room for one such sweep, and deleting the first makes room for the second.
    const spec = { study: 'ramp', params: { x: { from: 1, to: 600_000 } } };
    const first = (await api.ended(await api.submit(spec))).id;
    const second = await api.submit(spec);
    await expectHeldUp(farm, second, /The store cannot write: ENOSPC/);
    const upload = await api.request('/v1/datasets?describe=false', { body: Buffer.alloc(4e6, '1\n') });
    expect([upload.status, (await upload.json()).detail]).toEqual([503, expect.stringContaining('ENOSPC')]);
    await api.request(`/v1/sweeps/${first}`, { method: 'DELETE' });
    await expectUndisturbed(scope, api, second, spec);
  },
);

it('waits while S3 is frozen and while it is down, and goes on by itself', async () => {
  const scope = testScope();
  const s3 = await startS3(scope);
  const farm = await startFarm(scope, { env: { ...s3.env, CALFARM_STORE: s3.url } });
  const { api, trial } = farm;
  trial.tell('hold-1');
  const id = await api.submit(trialSpec(3));
  await until(() => trial.started().includes(1));
  await s3.freeze();
  trial.untell('hold-1');
  await expectHeldUp(farm, id, /The store has not answered/);
  await s3.stop();
  await expectHeldUp(farm, id, /The store cannot write.*ECONNREFUSED/);
  await s3.start();
  await expectUndisturbed(scope, api, id, trialSpec(3));
});

it('says that Redis is full when a chunk does not fit, and goes on when it has room', async () => {
  const scope = testScope();
  const farm = await startFarm(scope, { jobSeconds: 2, redisSettings: ['--maxmemory', '12mb'] });
  const id = await farm.api.submit({ study: 'ramp', params: { x: { from: -40_000, to: -1 } } });
  await expectHeldUp(farm, id, /Redis is full/);
  await farm.redis.client.config('SET', 'maxmemory', '100mb');
  expect(await farm.api.ended(id)).toMatchObject({ state: 'completed', waitingFor: null });
});
