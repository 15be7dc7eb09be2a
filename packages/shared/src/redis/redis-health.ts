import { type Database, REDIS_IS_FULL } from './database.ts';

// Above maxmemory workers can store nothing, so a margin stays free. Without one, the host needs its share.
const USABLE_SHARE = { ofMaxmemory: 0.9, ofHost: 0.6 };

export interface RedisHealth {
  usedBytes: number;
  /** What calfarm will fill. Infinity where Redis does not say how much memory it has. */
  capacityBytes: number;
  /** Under any policy but noeviction, a full Redis drops results. */
  evictionPolicy: string;
  appendOnly: boolean;
  /** ElastiCache has no append-only file, and fails over to a replica instead. Null on any other server. */
  managedReplicas: number | null;
}

const fieldsOf =
  (info: string) =>
  (name: string): string | undefined =>
    new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];

/** Whether it is over its maxmemory. */
export async function refusesWrites(db: Database): Promise<boolean> {
  const field = fieldsOf(await db.call((redis) => redis.info('memory')));
  return Number(field('used_memory')) > (Number(field('maxmemory')) || Infinity);
}

/** Uses INFO, as hosted Redis services often withhold CONFIG. */
export async function readRedisHealth(db: Database): Promise<RedisHealth> {
  const info = await db.call((redis) => redis.info());
  const field = fieldsOf(info);
  return {
    usedBytes: Number(field('used_memory')),
    capacityBytes:
      Math.floor(
        Number(field('maxmemory')) * USABLE_SHARE.ofMaxmemory ||
          Number(field('total_system_memory')) * USABLE_SHARE.ofHost,
      ) || Infinity,
    evictionPolicy: field('maxmemory_policy') ?? 'noeviction',
    appendOnly: field('aof_enabled') === '1',
    managedReplicas: /^os:Amazon ElastiCache/m.test(info) ? Number(field('connected_slaves') ?? 0) : null,
  };
}

export function redisWarnings({
  usedBytes,
  capacityBytes,
  evictionPolicy,
  appendOnly,
  managedReplicas,
}: RedisHealth): string[] {
  return [
    ...(usedBytes < capacityBytes ? [] : [REDIS_IS_FULL]),
    ...(evictionPolicy === 'noeviction'
      ? []
      : [`Redis's maxmemory-policy is ${evictionPolicy}, so it may drop results. Set it to noeviction.`]),
    ...(appendOnly || managedReplicas !== null
      ? []
      : ["Redis's append-only file is off, so a restart loses recent sweeps. Set appendonly yes."]),
    ...(managedReplicas === 0
      ? [
          'ElastiCache has no append-only file, so without a replica a failed node loses every sweep. Add one, with Multi-AZ.',
        ]
      : []),
  ];
}
