// npm run test:long -- kills. KILLS sets how many, and FC_SEED which.
import { Random } from '@calfarm/numerics';
import { pause } from '@calfarm/shared';
import { expect, it } from 'vitest';
import { bulkyFiles, samplePrices } from '../../packages/studies/test/samples.ts';
import { localFiles, startFarm } from '../support/farm.ts';
import { startS3 } from '../support/s3.ts';
import { testScope, until } from '../support/scope.ts';

const KILLS = Number(process.env.KILLS ?? 1000);
const IN_FLIGHT = 4;

const sigmaO = (count) => ({ from: 0.01, to: 100, count, scale: 'log' });
const lookback = { from: 10, to: 60 };
const sampleFiles = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`p${i}.csv`, samplePrices(300, i + 1)]));
const SPECS = [
  { params: { lookback, sigmaO: sigmaO(500) } },
  { params: { lookback, sigmaO: sigmaO(6000) }, keep: 50 },
  { params: { lookback, sigmaO: sigmaO(20) }, where: 'lookback > sigmaO', files: 6 },
  {
    params: { lookback, sigmaO: sigmaO(1000) },
    search: { method: 'adaptive', cells: 96, batch: 16 },
    files: 2,
  },
  { params: { lookback, sigmaO: 1 }, prices: bulkyFiles() },
];

it(
  `gives every sweep the local files through ${KILLS} kills of workers, APIs, Redis and the store`,
  { timeout: 6 * 3600_000 },
  async () => {
    const scope = testScope();
    const random = new Random(Number(process.env.FC_SEED ?? 1), 0);
    const draw = (count) => Math.floor(random.uniform() * count);
    const s3 = await startS3(scope);
    const farm = await startFarm(scope, {
      workers: 2,
      jobSeconds: 0.02,
      workerArgs: ['--lock-seconds', 1],
      env: { ...s3.env, CALFARM_STORE: s3.url },
    });
    const { api, redis } = farm;
    const cases = [];
    for (const { files = 1, prices = sampleFiles(files), ...rest } of SPECS) {
      const spec = { study: 'ou-kalman', ...rest };
      const data = await Promise.all(
        Object.entries(prices).map(async ([name, file]) => ({ dataset: await api.upload(file, name) })),
      );
      cases.push({
        body: { ...spec, data },
        local: await localFiles(scope, { ...spec, data: Object.keys(prices) }, prices),
      });
    }

    // Each part comes back by itself, so kills land on farms that are still recovering from others.
    const service = (running, start) => async () => {
      await running.stop();
      running = await start();
    };
    const parts = [
      ...farm.workers.map((worker) => ({
        name: 'worker',
        weight: 1,
        restart: service(worker, () => farm.startWorker()),
      })),
      { name: 'API', weight: 1, restart: service(api, () => farm.startApi()) },
      { name: 'Redis', weight: 3, restart: () => redis.kill().then(redis.start) },
      { name: 'store', weight: 1, restart: () => s3.stop().then(s3.start) },
    ];
    const killed = {};
    const victims = parts.flatMap((part) => Array(part.weight).fill(part));
    let isOver = false;
    let submitted = 0;
    let compared = 0;
    const persist = (request) => until(request, 600_000);

    async function keepSubmitting() {
      while (!isOver) {
        const { body, local } = cases[submitted % cases.length];
        const headers = { 'idempotency-key': String(submitted++) };
        const { id } = await persist(() => api.json('/v1/sweeps?fresh=true', { body, headers }));
        const ended = await persist(() =>
          pause(300).then(async () => [await api.status(id)].find(({ finishedAt }) => finishedAt)),
        );
        expect(ended).toMatchObject({ state: 'completed' });
        expect(await persist(() => api.files(id))).toEqual(local);
        await persist(async () => (await api.request(`/v1/sweeps/${id}`, { method: 'DELETE' })).status < 500);
        compared++;
      }
    }

    async function keepKilling() {
      for (let kills = 0; kills < KILLS; kills++) {
        const victim = victims[draw(victims.length)];
        await Promise.all([victim.back, pause(draw(1200))]);
        victim.back = victim.restart();
        killed[victim.name] = (killed[victim.name] ?? 0) + 1;
        if (kills % 100 === 99) console.log(`${kills + 1} kills, ${compared} sweeps`);
      }
      await Promise.all(parts.map(({ back }) => back));
      isOver = true;
    }

    await Promise.all([keepKilling(), ...Array.from({ length: IN_FLIGHT }, keepSubmitting)]);
    console.log(`${compared} sweeps equalled the local run through these kills:`, killed);
    expect(compared).toBeGreaterThan(IN_FLIGHT);
  },
);
