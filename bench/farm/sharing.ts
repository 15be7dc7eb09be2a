// How busy threads are kept, on studies whose threads only wait.
import type { SweepSpec } from '@calfarm/client';
import { formatSeconds, projectFile, type Ratio } from '../comparison.ts';
import { secondsOf, symbolsFile, Workbench } from '../workbench.ts';
import { startFarm } from './bench-farm.ts';

export const STUDY_FLAGS = ['--study', projectFile('bench/farm/studies.ts')];

interface Load {
  what: string;
  spec: SweepSpec;
  symbols: number;
  threads: number;
  /** Of one thread. */
  seconds: number;
  goal: number;
}

const LOADS: Load[] = [
  {
    what: '192 groups that spend half their time concluding',
    spec: { study: 'half-concluding', params: { x: { from: 1, to: 10 } } },
    symbols: 192,
    threads: 16,
    seconds: 192 * 0.5,
    goal: 0.85,
  },
  {
    what: 'a study whose cost is 1,000 times too low',
    spec: { study: 'underestimated', params: { x: { from: 1, to: 400 } } },
    symbols: 0,
    threads: 8,
    seconds: 400 * 0.1,
    goal: 0.75,
  },
];

async function measure(
  bench: Workbench,
  { what, spec, symbols, threads, seconds, goal }: Load,
): Promise<Ratio> {
  const { client } = await startFarm(bench, [threads / 2, threads / 2], STUDY_FLAGS);
  const data =
    symbols > 0 ? { dataset: (await client.upload(Buffer.from(symbolsFile(symbols, 10)))).id } : undefined;
  // Until every thread has started.
  await client.wait(
    (await client.submit({ study: 'underestimated', params: { x: { from: -20 * threads, to: 0 } } })).id,
  );
  const elapsed = await secondsOf(async () =>
    client.wait((await client.submit({ ...spec, data }, { fresh: true })).id),
  );
  return {
    what: `share of ${threads} threads busy: ${what}`,
    against: 'all of them, from the submission to the end',
    ratio: seconds / threads / elapsed,
    goal: { atLeast: goal },
    detail: `${formatSeconds(seconds)} of work in ${formatSeconds(elapsed)}`,
  };
}

export async function sharing(): Promise<Ratio[]> {
  const ratios = [];
  for (const load of LOADS) ratios.push(await Workbench.use((bench) => measure(bench, load)));
  return ratios;
}
