// A user's study whose cells depend on more than their parameters, the data and the seed would give other numbers on
// other threads. A trial before the sweep finds most. What shows only in a slow or a rare cell is found at that cell.
import type { Chunk } from '@calfarm/analysis';
import { formatNumber, InputError, isFault, type Plan, type Study } from '@calfarm/core';
import type { MarketData } from '@calfarm/market-data';

const writesIntoData = ({ name }: Pick<Study, 'name'>): InputError =>
  new InputError(
    `${name} writes into its data, which its cells share. Change a copy, as in data.close.toSorted() or data.close.slice().`,
    'study',
  );

/** Gives a function that throws if the columns have changed since. Built-in studies are spared the copy. */
export function watchData(study: Study, members: readonly MarketData[]): () => void {
  const columns = (): Buffer[] =>
    members
      .flatMap((data): unknown[] => Object.values(data))
      .filter((column) => column instanceof Float64Array)
      .map(({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength));
  if (!study.fingerprint) return () => undefined;
  const originals = columns().map((column) => Buffer.from(column));
  return () => {
    const now = columns();
    if (!originals.every((original, i) => now[i]?.equals(original))) throw writesIntoData(study);
  };
}

/** Throws unless two chunks of one cell have the same answer. */
export function refuseOtherAnswer({ spec, metrics }: Plan, cell: string, first: Chunk, second: Chunk): void {
  const both = [first, second];
  if (both.some(({ errors }) => isFault(errors.get(0)))) return;
  const names = Object.keys(metrics);
  const m = names.findIndex((_, at) => !Object.is(first.values[at], second.values[at]));
  if (m < 0) return;
  const values = both.map((chunk) => chunk.values[m]);
  const texts = values.map((value) => (Number.isNaN(value) ? 'empty' : formatNumber(value)));
  const [was, is] = texts[0] === texts[1] ? values : texts;
  throw new InputError(
    `${spec.study} gives other numbers when it is run again: at ${cell}, ${names[m]} was ${was} and then ${is}. ` +
      'Draw only from a generator made of the seed, as new Random(seed) or np.random.default_rng(seed) is. Read no clock, and keep no state between cells.',
    'study',
  );
}

/** How often this process has drawn without a seed, as from Math.random, which many packages do without harm. */
export const unseeded = { draws: 0 };

export function countUnseededDraws(): void {
  const { random } = Math;
  Math.random = () => {
    unseeded.draws++;
    return random();
  };
}

const checkedSweeps = new WeakSet<Plan>();

/** True once for each sweep, so that a study whose draws are harmless pays for one more cell. */
export function isFirstDraw(plan: Plan): boolean {
  return !checkedSweeps.has(plan) && Boolean(checkedSweeps.add(plan));
}
