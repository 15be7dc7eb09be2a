import { ADVANCE } from './advance.ts';
import { defineScript } from './script.ts';
import type { Store } from './store.ts';

// In: an id, a chunk, its cells, its bytes. Out: 1 if it was stored, and the steps that this released.
const COMMIT = defineScript(
  ADVANCE,
  `
local id, chunk = ARGV[1], ARGV[2]
if not isActive(id) or redis.call('GETBIT', sweepKey(id, 'done'), chunk) == 1 then return { 0, {} } end
redis.call('SET', sweepKey(id, 'chunk:' .. chunk), ARGV[4])
redis.call('SETBIT', sweepKey(id, 'done'), chunk, 1)
redis.call('HINCRBY', sweepKey(id), 'cellsDone', ARGV[3])
redis.call('SREM', sweepKey(id, 'released'), chunk)
redis.call('HDEL', sweepKey(id, 'failures'), chunk)
redis.call('HDEL', sweepKey(id, 'attempts'), 'started ' .. chunk, 'threw ' .. chunk)
return { 1, advance(id) }`,
);

export interface ChunkCommit {
  sweep: string;
  chunk: number;
  cells: number;
  bytes: Uint8Array;
}

/** Stores and counts a chunk exactly once, however often and however late it is delivered. */
export async function commitChunk(
  store: Store,
  { sweep, chunk, cells, bytes }: ChunkCommit,
): Promise<{ stored: boolean; released: number[] }> {
  const [stored, released] = await store.run<[number, number[]]>(COMMIT, [sweep, chunk, cells, bytes]);
  return { stored: stored === 1, released };
}
