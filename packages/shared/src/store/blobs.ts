// A file of any size as a hash: `bytes` is its length, and fields 0, 1, … are its parts.
import { randomUUID } from 'node:crypto';
import { sharedBytes } from '@calfarm/sweep';
import { defineScript } from './script.ts';
import { asBuffer, type Store } from './store.ts';

// Small enough that no single command holds Redis up.
const PART_BYTES = 4 * 2 ** 20;
const UNCLAIMED_SECONDS = 3600;

// In: a draft's key, a field, its value. A draft expires, so a crash leaves nothing for long.
const WRITE_PART = defineScript(`
redis.call('HSET', ARGV[1], ARGV[2], ARGV[3])
redis.call('EXPIRE', ARGV[1], ${UNCLAIMED_SECONDS})`);

// In: a draft's key, the blob's key, the number of parts, the length. A failover can lose parts, hence the count.
const PUBLISH = defineScript(`
if redis.call('EXISTS', ARGV[2]) == 1 then return redis.call('UNLINK', ARGV[1]) end
if redis.call('HLEN', ARGV[1]) ~= tonumber(ARGV[3]) then return redis.error_reply('TRYAGAIN part of an upload was lost') end
redis.call('HSET', ARGV[1], 'bytes', ARGV[4])
redis.call('RENAME', ARGV[1], ARGV[2])`);

/** Stores bytes under a key that names their content. The blob expires unless a script then claims it with PERSIST. */
export async function writeBlob(store: Store, key: string, bytes: Uint8Array): Promise<void> {
  if (await store.call((redis) => redis.exists(key))) return;
  const draft = store.keys.draft(randomUUID());
  const parts = Math.ceil(bytes.length / PART_BYTES);
  for (let part = 0; part < parts; part++) {
    await store.run(WRITE_PART, [
      draft,
      part,
      asBuffer(bytes).subarray(part * PART_BYTES, (part + 1) * PART_BYTES),
    ]);
  }
  await store.run(PUBLISH, [draft, key, parts, bytes.length]);
}

/** The bytes in shared memory, or null if there is no such blob. */
export async function readBlob(store: Store, key: string): Promise<Uint8Array | null> {
  const length = await store.call((redis) => redis.hget(key, 'bytes'));
  if (length === null) return null;
  const bytes = sharedBytes(Number(length));
  for (let [part, at] = [0, 0]; at < bytes.length; part++) {
    const piece = await store.call((redis) => redis.hgetBuffer(key, String(part)));
    if (!piece) return null;
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
