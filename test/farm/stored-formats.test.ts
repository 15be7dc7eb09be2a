// What a released calfarm left in Redis must open in this one. stores/ has one recording per format, and none is
// ever edited. After raising the format, record the new one with: RECORD_STORE=1 npm test -- stored-formats
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { STORE_FORMAT } from '../../packages/shared/src/ledger/keys.ts';
import { startFarm, trialSpec } from '../support/farm.ts';
import { projectFile } from '../support/processes.ts';
import { startRedis } from '../support/redis.ts';
import { testScope, until } from '../support/scope.ts';

const recording = (format) => projectFile('test/farm/stores', `format-${format}.json`);

const COPIES = {
  string: async (redis, key) => ['set', [await redis.getBuffer(key)]],
  hash: async (redis, key) => ['hset', Object.entries(await redis.hgetallBuffer(key)).flat()],
  set: async (redis, key) => ['sadd', await redis.smembers(key)],
  zset: async (redis, key) => ['zadd', (await redis.zrange(key, 0, -1, 'WITHSCORES')).reverse()],
};

/** The commands that make the store again. Queues and heartbeats are left out: the farm remakes them. */
async function copyStore(redis) {
  const keys = (await redis.keys('*')).filter((key) => !/:(queue:|workers$|reconciling$)/.test(key)).sort();
  const copy = async (key) => {
    const [command, values] = await COPIES[await redis.type(key)](redis, key);
    return [command, key, ...values.map((value) => Buffer.from(value).toString('latin1'))];
  };
  return Promise.all(keys.map(copy));
}

async function record(file) {
  const { api, trial, redis, workers, startWorker } = await startFarm(testScope());
  const dataset = await api.upload('date,close\n2020-01-02,10\n2020-01-03,11.5\n');
  const completed = await api.submit({ ...trialSpec(5), name: 'done' });
  await api.ended(completed);
  trial.tell('hold-12');
  const cancelled = await api.submit(trialSpec(4, 10));
  await until(() => trial.started().includes(12));
  await api.post(cancelled, 'cancel');
  await workers[0].stop('SIGTERM');
  const params = { x: { from: 1, to: 1000, count: 4, scale: 'log' } };
  const queued = await api.submit({ study: 'ramp', data: { dataset }, params });
  const commands = await copyStore(redis.client);

  trial.untell('hold-12');
  await api.post(cancelled, 'retry');
  await startWorker();
  const results = {};
  for (const id of [completed, cancelled, queued])
    results[id] = await api.ended(id).then(() => api.text(`/v1/sweeps/${id}/results`));
  const summary = await api.text(`/v1/sweeps/${completed}/summary`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify({ dataset, completed, cancelled, results, summary, commands }), {
    flag: 'wx',
  });
}

it.each(Array.from({ length: STORE_FORMAT }, (_, i) => i + 1))(
  'opens a store of format %i whole, and finishes its sweeps',
  async (format) => {
    if (process.env.RECORD_STORE && format === STORE_FORMAT) await record(recording(format));
    const { dataset, completed, cancelled, results, summary, commands } = JSON.parse(
      fs.readFileSync(recording(format), 'utf8'),
    );
    const scope = testScope();
    const redis = await startRedis(scope);
    await redis.client
      .multi(
        commands.map(([command, key, ...values]) => [
          command,
          key,
          ...values.map((value) => Buffer.from(value, 'latin1')),
        ]),
      )
      .exec();
    const { api, trial, startWorker } = await startFarm(scope, { workers: 0, redisUrl: redis.url });

    expect((await api.json('/v1/sweeps')).sweeps.map(({ state }) => state)).toEqual([
      'queued',
      'cancelled',
      'completed',
    ]);
    expect(await api.text(`/v1/sweeps/${completed}/summary`)).toBe(summary);
    expect(await api.text(`/v1/sweeps/${completed}/report`)).toContain('done');
    expect((await api.json(`/v1/datasets/${dataset}`)).reading.lastClose).toBe(11.5);
    await api.post(cancelled, 'retry');
    await startWorker();
    for (const [id, csv] of Object.entries(results)) {
      await api.ended(id);
      expect(await api.text(`/v1/sweeps/${id}/results`)).toBe(csv);
    }
    expect(trial.started().sort()).toEqual([12, 13]);
  },
);
