import { formatPair, type Ratio } from '../comparison.ts';
import { CALFARM, gridSpec, node, secondsOf, takeTurns, Workbench } from '../workbench.ts';

const ROWS = 1000;
const SIDE = 1000;
const million = gridSpec(SIDE, SIDE);

/** `calfarm run` with its files, against the kernel alone, both on two threads. */
export function wholeRun(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    // Loaded on demand, so that it is a file of its own which a thread can start from.
    const { kernelSeconds } = await import('./kernel-alone.ts');
    const forms = [
      { name: 'CSV', spec: million, flags: [], atMost: 2 },
      { name: 'Parquet', spec: million, flags: ['--format', 'parquet'], atMost: 1.5 },
      { name: '`keep: 1000`', spec: { ...million, keep: 1000 }, flags: [], atMost: 1.5 },
    ];
    const [kernel, ...runs] = await takeTurns(5, [
      () => kernelSeconds(SIDE, ROWS, 2),
      ...forms.map(
        ({ spec, flags }) =>
          async () =>
            (await bench.run(spec, ROWS, 2, flags)).seconds,
      ),
    ]);
    return forms.map(({ name, atMost }, i) => ({
      what: `time of a whole million-cell run, with ${name}`,
      against: 'the kernel alone',
      ratio: runs[i] / kernel,
      goal: { atMost },
      detail: formatPair(runs[i], kernel),
    }));
  });
}

export function startUp(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    const [bare, help, grid] = await takeTurns(15, [
      () => secondsOf(() => node('-e', '0')),
      () => secondsOf(() => node(CALFARM, '--help')),
      async () => (await bench.run(gridSpec(7, 20), ROWS, 2)).seconds,
    ]);
    const against = '`node -e 0`';
    return [
      {
        what: 'time of `calfarm --help`',
        against,
        ratio: help / bare,
        goal: { atMost: 5 },
        detail: formatPair(help, bare),
      },
      {
        what: 'time of a 140-cell run with its report',
        against,
        ratio: grid / bare,
        goal: { atMost: 10 },
        detail: formatPair(grid, bare),
      },
    ];
  });
}

export function growth(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    const usual = await bench.run(million, ROWS, 2);
    const moreCells = await bench.run(gridSpec(SIDE, 10 * SIDE), ROWS, 2);
    const moreRows = await bench.run(million, 10 * ROWS, 2);
    const against = 'a million cells on 1,000 rows';
    const time = (what: string, { seconds }: typeof usual): Ratio => ({
      what,
      against,
      ratio: seconds / usual.seconds,
      goal: { atMost: 11 },
      detail: formatPair(seconds, usual.seconds),
    });
    const detail = `${moreCells.megabytes.toFixed(0)} MB and ${usual.megabytes.toFixed(0)} MB at the peak`;
    return [
      time('time of ten times the cells', moreCells),
      time('time of ten times the rows', moreRows),
      {
        what: 'memory of ten times the cells',
        against,
        ratio: moreCells.megabytes / usual.megabytes,
        detail,
      },
    ];
  });
}
