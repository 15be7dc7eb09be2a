// Whether a Redis, and its user, can do what a farm needs.
import { InputError, messageOf } from '@calfarm/core';
import { Redis } from 'ioredis';
import type { Keys } from '../ledger/keys.ts';
import type { RedisAddress } from './redis-url.ts';

const TIMEOUT_MS = 2000;
const REFUSED = /NOPERM|unknown command|can't (run|access|publish)|ACL failure|no permissions/i;

function needsOf(redis: Redis, { prefix, changes }: Keys): [need: string, attempt: () => Promise<unknown>][] {
  const [key, script] = [`${prefix}nothing`, "redis.call('TIME')"];
  return [
    ['INFO (+info)', () => redis.info('memory')],
    [`the keys ${prefix}* (~${prefix}* +@read +@write)`, () => redis.exists(key).then(() => redis.del(key))],
    [
      'scripts (+@scripting +time)',
      () => Promise.all([redis.eval(script, 0), redis.evalsha('0'.repeat(40), 0).catch(onlyRefusal)]),
    ],
    ['transactions (+@transaction)', () => redis.unwatch()],
    [
      `the channel ${changes} (&${prefix}* +@pubsub)`,
      () => redis.publish(changes, '').then(() => redis.subscribe(changes)),
    ],
  ];
}

const onlyRefusal = (error: unknown): void => {
  if (REFUSED.test(messageOf(error))) throw error;
};

/** Throws an InputError that names all that is missing. False if Redis could not be asked. */
export async function checkRedis({ options, shown }: RedisAddress, keys: Keys): Promise<boolean> {
  // A connection of its own, since the others count as ready only once INFO has answered.
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    enableReadyCheck: false,
    failoverDetector: false,
    retryStrategy: null,
    sentinelRetryStrategy: () => null,
    connectTimeout: TIMEOUT_MS,
    commandTimeout: TIMEOUT_MS,
    sentinelCommandTimeout: TIMEOUT_MS,
    disconnectTimeout: 100,
  }).on('error', () => undefined);
  const missing: string[] = [];
  try {
    await redis.connect();
    if (/^cluster_enabled:1/m.test(await redis.info('cluster').catch(() => '')))
      throw new InputError(
        `The Redis at ${shown} is a Cluster. A farm needs a single Redis, or one under Sentinel.`,
      );
    for (const [need, attempt] of needsOf(redis, keys)) {
      await attempt().catch((error: unknown) => {
        if (REFUSED.test(messageOf(error))) missing.push(need);
        else if ((error as Error).name !== 'ReplyError') throw error;
      });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    return false;
  } finally {
    redis.disconnect();
  }
  if (missing.length === 0) return true;
  throw new InputError(`The Redis at ${shown} denies this user what a farm needs: ${missing.join('; ')}.`);
}
