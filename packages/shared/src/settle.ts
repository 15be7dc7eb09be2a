// Makes sure that Redis has this release's format, and that this process sees the same store as the rest of its farm.
import { InputError, messageOf } from '@calfarm/core';
import { randomBytes } from 'node:crypto';
import type { Farm } from './farm.ts';
import { STORE_FORMAT } from './ledger/keys.ts';
import { laterFormatError, UnavailableError } from './ledger/ledger.ts';
import { defineBareScript } from './ledger/script.ts';
import { migrateFromFormat1, MIGRATING } from './migrate/from-format-1.ts';
import { isAbsent } from './store/folder-store.ts';
import type { StoreOpener } from './store/list.ts';
import type { Store } from './store/store.ts';

/** The id of a farm without `--store`. */
const IN_REDIS = 'redis';
const FARM_FOLDER = 'farm';
const MARKER = 'marker';

// Format 3 only adds to format 2, so it takes no migration.
const EARLIER_FORMATS = [null, '1', '2'];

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
  const { ledger, blobs, logger, storeLocation } = farm;
  const claim = (id: string): Promise<[string | null, string | null]> => ledger.run(CLAIM, [id]);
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

export function probeStore({ blobs }: Farm): Promise<void> {
  return blobs.write(FARM_FOLDER, 'probe', new Uint8Array(1));
}
