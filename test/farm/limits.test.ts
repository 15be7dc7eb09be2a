import { once } from 'node:events';
import { get } from 'node:http';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { localFiles, metric, readFiles, startFarm, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

const rampSpec = (cells) => ({ study: 'ramp', params: { x: { from: 1, to: cells } } });

describe('a small farm', () => {
  const scope = suiteScope();
  let api, redis;
  beforeAll(async () => {
    ({ api, redis } = await startFarm(scope, {
      workers: 0,
      redisSettings: ['--maxmemory', '50mb', '--maxmemory-policy', 'allkeys-lru'],
      apiArgs: [
        '--max-active-sweeps',
        2,
        '--max-upload-bytes',
        50_000,
        '--max-data-bytes',
        1e6,
        '--max-cell-seconds',
        0.4,
      ],
    }));
  });
  const refusal = async (route, body, init?) => (await api.request(route, { body, ...init })).json();

  it('reports a policy that may evict', async () => {
    expect((await api.json('/readyz')).warnings).toEqual([expect.stringContaining('allkeys-lru')]);
    expect(await metric(api.url, 'calfarm_redis_may_evict')).toBe(1);
    expect(api.output.stdout).toContain('allkeys-lru');
  });

  it('refuses an upload past the limit, announced or not, and one that unpacks past it', async () => {
    const large = 'close\n'.padEnd(60_000, '1\n');
    expect(await refusal('/v1/datasets', large)).toMatchObject({ status: 413 });
    const stream = Readable.toWeb(Readable.from([Buffer.from(large)]));
    expect(await refusal('/v1/datasets', stream, { duplex: 'half' })).toMatchObject({ status: 413 });
    expect(await refusal('/v1/datasets', gzipSync(large.padEnd(2e6, '1\n')))).toMatchObject({ status: 400 });
  });

  it('refuses a spec that is too large, too deep, has too many cells or too slow a cell', async () => {
    expect(await refusal('/v1/sweeps', '#'.repeat(2 ** 20 + 1))).toMatchObject({ status: 413 });
    expect((await refusal('/v1/sweeps', '['.repeat(500_000))).detail).toContain('nested');
    expect((await refusal('/v1/sweeps', rampSpec(1e12))).detail).toContain('1,000,000,000,000 cells');
    expect((await refusal('/v1/sweeps', trialSpec(1))).detail).toContain('one cell would take about 0.5 s');
  });

  it('refuses a sweep that would not fit in Redis beside those in flight, and too many in flight', async () => {
    const keys = await redis.client.keys('*sweep*');
    expect((await refusal('/v1/sweeps', rampSpec(6e6))).detail).toMatch(
      /6,000,000 cells need .* MB of Redis/,
    );
    expect(await redis.client.keys('*sweep*')).toEqual(keys);
    const first = await api.submit(rampSpec(3e6));
    expect((await refusal('/v1/sweeps', rampSpec(3e6))).detail).toContain('3,000,000 cells need');
    await api.submit(rampSpec(10));
    expect(await refusal('/v1/sweeps', rampSpec(10))).toMatchObject({ status: 429 });
    await api.post(first, 'cancel');
    await api.submit(rampSpec(3e6));
    expect(await refusal(`/v1/sweeps/${first}/retry`, '')).toMatchObject({ status: 429 });
  });

  it('asks for workers while there is none to say which studies they have', async () => {
    expect(await metric(api.url, 'calfarm_work_remaining_seconds')).toBeCloseTo(
      (3e6 + 10) * 1e-8 + 2 * 0.01,
      9,
    );
  });

  it('can still delete sweeps once Redis is full', async () => {
    await redis.client.config('SET', 'maxmemory-policy', 'noeviction', 'maxmemory', '1000');
    // An API that was not ready would get no requests, and so no deletions.
    expect((await api.json('/readyz')).warnings).toEqual([expect.stringContaining('Redis is full')]);
    const { sweeps } = await api.json('/v1/sweeps');
    for (const { id } of sweeps)
      expect((await api.request(`/v1/sweeps/${id}`, { method: 'DELETE' })).status).toBe(204);
    expect(await redis.client.keys('*sweep*')).toEqual([]);
  });
});

it('takes a folder whose entries together pass the limit on a spec, as a local run does', async () => {
  const scope = testScope();
  const { api } = await startFarm(scope, { apiArgs: ['--max-spec-bytes', 500, '--max-groups', 20] });
  const files = Object.fromEntries(
    Array.from({ length: 20 }, (_, i) => [`p${i}.csv`, `close\n1\n${i + 2}\n`]),
  );
  const spec = { ...rampSpec(2), data: { file: 'p*.csv', name: 'all' } };
  const { file, out } = writeSpec(scope, spec, files);
  await calfarm(scope, ['run', file, '--out', out, '--farm', api.url]);
  expect(readFiles(out)).toEqual(await localFiles(scope, spec, files, ['--max-spec-bytes', 500]));

  const padded = (datasets, bytes) =>
    `#${` ${'a'.repeat(64)}`.repeat(datasets)}\n${JSON.stringify(rampSpec(2))}`.padEnd(bytes);
  const statusOf = async (body) => (await api.request('/v1/plans', { body })).status;
  for (const [datasets, limit] of [
    [0, 500],
    [2, 1524],
    [21, 10_740],
  ])
    expect([await statusOf(padded(datasets, limit)), await statusOf(padded(datasets, limit + 1))]).toEqual([
      200, 413,
    ]);
});

it(
  'streams ten million rows to a client that stalls, in flat memory, and answers others meanwhile',
  { timeout: 180_000 },
  async () => {
    const { api, redis } = await startFarm(testScope(), { jobSeconds: 2 });
    const id = await api.submit(rampSpec(1e7));
    await api.ended(id);
    const memory = () => metric(api.url, 'calfarm_process_resident_memory_bytes');
    const chunksRead = async () =>
      Number(/cmdstat_hmget:calls=(\d+)/.exec(await redis.client.info('commandstats'))[1]);

    const [response] = await once(get(`${api.url}/v1/sweeps/${id}/results`), 'response');
    let bytes = 0;
    let last = '';
    let peak = 0;
    let early = null;
    for await (const piece of response) {
      bytes += piece.length;
      last = (last + piece.subarray(-30)).slice(-30);
      if (bytes > 40e6 && !early) {
        // The client stops reading, and the API stops reading from Redis.
        await until(async () => {
          const before = await chunksRead();
          await redis.client.blpop('nothing', 0.5);
          return (await chunksRead()) - before < 3;
        });
        expect((await api.request(`/v1/sweeps/${id}`, { signal: AbortSignal.timeout(1000) })).status).toBe(
          200,
        );
        early = await memory();
      }
      if (bytes % 10e6 < piece.length) peak = Math.max(peak, await memory());
    }
    expect(last).toMatch(/\n10000000,5000000,\n$/);
    // The rest of the file is about 130 MB.
    expect(peak - early).toBeLessThan(100e6);
  },
);
