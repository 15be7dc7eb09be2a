import fs from 'node:fs';
import path from 'node:path';
import { formatPair, projectFile, type Ratio, runPeer } from '../comparison.ts';
import { CALFARM, Workbench } from '../workbench.ts';

// Optuna's time grows with the square of the cells, so on 100,000 it would take hours.
const CASES = [
  {
    what: '100,000 cheap cells',
    xs: 316,
    ys: 317,
    cellSeconds: 0,
    way: 'dask',
    against: 'Dask, a task for each cell',
    goal: 10,
  },
  {
    what: '5,000 cheap cells',
    xs: 50,
    ys: 100,
    cellSeconds: 0,
    way: 'optuna',
    against: 'Optuna’s grid sampler',
    goal: 10,
  },
  {
    what: '4,000 cells of 10 ms',
    xs: 40,
    ys: 100,
    cellSeconds: 0.01,
    way: 'pool',
    against: 'multiprocessing.Pool',
    goal: 0.95,
  },
];

export const python = (): Promise<Ratio[]> =>
  Workbench.use((bench) => {
    const command = path.join(bench.newFolder(), 'calfarm');
    fs.symlinkSync(CALFARM, command);
    process.env.PATH = `${path.dirname(command)}${path.delimiter}${process.env.PATH}`;
    process.env.PYTHONPATH = projectFile('python');
    const rows = CASES.map(({ what, way, against, goal, ...grid }) => {
      const [ours, peer] = runPeer<{ seconds: number; best: number }[]>('python/sweeps.py', {
        ...grid,
        ways: ['calfarm', way],
      });
      if (ours.best !== peer.best)
        throw new Error(`${against} found ${peer.best}, and calfarm ${ours.best}.`);
      return {
        what: `calfarm.run from Python, ${what}`,
        against,
        ratio: peer.seconds / ours.seconds,
        goal: { atLeast: goal },
        detail: formatPair(ours.seconds, peer.seconds),
      };
    });
    return Promise.resolve(rows);
  });
