import { InputError } from '@calfarm/core';
import { folderStore, type Store } from '@calfarm/engine';
import path from 'node:path';
import type { Database } from '../redis/database.ts';
import { redisStore } from './redis-store.ts';

/** Opens a farm's own part of the store. Several farms can share one. */
export type StoreOpener = (farmId: string) => Promise<Store>;

/** One entry for each kind of `--store`. */
export function storeAt(location: string | undefined, db: Database): StoreOpener {
  if (!location) return () => Promise.resolve(redisStore(db));
  const [, bucket, prefix] = /^s3:\/\/([\w.-]+)(?:\/+(.*?))?\/*$/.exec(location) ?? [];
  if (bucket)
    return async (id) =>
      (await import('./s3-store.ts')).s3Store(bucket, `${prefix ? `${prefix}/` : ''}${id}/`);
  if (/^\w{2,}:\//.test(location))
    throw new InputError('--store is a folder, or looks like s3://bucket/prefix.');
  return (id) => Promise.resolve(folderStore(path.resolve(location, id)));
}
