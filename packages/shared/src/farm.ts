import { InputError } from '@calfarm/sweep';
import { Changes } from './changes.ts';
import type { Logger } from './logger.ts';
import { Jobs } from './queue/jobs.ts';
import { connectImpatiently, connectPatiently } from './redis/connect.ts';
import { parseRedisUrl, type RedisAddress } from './redis/redis-url.ts';
import { keysUnder } from './store/keys.ts';
import { readRedisHealth, redisWarnings } from './store/redis-health.ts';
import { Store, StoreUnavailableError } from './store/store.ts';

const FIRST_CONNECTION_MS = 2000;

/** One process's connections to the farm's state. */
export interface Farm {
  address: RedisAddress;
  store: Store;
  jobs: Jobs;
  changes: Changes;
  logger: Logger;
  /** Logs a failure of background work, unless it is only an outage: that is logged once, when it starts. */
  logFault(error: unknown): void;
  close(): void;
}

export interface FarmOptions {
  redisUrl: string;
  keyPrefix: string;
  commandTimeoutMs: number;
  logger: Logger;
}

/** Succeeds even while Redis is down, and connects when it is back. Fails on a store of another format. */
export async function joinFarm({
  redisUrl,
  keyPrefix,
  commandTimeoutMs,
  logger,
}: FarmOptions): Promise<Farm> {
  if (!/^[\w.-]{1,64}$/.test(keyPrefix))
    throw new InputError('The key prefix may hold only letters, digits, ".", "_" and "-".');
  const address = parseRedisUrl(redisUrl);
  const store = new Store(connectImpatiently(address, commandTimeoutMs), keysUnder(keyPrefix));
  const subscriber = connectPatiently(address);
  const farm: Farm = {
    address,
    store,
    jobs: new Jobs(store),
    changes: new Changes(subscriber, store.keys.changes),
    logger,
    logFault(error) {
      if (!(error instanceof StoreUnavailableError)) logger.error({ err: error }, 'background work failed');
    },
    close() {
      store.redis.disconnect();
      subscriber.disconnect();
    },
  };
  logConnection(farm);
  await store.awaitConnection(FIRST_CONNECTION_MS);
  await readRedisHealth(store).catch((error: unknown) => {
    if (error instanceof StoreUnavailableError) return;
    farm.close();
    throw error;
  });
  return farm;
}

function logConnection({ store, address, logger, logFault }: Farm): void {
  let lastFault: string | null = null;
  store.redis.on('error', ({ message, code }: NodeJS.ErrnoException) => {
    const reason = message || (code ?? '');
    if (reason !== lastFault)
      logger.warn({ redis: address.shown, reason }, 'Redis is unavailable; trying again');
    lastFault = reason;
  });
  store.redis.on('ready', () => {
    lastFault = null;
    logger.info({ redis: address.shown }, 'connected to Redis');
    readRedisHealth(store).then(
      (health) => redisWarnings(health).forEach((warning) => logger.warn(warning)),
      logFault,
    );
  });
}
