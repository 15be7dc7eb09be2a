import type { CellRange, Plan } from '@calfarm/core';
import type { Parcel } from './holdings.ts';
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';

const PAGE = 1000;

/** Part of a sweep is gone: it was deleted meanwhile, or its data was lost. */
export class MissingResultError extends Error {
  override readonly name = 'MissingResultError';
}

export const sweepIsGone = (): MissingResultError =>
  new MissingResultError('The sweep is no longer in Redis.');

export async function readPlan(ledger: Ledger, id: string): Promise<{ plan: Plan; parcels: Parcel[] }> {
  const { sweep } = ledger.keys;
  const [plan, parcels] = await ledger.call((redis) => redis.mget(sweep(id, 'plan'), sweep(id, 'parcels')));
  if (plan === null) throw sweepIsGone();
  return { plan: JSON.parse(plan) as Plan, parcels: JSON.parse(parcels ?? '[]') as Parcel[] };
}

// In: an id, the first cell, the end. Out: the ends and starts of a page of the pieces that reach into that, or nil.
const READ = defineScript(`
if redis.call('EXISTS', sweepKey(ARGV[1])) == 0 then return false end
local pieces = sweepKey(ARGV[1], 'pieces')
local before = redis.call('ZREVRANGEBYSCORE', pieces, ARGV[2], 0, 'WITHSCORES', 'LIMIT', 0, 1)
local from = #before > 0 and tonumber(before[1]) > tonumber(ARGV[2]) and before[2] or ARGV[2]
return redis.call('ZRANGEBYSCORE', pieces, from, '(' .. ARGV[3], 'WITHSCORES', 'LIMIT', 0, ${PAGE})`);

/** The ranges that jobs have computed, in order, of those that reach into `range`. */
export async function* readPieces(
  ledger: Ledger,
  id: string,
  { first, end }: CellRange,
): AsyncGenerator<CellRange> {
  for (let more = true; more;) {
    const page = await ledger.run<string[] | null>(READ, [id, first, end]);
    if (!page) throw sweepIsGone();
    for (let i = 0; i < page.length; i += 2)
      yield { first: Number(page[i + 1]), end: (first = Number(page[i])) };
    more = page.length === 2 * PAGE;
  }
}

/** Of a group that was computed in parts, while its sweep is unfinished. */
export async function isConcluded(ledger: Ledger, id: string, group: number): Promise<boolean> {
  return (await ledger.call((redis) => redis.getbit(ledger.keys.sweep(id, 'concluded'), group))) === 1;
}
