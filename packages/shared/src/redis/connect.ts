import { Redis, type RedisOptions } from 'ioredis';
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
