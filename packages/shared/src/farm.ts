import { InputError } from '@calfarm/core';
import type { Registry } from 'prom-client';
import { Changes } from './changes.ts';
import { keysUnder } from './ledger/keys.ts';
import { Ledger, UnavailableError } from './ledger/ledger.ts';
import type { Logger } from './logger.ts';
import { Jobs } from './queue/jobs.ts';
import { connectImpatiently, connectPatiently } from './redis/connect.ts';
import { parseRedisUrl, type RedisAddress } from './redis/redis-url.ts';
import { Blobs } from './store/blobs.ts';

/** One process's connections to the farm's state: Redis decides, and the store holds. */
export interface Farm {
  address: RedisAddress;
  ledger: Ledger;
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
  const ledger = new Ledger(connectImpatiently(address, commandTimeoutMs), keysUnder(keyPrefix));
  const subscriber = connectPatiently(address);
  return {
    address,
    ledger,
    blobs: new Blobs(logger, registry),
    storeLocation: store || undefined,
    jobs: new Jobs(ledger),
    changes: new Changes(subscriber, ledger.keys.changes),
    logger,
    logFault(error) {
      if (!(error instanceof UnavailableError)) logger.error({ err: error }, 'background work failed');
    },
    close() {
      ledger.redis.disconnect();
      subscriber.disconnect();
    },
  };
}
