import { InputError, messageOf } from '@calfarm/core';
import { connectFarm, type Farm, type FarmOptions } from './farm.ts';
import { keysUnder } from './ledger/keys.ts';
import { UnavailableError } from './ledger/ledger.ts';
import { readRedisHealth, redisWarnings } from './ledger/redis-health.ts';
import { checkRedis } from './redis/check-redis.ts';
import { parseRedisUrl } from './redis/redis-url.ts';
import { pause } from './repeat.ts';
import { settler } from './settle.ts';
import { storeAt } from './store/list.ts';

const START_MS = 2000;
const RETRY_MS = 500;

/**
 * Succeeds even while Redis or the store is down, or a migration runs, and goes on by itself.
 * Fails on data of a later format, on another store than the farm's, and on a Redis that lacks what a farm needs.
 */
export async function joinFarm(options: FarmOptions): Promise<Farm> {
  const isFit = (): Promise<boolean> =>
    checkRedis(parseRedisUrl(options.redisUrl), keysUnder(options.keyPrefix));
  let isChecked = await isFit();
  const farm = connectFarm(options);
  const { ledger, logger } = farm;
  try {
    const settle = settler(farm, storeAt(options.store, ledger));
    const check = async (): Promise<void> => void (isChecked ||= await isFit());
    let attempt: Promise<void> | null = null;
    const join = (): Promise<void> =>
      (attempt ??= check()
        .then(settle)
        .then(
          () => void (ledger.unsettled = null),
          (error: unknown) => {
            const reason = messageOf(error);
            if ((ledger.connected || error instanceof InputError) && reason !== ledger.unsettled)
              logger.warn({ reason }, 'cannot join the farm yet');
            ledger.unsettled = reason;
            if (ledger.redis.status !== 'end')
              setTimeout(() => void join().catch(() => undefined), RETRY_MS).unref();
            throw error;
          },
        )
        .finally(() => (attempt = null)));
    ledger.onOtherFormat = () => void join().catch(() => undefined);
    logConnection(farm);
    await ledger.awaitConnection(START_MS);
    const started = new AbortController();
    await Promise.race([join().finally(() => started.abort()), pause(5 * START_MS, started.signal)]);
  } catch (error) {
    if (!(error instanceof UnavailableError)) {
      farm.close();
      throw error;
    }
  }
  return farm;
}

function logConnection({ ledger, address, logger, logFault }: Farm): void {
  let lastFault: string | null = null;
  ledger.redis.on('error', ({ message, code }: NodeJS.ErrnoException) => {
    const reason = message || (code ?? '');
    if (reason !== lastFault)
      logger.warn({ redis: address.shown, reason }, 'Redis is unavailable; trying again');
    lastFault = reason;
  });
  ledger.redis.on('ready', () => {
    lastFault = null;
    logger.info({ redis: address.shown }, 'connected to Redis');
    // It may have come back empty, or from a backup.
    ledger.onOtherFormat();
    readRedisHealth(ledger).then(
      (health) => redisWarnings(health).forEach((warning) => logger.warn(warning)),
      logFault,
    );
  });
}
