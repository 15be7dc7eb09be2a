import { InputError } from '@calfarm/core';
import path from 'node:path';
import type { Ledger } from '../ledger/ledger.ts';
import { folderStore } from './folder-store.ts';
import { redisStore } from './redis-store.ts';
import type { Store } from './store.ts';

/** Opens a farm's own part of the store. Several farms can share one. */
export type StoreOpener = (farmId: string) => Promise<Store>;

/** One entry for each kind of `--store`. */
export function storeAt(location: string | undefined, ledger: Ledger): StoreOpener {
  if (!location) return () => Promise.resolve(redisStore(ledger));
  const [, bucket, prefix] = /^s3:\/\/([\w.-]+)(?:\/+(.*?))?\/*$/.exec(location) ?? [];
  if (bucket)
    return async (id) =>
      (await import('./s3-store.ts')).s3Store(bucket, `${prefix ? `${prefix}/` : ''}${id}/`);
  if (/^\w{2,}:\//.test(location))
    throw new InputError('--store is a folder, or looks like s3://bucket/prefix.');
  return (id) => Promise.resolve(folderStore(path.resolve(location, id)));
}
