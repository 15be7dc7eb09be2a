import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { studies } from '@calfarm/studies';
import { DEFAULT_LIMITS, InlineRunner, readDataFiles } from '@calfarm/sweep';
import { formatSeconds, runPeer, type Ratio } from '../comparison.ts';
import { CALFARM, gridSpec, node, priceFile, secondsOf, takeTurns } from '../workbench.ts';

const [SYMBOLS, DAYS] = [2000, 2500];

const pair = (a: number, b: number): string => `${formatSeconds(a)} and ${formatSeconds(b)}`;

async function inFolder(work: (file: (name: string) => string) => Promise<Ratio[]>): Promise<Ratio[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'calfarm-bench-'));
  try {
    return await work((name) => path.join(folder, name));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** All that comes before a sweep's first chunk, on one thread: reading, hashing, parsing and checking each symbol. */
async function plan(file: string): Promise<void> {
  const limits = DEFAULT_LIMITS;
  const spec = await readDataFiles({ study: 'ou-fit', data: file }, '.', limits);
  const planned = await new InlineRunner(studies).run('plan', { ...spec, limits });
  if (planned.plan.groups.length !== SYMBOLS)
    throw new Error(`${file} gave ${planned.plan.groups.length} groups.`);
}

export function reading(): Promise<Ratio[]> {
  return inFolder(async (file) => {
    const files = { csv: file('prices.csv'), parquet: file('prices.parquet') };
    runPeer('reading/peer.py', { ...files, symbols: SYMBOLS, days: DAYS });
    const [csv, parquet, pandas] = await takeTurns(3, [
      () => secondsOf(() => plan(files.csv)),
      () => secondsOf(() => plan(files.parquet)),
      () => Promise.resolve(runPeer<number>('reading/peer.py', files)),
    ]);
    const row = (what: string, seconds: number, atMost: number): Ratio => ({
      what,
      against: "pandas's read_csv",
      ratio: seconds / pandas,
      goal: { atMost },
      detail: pair(seconds, pandas),
    });
    return [row('time to plan 5 million rows of CSV', csv, 2), row('the same rows from Parquet', parquet, 1)];
  });
}

/** A million cells on so few prices that the run is mostly writing. */
export function writing(): Promise<Ratio[]> {
  return inFolder(async (file) => {
    const { study, params } = gridSpec(100, 10_000);
    fs.writeFileSync(file('prices.csv'), priceFile(160));
    fs.writeFileSync(
      file('spec.json'),
      JSON.stringify({ study, data: 'prices.csv', params: { ...params, holdout: 20 } }),
    );
    const run = (format: string) => () =>
      secondsOf(() =>
        node(
          CALFARM,
          'run',
          file('spec.json'),
          '--no-farm',
          '--threads',
          '1',
          '--format',
          format,
          '--out',
          file(format),
        ),
      );
    const [parquet, csv] = await takeTurns(5, [run('parquet'), run('csv')]);
    return [
      {
        what: 'time of a million-cell run that writes Parquet',
        against: 'the same with CSV',
        ratio: parquet / csv,
        detail: pair(parquet, csv),
      },
    ];
  });
}
