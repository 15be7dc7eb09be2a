// Blobs in Redis itself. A folder is a hash: the field NAME has a blob's length, and NAME:0, NAME:1, … its parts.
import type { Store } from '@calfarm/engine';
import { type Database, defineBareScript } from '../redis/database.ts';

// Small enough that no single command holds Redis up, and just under a size that its allocator has.
const PART_BYTES = 2 ** 18 - 32;
const PARTS_PER_COMMAND = 16;

// In: a key, then fields and values. A migration frees as much as it writes, and a full Redis must not strand it.
const WRITE_EVEN_IF_FULL = defineBareScript(`evenIfFull()\nreturn redis.call('HSET', unpack(ARGV))`);

export function redisStore(db: Database): Store {
  const { keys } = db;
  return {
    prepare: () => Promise.resolve(),
    async write(folder, name, pieces) {
      const bytes = Buffer.concat(pieces);
      const fields = Array.from({ length: Math.ceil(bytes.length / PART_BYTES) }, (_, part) => [
        `${name}:${part}`,
        bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES),
      ]);
      // The length comes last: until then there is no such blob.
      const all = [...fields, [name, bytes.length]];
      for (let at = 0; at < all.length; at += PARTS_PER_COMMAND) {
        const next = all.slice(at, at + PARTS_PER_COMMAND).flat();
        if (db.unsettled) await db.run(WRITE_EVEN_IF_FULL, [keys.folder(folder), ...next]);
        else await db.call((redis) => redis.hset(keys.folder(folder), ...next));
      }
    },
    async read(folder, name, part) {
      const size = await db.call((redis) => redis.hget(keys.folder(folder), name));
      if (size === null) return null;
      const start = Math.min(part?.start ?? 0, Number(size));
      const end = Math.min(start + (part?.length ?? Infinity), Number(size));
      const first = Math.floor(start / PART_BYTES);
      const fields = Array.from(
        { length: Math.ceil(end / PART_BYTES) - first },
        (_, i) => `${name}:${first + i}`,
      );
      const parts: (Buffer | null)[] = [];
      while (fields.length > 0) {
        const next = fields.splice(0, PARTS_PER_COMMAND);
        parts.push(...(await db.call((redis) => redis.hmgetBuffer(keys.folder(folder), ...next))));
      }
      if (parts.includes(null)) return null;
      return Buffer.concat(parts as Buffer[]).subarray(start - first * PART_BYTES, end - first * PART_BYTES);
    },
    remove: async (folder) => void (await db.call((redis) => redis.unlink(keys.folder(folder)))),
    folders: async () => (await db.scan(keys.folder('*'))).map((key) => key.slice(keys.folder('').length)),
  };
}
