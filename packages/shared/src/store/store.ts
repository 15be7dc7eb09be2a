import { once } from 'node:events';
import { messageOf } from '@calfarm/sweep';
import type { Redis } from 'ioredis';
import { STORE_FORMAT, type Keys } from './keys.ts';
import type { Script } from './script.ts';

/** Redis cannot do it now, and may be able to later. The command may still have taken effect. */
export class StoreUnavailableError extends Error {
  override readonly name = 'StoreUnavailableError';
}

export class StoreFormatError extends Error {
  override readonly name = 'StoreFormatError';
}

export const REDIS_IS_FULL = 'Redis is full. Delete old sweeps, or give Redis more memory.';

const PASSING_REPLIES =
  /\b(LOADING|BUSY|READONLY|MASTERDOWN|TRYAGAIN|NOREPLICAS|MISCONF|OOM|NOAUTH|WRONGPASS)\b/;

type Argument = string | number | Uint8Array;

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** The connection that the storage operations in this folder are handed. */
export class Store {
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
    if (!this.connected) throw new StoreUnavailableError('Redis is not connected.');
    try {
      return await commands(this.redis);
    } catch (error) {
      const message = messageOf(error);
      const [, format] = /^STOREFORMAT (\S+)/.exec(message) ?? [];
      if (format) {
        throw new StoreFormatError(
          `This Redis holds calfarm data of format ${format}, and this release reads ${STORE_FORMAT}. Upgrade calfarm.`,
        );
      }
      if ((error as Error).name === 'ReplyError' && !PASSING_REPLIES.test(message))
        throw new Error(`Redis answered: ${message}`, { cause: error });
      throw new StoreUnavailableError(
        /\bOOM\b/.test(message) ? REDIS_IS_FULL : `Redis is unavailable: ${message}`,
      );
    }
  }

  run<T>(script: Script, args: Argument[] = [], replies: 'text' | 'bytes' = 'text'): Promise<T> {
    const rest = [1, this.keys.prefix, ...args.map((arg) => (typeof arg === 'object' ? asBuffer(arg) : arg))];
    return this.call(async (redis) => {
      const send = (command: string, code: string): Promise<T> =>
        (replies === 'text'
          ? redis.call(command, [code, ...rest])
          : redis.callBuffer(command, [code, ...rest])) as Promise<T>;
      try {
        return await send('evalsha', script.sha);
      } catch (error) {
        if (!messageOf(error).startsWith('NOSCRIPT')) throw error;
        return send('eval', script.source);
      }
    });
  }
}
