import { InputError, messageOf } from '@calfarm/core';
import { Redis, type RedisOptions } from 'ioredis';
import type { Keys } from './keys.ts';
import type { RedisAddress } from './redis-url.ts';

const reconnectDelay = (attempt: number): number => Math.min(50 * attempt, 500);

const RECONNECTING: RedisOptions = {
  retryStrategy: reconnectDelay,
  sentinelRetryStrategy: reconnectDelay,
  sentinelCommandTimeout: 2000,
  connectTimeout: 5000,
  // A peer that vanishes sends nothing, so silence while a reply is due ends the connection.
  socketTimeout: 20_000,
  disconnectTimeout: 100,
  // After a failover the old master answers, but only as a replica.
  reconnectOnError: (error) => error.message.includes('READONLY'),
};

function connect({ options }: RedisAddress, manner: RedisOptions): Redis {
  const redis = new Redis({ ...options, ...RECONNECTING, ...manner });
  // Where the URL's database cannot be selected, ioredis would go on in database 0. The store logs the errors.
  return redis.on('error', (error: Error & { command?: { name: string } }) => {
    if (error.command?.name === 'select') redis.disconnect(true);
  });
}

/** Commands fail at once while Redis is down, and after `commandTimeout` ms while it is frozen. */
export function connectImpatiently(address: RedisAddress, commandTimeout: number): Redis {
  return connect(address, {
    commandTimeout,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
  });
}

/** Commands wait for Redis to come back, as BullMQ's workers and a subscription need. */
export function connectPatiently(address: RedisAddress): Redis {
  return connect(address, { maxRetriesPerRequest: null });
}

// Whether a Redis, and its user, can do what a farm needs.

const TIMEOUT_MS = 2000;
const REFUSED = /NOPERM|unknown command|can't (run|access|publish)|ACL failure|no permissions/i;

function needsOf(redis: Redis, { prefix, changes }: Keys): [need: string, attempt: () => Promise<unknown>][] {
  const key = `${prefix}nothing`;
  const script = "redis.call('TIME')";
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
