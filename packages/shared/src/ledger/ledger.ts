import { messageOf } from '@calfarm/core';
import type { Redis } from 'ioredis';
import { once } from 'node:events';
import { type Keys, STORE_FORMAT } from './keys.ts';
import { defineBareScript, type Script } from './script.ts';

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

/** Who does what, and what is done: the connection to Redis that the operations in this folder are handed. */
export class Ledger {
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
