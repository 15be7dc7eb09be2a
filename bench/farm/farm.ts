import { FarmClient, type SweepSpec } from '@calfarm/client';
import { formatSeconds, runPeer, type Ratio } from '../comparison.ts';
import { rule } from '../ou-kalman/ou-kalman.ts';
import { randomWalk } from '../ou-kalman/random-walk.ts';
import { gridSpec, median, priceFile, secondsOf, Workbench } from '../workbench.ts';

interface FarmRun {
  /** From the submission until the summary is in hand. */
  seconds: number;
  best: number;
  progress: { at: number; cells: number }[];
}

async function runOnFarm(client: FarmClient, spec: SweepSpec): Promise<FarmRun> {
  const progress: FarmRun['progress'] = [];
  let [id, best] = ['', NaN];
  const seconds = await secondsOf(async () => {
    ({ id } = await client.submit(spec));
    await client.wait(id, (status) =>
      progress.push({ at: performance.now(), cells: status.progress.cellsDone }),
    );
    best = Number((await client.summary(id)).groups[0].best?.trainReturn);
  });
  await client.delete(id);
  return { seconds, best, progress };
}

/** Cells a second between two shares of the run's updates. */
function rateBetween({ progress }: FarmRun, from: number, to: number): number {
  const [first, last] = [from, to].map((share) => progress[Math.floor(share * progress.length)]);
  return (1000 * (last.cells - first.cells)) / (last.at - first.at);
}

async function startClient(
  bench: Workbench,
  rows: number,
): Promise<{ client: FarmClient; data: { dataset: string } }> {
  const client = new FarmClient((await bench.startFarm(2)).url);
  return { client, data: { dataset: (await client.upload(Buffer.from(priceFile(rows)))).id } };
}

export function farmThroughput(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    const [spec, rows] = [gridSpec(1000, 1000), 50_000];
    const local = await bench.run(spec, rows, 2);
    const { client, data } = await startClient(bench, rows);
    const farm = await runOnFarm(client, { ...spec, data });
    const [early, late] = [rateBetween(farm, 0.05, 0.35), rateBetween(farm, 0.6, 0.9)];
    return [
      {
        what: 'throughput of a farm of two one-thread workers',
        against: 'the local run on two threads',
        ratio: local.seconds / farm.seconds,
        goal: { atLeast: 0.9 },
        detail: `${formatSeconds(farm.seconds)} and ${formatSeconds(local.seconds)} for a million cells on 50,000 rows`,
      },
      {
        what: 'its throughput late in that sweep',
        against: 'early in it',
        ratio: late / early,
        detail: `${late.toFixed(0)} and ${early.toFixed(0)} cells a second`,
      },
    ];
  });
}

// The vectorised peer takes σ_o in batches of 256, so it cannot run the small grid.
const DASK_GRIDS = [
  { lookbacks: 7, sigmaOs: 20, repeats: 41, kernels: ['per_cell'] },
  { lookbacks: 977, sigmaOs: 1024, repeats: 5, kernels: ['per_cell', 'across_cells'] },
];

/** Both have two warm one-thread workers that already hold the prices. */
export async function dask(): Promise<Ratio[]> {
  const rows = 1000;
  const ours = await Workbench.use(async (bench) => {
    const { client, data } = await startClient(bench, rows);
    const medians = [];
    for (const { lookbacks, sigmaOs, repeats } of DASK_GRIDS) {
      const runs = [];
      for (let i = 0; i < repeats; i++)
        runs.push(await runOnFarm(client, { ...gridSpec(lookbacks, sigmaOs), data }));
      medians.push({ seconds: median(runs.map(({ seconds }) => seconds)), best: runs[0].best });
    }
    return medians;
  });
  const { open, close } = randomWalk(rows);
  const job = { open: [...open], close: [...close], rule, grids: DASK_GRIDS };
  const theirs = runPeer<Record<string, { seconds: number; best: number }>[]>('farm/dask_sweep.py', job);
  return DASK_GRIDS.flatMap(({ lookbacks, sigmaOs }, i) =>
    Object.entries(theirs[i]).map(([kernel, peer]): Ratio => {
      if (!(Math.abs(peer.best - ours[i].best) < 1e-9))
        throw new Error(`Dask's best is ${peer.best}, and ours ${ours[i].best}.`);
      return {
        what: `speed of a ${lookbacks * sigmaOs}-cell sweep on the farm, submit to result`,
        against: `Dask distributed with Numba, ${kernel === 'per_cell' ? 'a loop per cell' : 'vectorised'}`,
        ratio: peer.seconds / ours[i].seconds,
        goal: kernel === 'per_cell' ? { atLeast: 3 } : undefined,
        detail: `${formatSeconds(ours[i].seconds)} and ${formatSeconds(peer.seconds)}; the same best cell`,
      };
    }),
  );
}
