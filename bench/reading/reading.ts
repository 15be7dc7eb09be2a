import { decodeChunk, encodeChunk, loadParquet } from '@calfarm/analysis';
import { DEFAULT_LIMITS, release } from '@calfarm/core';
import { InlineRunner, readDataFiles, runLocally, SweepOnThreads } from '@calfarm/engine';
import { studies } from '@calfarm/studies';
import fs from 'node:fs';
import path from 'node:path';
import { planLocally } from '../../packages/engine/src/plan/plan-sweep.ts';
import { formatPair, type Ratio, runPeer } from '../comparison.ts';
import { gridSpec, priceFile, secondsOf, takeTurns, Workbench } from '../workbench.ts';

const SYMBOLS = 2000;
const DAYS = 2500;

function inFolder(work: (file: (name: string) => string) => Promise<Ratio[]>): Promise<Ratio[]> {
  return Workbench.use((bench) => {
    const folder = bench.newFolder();
    return work((name) => path.join(folder, name));
  });
}

/** All that comes before a sweep's first chunk, on one thread: reading, hashing, parsing and checking each symbol. */
async function plan(file: string): Promise<void> {
  const limits = DEFAULT_LIMITS;
  const spec = await readDataFiles({ study: 'ou-fit', data: file }, '.', limits);
  const planned = await planLocally(new InlineRunner(studies), { ...spec, limits });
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
      detail: formatPair(seconds, pandas),
    });
    return [row('time to plan 5 million rows of CSV', csv, 2), row('the same rows from Parquet', parquet, 1)];
  });
}

/** The same million rows of ou-kalman, from their chunks to a file, on one thread. */
export function writing(): Promise<Ratio[]> {
  return inFolder(async (file) => {
    fs.writeFileSync(file('prices.csv'), priceFile(1000));
    const limits = DEFAULT_LIMITS;
    const runner = new InlineRunner(studies);
    const spec = await readDataFiles({ ...gridSpec(700, 1430), data: file('prices.csv') }, '.', limits);
    const planned = await planLocally(runner, { ...spec, limits });
    const chunks: [first: number, bytes: Uint8Array][] = [];
    await runLocally(planned, runner, {
      writeChunk: (first, chunk) => Promise.resolve(void chunks.push([first, encodeChunk(chunk)])),
    });
    const sweep = new SweepOnThreads(
      planned.plan,
      runner,
      () => Promise.reject(new Error('No data is needed.')),
      new AbortController().signal,
    );
    const { resultsAsParquet } = await loadParquet();
    const timed =
      (write: (copies: typeof chunks, sink: (bytes: Uint8Array) => Promise<void>) => Promise<void>) =>
      async () => {
        // Formatting frees the chunk.
        const copies: typeof chunks = chunks.map(([first, bytes]) => [first, new Uint8Array(bytes)]);
        const out = await fs.promises.open(file('results'), 'w');
        return secondsOf(() => write(copies, (bytes) => out.writeFile(bytes))).finally(() => out.close());
      };
    const [parquet, csv] = await takeTurns(5, [
      timed(async (copies, sink) => {
        const writer = resultsAsParquet(planned.plan, sink);
        for (const [first, bytes] of copies) await writer.add(first, decodeChunk(bytes));
        await writer.end();
      }),
      timed(async (copies, sink) => {
        for (const [first, bytes] of copies) {
          const text = await sweep.format(first, bytes, 'csv');
          await sink(text);
          release(text);
        }
      }),
    ]);
    return [
      {
        what: 'time to write a million rows as Parquet',
        against: 'the same as CSV',
        ratio: parquet / csv,
        detail: formatPair(parquet, csv),
      },
    ];
  });
}
