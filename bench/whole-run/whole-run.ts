import { formatSeconds, type Ratio } from '../comparison.ts';
import { CALFARM, gridSpec, node, secondsOf, takeTurns, Workbench } from '../workbench.ts';

const ROWS = 1000;
const SIDE = 1000;
const million = gridSpec(SIDE, SIDE);

const pair = (a: number, b: number): string => `${formatSeconds(a)} and ${formatSeconds(b)}`;

/** `calfarm run` with its three files, against the kernel alone, and two threads against one. */
export function wholeRun(): Promise<Ratio[]> {
  return Workbench.use(async (bench) => {
    // Loaded on demand, so that it is a file of its own which a thread can start from.
    const { kernelSeconds } = await import('./kernel-alone.ts');
    const run = (rows: number, threads: number) => async () =>
      (await bench.run(million, rows, threads)).seconds;
    const kernel = (threads: number) => () => kernelSeconds(SIDE, ROWS, threads);
    const [run1, run2, kernel1, kernel2] = await takeTurns(5, [
      run(ROWS, 1),
      run(ROWS, 2),
      kernel(1),
      kernel(2),
    ]);
    const [long1, long2] = await takeTurns(3, [run(10 * ROWS, 1), run(10 * ROWS, 2)]);
    const overhead = { against: 'the kernel alone on the same threads', goal: { atMost: 2 } };
    const speedUp = { against: 'one thread', goal: { atLeast: 1.8 } };
    return [
      {
        what: 'time of a whole million-cell run, one thread',
        ...overhead,
        ratio: run1 / kernel1,
        detail: pair(run1, kernel1),
      },
      { what: 'the same, two threads', ...overhead, ratio: run2 / kernel2, detail: pair(run2, kernel2) },
      { what: 'speed of that run on two threads', ...speedUp, ratio: run1 / run2, detail: pair(run2, run1) },
      { what: 'the same on 10,000 rows', ...speedUp, ratio: long1 / long2, detail: pair(long2, long1) },
      {
        what: 'speed of the kernel alone on two threads',
        against: 'one thread',
        ratio: kernel1 / kernel2,
        detail: pair(kernel2, kernel1),
      },
    ];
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
        detail: pair(help, bare),
      },
      {
        what: 'time of a 140-cell run with its report',
        against,
        ratio: grid / bare,
        goal: { atMost: 40 },
        detail: pair(grid, bare),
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
      detail: pair(seconds, usual.seconds),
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
