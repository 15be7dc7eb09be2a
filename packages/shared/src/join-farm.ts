import { InputError, messageOf } from '@calfarm/core';
import { isAbsent, type Store } from '@calfarm/engine';
import { randomBytes } from 'node:crypto';
import { connectFarm, type Farm, type FarmOptions } from './farm.ts';
import { migrateFromFormat1, MIGRATING } from './migrate.ts';
import { checkRedis } from './redis/connect.ts';
import { defineBareScript, laterFormatError, UnavailableError } from './redis/database.ts';
import { keysUnder, STORE_FORMAT } from './redis/keys.ts';
import { readRedisHealth, redisWarnings } from './redis/redis-health.ts';
import { parseRedisUrl } from './redis/redis-url.ts';
import { pause } from './timers.ts';
import { storeAt, type StoreOpener } from './store/list.ts';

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
  const { db, logger } = farm;
  try {
    const settle = settler(farm, storeAt(options.store, db));
    const check = async (): Promise<void> => void (isChecked ||= await isFit());
    let attempt: Promise<void> | null = null;
    const join = (): Promise<void> =>
      (attempt ??= check()
        .then(settle)
        .then(
          () => void (db.unsettled = null),
          (error: unknown) => {
            const reason = messageOf(error);
            if ((db.connected || error instanceof InputError) && reason !== db.unsettled)
              logger.warn({ reason }, 'cannot join the farm yet');
            db.unsettled = reason;
            if (db.redis.status !== 'end')
              setTimeout(() => void join().catch(() => undefined), RETRY_MS).unref();
            throw error;
          },
        )
        .finally(() => (attempt = null)));
    db.onOtherFormat = () => void join().catch(() => undefined);
    logConnection(farm);
    await db.awaitConnection(START_MS);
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

function logConnection({ db, address, logger, logFault }: Farm): void {
  let lastFault: string | null = null;
  db.redis.on('error', ({ message, code }: NodeJS.ErrnoException) => {
    const reason = message || (code ?? '');
    if (reason !== lastFault)
      logger.warn({ redis: address.shown, reason }, 'Redis is unavailable; trying again');
    lastFault = reason;
  });
  db.redis.on('ready', () => {
    lastFault = null;
    logger.info({ redis: address.shown }, 'connected to Redis');
    // It may have come back empty, or from a backup.
    db.onOtherFormat();
    readRedisHealth(db).then(
      (health) => redisWarnings(health).forEach((warning) => logger.warn(warning)),
      logFault,
    );
  });
}

// Makes sure that Redis has this release's format, and that this process sees the same store as the rest of its farm.

/** The id of a farm without `--store`. */
const IN_REDIS = 'redis';
const FARM_FOLDER = 'farm';
const MARKER = 'marker';

// Formats 3 and 4 only add to format 2, so they take no migration. 4 shuts out the releases that would take any sweep.
const EARLIER_FORMATS = [null, '1', '2', '3'];

// In: an id to give the farm if it has none, or ''. Out: the format and the id.
const CLAIM = defineBareScript(`
if ARGV[1] ~= '' and (not format or (tonumber(format) or math.huge) <= ${STORE_FORMAT}) then
  evenIfFull()
  redis.call('SETNX', prefix .. 'store', ARGV[1])
  format = format == '1' and '${MIGRATING}' or '${STORE_FORMAT}'
  redis.call('SET', prefix .. 'format', format)
end
return { format, redis.call('GET', prefix .. 'store') }`);

function otherStore(id: string, location?: string): InputError {
  if (id === IN_REDIS)
    return new InputError(
      `This farm keeps its results in Redis, not in ${location}. Leave --store out, or start another farm with --key-prefix.`,
    );
  const fault = location
    ? `${location} is not this farm's store`
    : 'This farm keeps its results in a store, and --store is missing';
  return new InputError(
    `${fault}. Give --store the folder or bucket that has ${id}/ in it, as the farm's other processes do.`,
  );
}

const outage = (error: unknown): never => {
  throw new UnavailableError(
    `The store cannot be reached: ${messageOf(error) || (error as NodeJS.ErrnoException).code}`,
  );
};

async function hasMarker(store: Store): Promise<boolean> {
  return (
    (await store
      .read(FARM_FOLDER, MARKER)
      .catch((error: unknown) => (isAbsent(error) ? null : outage(error)))) !== null
  );
}

/** Gives the function that does so. If Redis comes back empty, calling it again puts the farm's id back. */
export function settler(farm: Farm, openStore: StoreOpener): () => Promise<void> {
  const { db, blobs, logger, storeLocation } = farm;
  const claim = (id: string): Promise<[string | null, string | null]> => db.run(CLAIM, [id]);
  let ownId = storeLocation ? '' : IN_REDIS;

  async function markNewFarm(): Promise<string> {
    const id = `farm-${randomBytes(6).toString('hex')}`;
    const store = await openStore(id);
    await store
      .prepare()
      .then(() => store.write(FARM_FOLDER, MARKER, [Buffer.from(id)], true))
      .catch(outage);
    return id;
  }

  return async () => {
    let [format, id] = await claim('');
    if (![...EARLIER_FORMATS, MIGRATING, String(STORE_FORMAT)].includes(format))
      throw laterFormatError(String(format));
    if (!id || EARLIER_FORMATS.includes(format)) {
      const offered = id ?? (ownId ||= await markNewFarm());
      [format, id] = await claim(offered);
      // Another process was first.
      if (id !== offered && !blobs.store && storeLocation)
        await (await openStore(offered)).remove(FARM_FOLDER).catch(outage);
    }
    const store = await openStore(id as string);
    if ((id === IN_REDIS) !== !storeLocation || (storeLocation && !(await hasMarker(store))))
      throw otherStore(id as string, storeLocation);
    [ownId, blobs.store] = [id as string, store];
    if (format !== MIGRATING) return;
    logger.info(`migrating the farm's data to format ${STORE_FORMAT}`);
    await migrateFromFormat1(farm);
    logger.info('migrated');
  };
}

/** Gives a function that tries the store. One that may keep every version is written to only until that has worked. */
export function storeProbe({ blobs }: Farm): () => Promise<void> {
  let isWritten = false;
  return async () => {
    const onlyReads = isWritten && blobs.store?.keepsVersions;
    if (onlyReads) return void (await blobs.read(FARM_FOLDER, 'probe'));
    await blobs.write(FARM_FOLDER, 'probe', new Uint8Array(1));
    isWritten = true;
  };
}
