import { formatCount } from '@calfarm/core';
import fs from 'node:fs';
import path from 'node:path';
import { formatPair, projectFile, type Ratio, runPeer } from '../comparison.ts';
import { CALFARM, Workbench } from '../workbench.ts';

// Dask would take minutes on all the cheap cells, and Optuna hours. So they get the first `peerXs` values of x, among
// which is the best, and their time is scaled up. That favours them, since their time for a cell grows with the grid.
const CHEAP = { what: '100,000 cheap cells', xs: 4000, ys: 25, cellSeconds: 0, goal: 10 };
const CASES = [
  { ...CHEAP, way: 'dask', peerXs: 200, against: 'Dask, a task for each cell' },
  { ...CHEAP, way: 'optuna', peerXs: 12, against: 'Optuna’s grid sampler' },
  {
    what: '4,000 cells of 10 ms',
    xs: 40,
    ys: 100,
    cellSeconds: 0.01,
    goal: 0.95,
    way: 'pool',
    peerXs: 40,
    against: 'multiprocessing.Pool',
  },
];

export const python = (): Promise<Ratio[]> =>
  Workbench.use((bench) => {
    const command = path.join(bench.newFolder(), 'calfarm');
    fs.symlinkSync(CALFARM, command);
    process.env.PATH = `${path.dirname(command)}${path.delimiter}${process.env.PATH}`;
    process.env.PYTHONPATH = projectFile('python');
    const rows = CASES.map(({ what, way, against, goal, xs, peerXs, ...grid }) => {
      const [ours, peer] = runPeer<{ seconds: number; best: number }[]>('python/sweeps.py', {
        ...grid,
        runs: [
          { way: 'calfarm', xs },
          { way, xs: peerXs },
        ],
      });
      if (ours.best !== peer.best)
        throw new Error(`${against} found ${peer.best}, and calfarm ${ours.best}.`);
      const peerSeconds = (peer.seconds * xs) / peerXs;
      const scaled = peerXs < xs ? `, scaled up from ${formatCount(peerXs * grid.ys, 'cell')}` : '';
      return {
        what: `calfarm.run from Python, ${what}`,
        against,
        ratio: peerSeconds / ours.seconds,
        goal: { atLeast: goal },
        detail: formatPair(ours.seconds, peerSeconds) + scaled,
      };
    });
    return Promise.resolve(rows);
  });
