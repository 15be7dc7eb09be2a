import type { FarmClient, SweepSpec } from '@calfarm/client';
import { formatPair, runPeer, type Ratio } from '../comparison.ts';
import { rule } from '../ou-kalman/ou-kalman.ts';
import { randomWalk } from '../ou-kalman/random-walk.ts';
import { gridSpec, median, priceFile, secondsOf, Workbench } from '../workbench.ts';
import { startFarm } from './bench-farm.ts';

/** From the submission until the summary is in hand. */
async function runOnFarm(client: FarmClient, spec: SweepSpec): Promise<{ seconds: number; best: number }> {
  let id = '';
  let best = NaN;
  const seconds = await secondsOf(async () => {
    ({ id } = await client.submit(spec, { fresh: true }));
    await client.wait(id);
    best = Number((await client.summary(id)).groups[0].best?.trainReturn);
  });
  await client.delete(id);
  return { seconds, best };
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
    const { client } = await startFarm(bench, [1, 1]);
    const data = { dataset: (await client.upload(Buffer.from(priceFile(rows)))).id };
    const medians = [];
    for (const { lookbacks, sigmaOs, repeats } of DASK_GRIDS) {
      const runs = [];
      for (let i = 0; i < repeats; i++)
        runs.push(await runOnFarm(client, { ...gridSpec(lookbacks, sigmaOs), data, keep: 100 }));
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
        what: `speed of a ${lookbacks * sigmaOs}-cell sweep on the farm with \`keep\`, submit to result`,
        against: `Dask distributed with Numba, ${kernel === 'per_cell' ? 'a loop per cell' : 'vectorised'}`,
        ratio: peer.seconds / ours[i].seconds,
        goal: { atLeast: kernel === 'per_cell' ? 3 : 1.5 },
        detail: `${formatPair(ours[i].seconds, peer.seconds)}; the same best cell`,
      };
    }),
  );
}
