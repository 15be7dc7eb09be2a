import fs from 'node:fs';
import path from 'node:path';
import { formatCount } from '@calfarm/core';
import { Random } from '@calfarm/numerics';
import { formatTime } from '@calfarm/tables';
import { formatPair, formatSeconds, type Ratio, runPeer } from '../comparison.ts';
import { HEADER, marketFile, MARKETS } from '../verdicts/markets.ts';
import { CALFARM, node, secondsOf, Workbench } from '../workbench.ts';

const DAYS = 2520;

const OVERSOLD = `import { defineStrategy, rsi, z } from 'calfarm';

export default defineStrategy({
  name: 'oversold',
  params: { window: z.int().min(2), level: z.number() },
  positions: ({ window, level }, { data }) => rsi(data.close, window).map((value) => (value < level ? 1 : 0)),
});
`;

const steps = (from: number, step: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + step * i);

function minuteFile(rows: number): string[] {
  const next = MARKETS.flat(new Random('minutes', 1));
  const price = (): string => (100 * Math.exp(next(1 / 2880))).toPrecision(12);
  const times = steps(Date.UTC(2020, 0, 1), 60_000, rows);
  return [
    HEADER,
    ...times.map((time) => `${formatTime(time).padEnd(16, ' 00:00')},S1,${price()},${price()}`),
  ];
}

interface Sweep {
  study: string;
  size: string;
  prices(): string[];
  /** In the order of the study's parameters. */
  axes: Record<string, number[]>;
  warmup: number;
  atLeast: number;
}

export const SWEEPS: Sweep[] = [
  {
    study: 'oversold',
    size: '500 symbols × 2,520 rows',
    prices: () => marketFile('rising', 500, DAYS),
    axes: { window: steps(2, 1, 29), level: steps(10, 2, 21) },
    warmup: 30,
    atLeast: 1,
  },
  {
    study: 'rotation',
    size: '500 symbols × 2,520 rows',
    prices: () => marketFile('rising', 500, DAYS),
    axes: { lookback: steps(20, 20, 12), top: [1, 2, 5, 10, 20, 50], every: [5, 10, 21, 63] },
    warmup: 240,
    atLeast: 2,
  },
  {
    study: 'pairs',
    size: '1,225 pairs × 2,520 rows',
    prices: () => marketFile('rising', 50, DAYS),
    axes: { window: steps(20, 20, 10), entry: steps(1, 0.25, 8) },
    warmup: 200,
    atLeast: 1,
  },
  {
    study: 'sma-cross',
    size: 'a million rows',
    prices: () => minuteFile(1e6),
    axes: { fast: steps(2, 2, 20), slow: steps(50, 5, 41) },
    warmup: 250,
    atLeast: 1,
  },
];

async function compare(
  { study, size, prices, axes, warmup, atLeast }: Sweep,
  folder: string,
): Promise<Ratio> {
  const file = (name: string): string => path.join(folder, name);
  const terms = { warmup, holdout: 600, costBps: 2, periodsPerYear: 252 };
  fs.writeFileSync(file('prices.csv'), prices().join('\n'));
  fs.writeFileSync(file('own.ts'), OVERSOLD);
  fs.writeFileSync(
    file('spec.json'),
    JSON.stringify({ study, data: 'prices.csv', params: { ...terms, ...axes } }),
  );
  const own = study === 'oversold' ? ['--study', file('own.ts')] : [];
  const seconds = await secondsOf(() =>
    node(CALFARM, 'run', file('spec.json'), '--no-farm', '--out', file('out'), '--threads', '1', ...own),
  );
  const peer = runPeer<Record<'seconds' | 'reading' | 'cells' | 'gap', number>>(
    'strategies/whole_sweeps.py',
    {
      folder,
      study,
      axes,
      terms,
    },
  );
  if (!(peer.gap <= 1e-6)) throw new Error(`Numba differs from ${study} by ${peer.gap}.`);
  const cells = Object.values(axes).reduce((product, { length }) => product * length, 1);
  return {
    what: `a whole run of \`${study}\`, ${size} × ${cells} cells, one thread`,
    against: 'Numba loops, the backtests alone',
    ratio: peer.seconds / seconds,
    goal: { atLeast },
    detail:
      `${formatPair(seconds, peer.seconds)}, to which pandas would add ${formatSeconds(peer.reading)} of reading; ` +
      `all metrics of ${formatCount(peer.cells, 'cell')} agree within ${peer.gap.toExponential(0)}`,
  };
}

/** The command, from the price file to the verdict and the result files, against loops that only backtest. */
export function wholeSweeps(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    const ratios: Ratio[] = [];
    for (const sweep of SWEEPS) ratios.push(await compare(sweep, bench.newFolder()));
    return ratios;
  });
}
