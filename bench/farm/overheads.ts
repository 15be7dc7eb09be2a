// What a farm costs beside its workers' computing.
import { formatCount } from '@calfarm/core';
import { mapBounded } from '@calfarm/engine';
import { Redis } from 'ioredis';
import { spawnSync } from 'node:child_process';
import { formatPair, formatSeconds, type Ratio } from '../comparison.ts';
import { CALFARM, gridSpec, priceFile, symbolsFile, takeTurns, Workbench } from '../workbench.ts';
import { type BenchFarm, cpuOfCommands, cpuSeconds, startFarm } from './bench-farm.ts';
import { STUDY_FLAGS } from './sharing.ts';

const KEPT_SWEEPS = 10;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

async function redisFigure({ redisUrl }: BenchFarm, ...names: string[]): Promise<number> {
  const redis = new Redis(redisUrl);
  const info = await redis.info().finally(() => redis.disconnect());
  return sum(names.map((name) => Number(new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1])));
}

/** By how much each figure grows during the work. */
async function growthOf(
  figures: () => Promise<number[]> | number[],
  work: () => Promise<unknown>,
): Promise<number[]> {
  const before = await figures();
  await work();
  return (await figures()).map((figure, i) => figure - before[i]);
}

export function redisLoad(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    const farm = await startFarm(bench, [1, 1]);
    const { client, pids } = farm;
    const data = { dataset: (await client.upload(Buffer.from(priceFile(1000)))).id };
    const run = (sigmaOs: number) => async () =>
      client.wait((await client.submit({ ...gridSpec(500, sigmaOs), data }, { fresh: true })).id);
    const cpu = async (): Promise<number[]> => [
      sum(pids.workers.map((pid) => cpuSeconds(pid))),
      await redisFigure(farm, 'used_cpu_sys', 'used_cpu_user'),
    ];
    await run(2000)();
    // Redis's own buffers move by as much as one sweep takes.
    const [bytes] = await growthOf(
      async () => [Math.round((await redisFigure(farm, 'used_memory_dataset')) / KEPT_SWEEPS)],
      () => mapBounded(Array(KEPT_SWEEPS).keys(), 1, run(2000)),
    );
    const [workers, redis] = await growthOf(cpu, run(40_000));
    return [
      {
        what: 'CPU of two real workers, 20 million `ou-kalman` cells on 1,000 rows',
        against: "Redis's CPU",
        ratio: workers / redis,
        goal: { atLeast: 300 },
        detail: formatPair(workers, redis),
      },
      {
        what: "Redis's memory for a finished sweep of a million cells",
        against: '1 MB',
        ratio: bytes / 1e6,
        goal: { atMost: 0.2 },
        detail: formatCount(bytes, 'byte'),
      },
    ];
  });
}

export function filesOnDisk(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    const { client } = await startFarm(bench, [1, 1]);
    const ratios: Ratio[] = [];
    for (const rows of [1000, 5000]) {
      const run =
        (...flags: string[]) =>
        async () =>
          (await bench.run(gridSpec(500, 6000), rows, 2, flags)).seconds;
      const [local, farm] = await takeTurns(rows > 1000 ? 3 : 7, [
        run(),
        run('--farm', client.url, '--fresh'),
      ]);
      ratios.push({
        what: `speed of 3 million cells on ${formatCount(rows)} rows on a farm, from the command to the files`,
        against: 'the local run on the same two cores',
        ratio: local / farm,
        goal: { atLeast: 0.95 },
        detail: formatPair(farm, local),
      });
    }
    return ratios;
  });
}

export function ownStudyOnServe(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    const flags = [
      'serve',
      '--port',
      '0',
      '--threads',
      '2',
      '--state-dir',
      bench.newFolder(),
      ...STUDY_FLAGS,
    ];
    const { pid, line } = await bench.start(process.execPath, [CALFARM, ...flags], 'listening');
    const { url } = JSON.parse(line) as { url: string };
    // Redis, and the processes that have the study.
    const children = (): number[] =>
      (spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' }).stdout.match(/\d+/g) ?? []).map(Number);
    const spec = { study: 'smoothing', params: { weight: { from: 0.01, to: 1, count: 100 } } };
    const file = symbolsFile(30, 2500);
    const cpuOf =
      (...more: string[]) =>
      async () =>
        sum(
          await growthOf(
            () => [cpuSeconds(pid), sum(children().map((child) => cpuSeconds(child))), cpuOfCommands()],
            () => bench.run(spec, file, 2, more),
          ),
        );
    const [local, served] = await takeTurns(5, [cpuOf(...STUDY_FLAGS), cpuOf('--farm', url, '--fresh')]);
    return [
      {
        what: 'CPU of an own study without a cost on `serve`, 3,000 cells in 30 groups, with the command’s',
        against: 'the local run',
        ratio: served / local,
        goal: { atMost: 1.2 },
        detail: formatPair(served, local),
      },
    ];
  });
}

export function billion(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    const run = (to: number): ReturnType<Workbench['run']> =>
      bench.run(
        { study: 'ripples', params: { y: { from: 1, to }, x: { from: 1, to: 10_000 } }, keep: 1000 },
        null,
        2,
        STUDY_FLAGS,
      );
    const small = await run(10_000);
    const large = await run(100_000);
    return [
      {
        what: 'memory of a billion cells with `keep: 1000`',
        against: '100 million',
        ratio: large.megabytes / small.megabytes,
        detail: `${large.megabytes.toFixed(0)} MB in ${formatSeconds(large.seconds)}, and ${small.megabytes.toFixed(0)} MB in ${formatSeconds(small.seconds)}`,
      },
    ];
  });
}
