import { messageOf } from '@calfarm/core';
import type { Redis } from 'ioredis';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { type Keys, STORE_FORMAT } from './keys.ts';

export interface Script {
  source: string;
  sha: string;
}

// KEYS[1] is the prefix, from which a script makes its keys.
const PRELUDE = `
local prefix = KEYS[1]
local format = redis.call('GET', prefix .. 'format')
local function sweepKey(id, part) return prefix .. 'sweep:' .. id .. (part and ':' .. part or '') end
local function folderOf(id) return redis.call('HGET', sweepKey(id), 'folder') or 'sweep-' .. id end
-- Redis 7.2.0 to 7.2.4 would send a round number as 1e+8, which HINCRBY refuses.
local function increase(key, field, by) return redis.call('HINCRBY', key, field, string.format('%d', by)) end
local function isActive(id) return redis.call('SISMEMBER', prefix .. 'active', id) == 1 end
local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end
-- A full Redis lets a script go on once it has written, and always lets it delete.
local function evenIfFull() redis.call('DEL', prefix .. 'nothing') end
`;

const CHECK_FORMAT = `if format ~= '${STORE_FORMAT}' then return redis.error_reply('STOREFORMAT ' .. (format or 'none')) end`;

/** For joining and migrating, which meet any format. */
export function defineBareScript(...pieces: string[]): Script {
  const source = [PRELUDE, ...pieces].join('\n');
  return { source, sha: createHash('sha1').update(source).digest('hex') };
}

/** One atomic step, from pieces of Lua. It refuses to run on a store of another format. */
export const defineScript = (...pieces: string[]): Script => defineBareScript(CHECK_FORMAT, ...pieces);

/** Redis or the store cannot do it now, and may be able to later. The command may still have taken effect. */
export class UnavailableError extends Error {
  override readonly name = 'UnavailableError';
}

export class StoreFormatError extends Error {
  override readonly name = 'StoreFormatError';
}

export const laterFormatError = (format: string): StoreFormatError =>
  new StoreFormatError(
    `This Redis holds calfarm data of format ${format}, and this release reads ${STORE_FORMAT}. Upgrade calfarm.`,
  );

// In: a key, how many ms to hold it. Out: OK if it was free.
const LEASE = defineBareScript(`
if redis.call('EXISTS', ARGV[1]) == 1 then return false end
evenIfFull()
return redis.call('SET', ARGV[1], '', 'PX', ARGV[2])`);

export const REDIS_IS_FULL = 'Redis is full. Delete old sweeps or datasets, or give Redis more memory.';

const PASSING_REPLIES =
  /\b(LOADING|BUSY|READONLY|MASTERDOWN|TRYAGAIN|NOREPLICAS|MISCONF|OOM|NOAUTH|WRONGPASS)\b/;

type Argument = string | number | Uint8Array;

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** The farm's connection to Redis, which runs its scripts. */
export class Database {
  /** Why this process is not yet part of its farm. */
  unsettled: string | null = 'It is joining the farm.';
  /** Called when Redis may be empty, or of an earlier format. */
  onOtherFormat = (): void => undefined;
  /** When Redis last refused a write for want of memory, on `performance.now()`. */
  fullAt = -Infinity;

  constructor(
    readonly redis: Redis,
    readonly keys: Keys,
  ) {}

  get connected(): boolean {
    return this.redis.status === 'ready';
  }

  /** Resolves once connected, or after `ms` if not. */
  async awaitConnection(ms: number): Promise<void> {
    if (!this.connected)
      await once(this.redis, 'ready', { signal: AbortSignal.timeout(ms) }).catch(() => undefined);
  }

  /** Runs commands, and tells an outage from a fault. */
  async call<T>(commands: (redis: Redis) => Promise<T>): Promise<T> {
    if (!this.connected) throw new UnavailableError('Redis is not connected.');
    try {
      return await commands(this.redis);
    } catch (error) {
      const message = messageOf(error);
      const [, format] = /^STOREFORMAT (\S+)/.exec(message) ?? [];
      if (Number(format) > STORE_FORMAT) throw laterFormatError(format);
      if (format) {
        this.onOtherFormat();
        const isNew = format === 'none';
        throw new UnavailableError(
          isNew
            ? (this.unsettled ?? 'Redis is empty.')
            : 'The farm’s data is being migrated to this release’s format.',
        );
      }
      if (/\bOOM\b/.test(message)) this.fullAt = performance.now();
      if ((error as Error).name === 'ReplyError' && !PASSING_REPLIES.test(message))
        throw new Error(`Redis answered: ${message}`, { cause: error });
      throw new UnavailableError(
        /\bOOM\b/.test(message) ? REDIS_IS_FULL : `Redis is unavailable: ${message}`,
      );
    }
  }

  /** True for one caller in each period. */
  async lease(chore: string, ms: number): Promise<boolean> {
    return (await this.run(LEASE, [this.keys.lease(chore), ms])) !== null;
  }

  async scan(pattern: string): Promise<string[]> {
    const keys = new Set<string>();
    for (let cursor: string | undefined; cursor !== '0';) {
      const from: string = cursor ?? '0';
      const [next, found] = await this.call((redis) => redis.scan(from, 'MATCH', pattern, 'COUNT', 1000));
      for (const key of found) keys.add(key);
      cursor = next;
    }
    return [...keys];
  }

  run<T>(script: Script, args: Argument[] = []): Promise<T> {
    const rest = [1, this.keys.prefix, ...args.map((arg) => (typeof arg === 'object' ? asBuffer(arg) : arg))];
    return this.call(async (redis) => {
      const send = (command: string, code: string): Promise<T> =>
        redis.call(command, [code, ...rest]) as Promise<T>;
      try {
        return await send('evalsha', script.sha);
      } catch (error) {
        if (!messageOf(error).startsWith('NOSCRIPT')) throw error;
        return send('eval', script.source);
      }
    });
  }
}
