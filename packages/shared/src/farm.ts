import { InputError } from '@calfarm/core';
import type { Registry } from 'prom-client';
import { Changes } from './redis/changes.ts';
import { connectImpatiently, connectPatiently } from './redis/connect.ts';
import { Database, UnavailableError } from './redis/database.ts';
import { keysUnder } from './redis/keys.ts';
import { parseRedisUrl, type RedisAddress } from './redis/redis-url.ts';
import { Jobs } from './scheduler/jobs.ts';
import type { Logger } from './service.ts';
import { Blobs } from './store/blobs.ts';

/** One process's connections to the farm's state: Redis decides, and the store holds. */
export interface Farm {
  address: RedisAddress;
  db: Database;
  blobs: Blobs;
  /** Without it, the blobs are in Redis. */
  storeLocation?: string;
  jobs: Jobs;
  changes: Changes;
  logger: Logger;
  /** Logs a failure of background work, unless it is only an outage: that is logged once, when it starts. */
  logFault(error: unknown): void;
  close(): void;
}

export interface FarmOptions {
  redisUrl: string;
  store?: string;
  keyPrefix: string;
  commandTimeoutMs: number;
  logger: Logger;
  registry: Registry;
}

export function connectFarm({
  redisUrl,
  store,
  keyPrefix,
  commandTimeoutMs,
  logger,
  registry,
}: FarmOptions): Farm {
  if (!/^[\w.-]{1,64}$/.test(keyPrefix))
    throw new InputError('The key prefix may hold only letters, digits, ".", "_" and "-".');
  const address = parseRedisUrl(redisUrl);
  const db = new Database(connectImpatiently(address, commandTimeoutMs), keysUnder(keyPrefix));
  const subscriber = connectPatiently(address);
  return {
    address,
    db,
    blobs: new Blobs(logger, registry),
    storeLocation: store || undefined,
    jobs: new Jobs(db),
    changes: new Changes(subscriber, db.keys.changes),
    logger,
    logFault(error) {
      if (!(error instanceof UnavailableError)) logger.error({ err: error }, 'background work failed');
    },
    close() {
      db.redis.disconnect();
      subscriber.disconnect();
    },
  };
}
