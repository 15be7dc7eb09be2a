import { chunkLayout } from '@calfarm/analysis';
import { digestRows, type Plan } from '@calfarm/core';

// The allocator rounds a value up by as much as a quarter.
const BYTES_PER_VALUE = 8 * 1.25;
const BYTES_PER_GROUP = { inRedis: 512, inStore: 8192 };
const REPORT_BYTES = 2 ** 20;

/** Of one group, roughly. With `keep`, a group that is computed in parts leaves their cells or digests. */
function storedRows(plan: Plan): number {
  const { cellsPerGroup, groups, spec, cutting, estimatedSeconds } = plan;
  if (!spec.keep) return cellsPerGroup;
  const seconds = estimatedSeconds === null ? cellsPerGroup * 1e-5 : estimatedSeconds / groups.length;
  // There is a digest for each job, and a job takes a second or two.
  if (cutting.digests) return Math.min(cellsPerGroup, Math.min(20 + seconds, 25_000) * digestRows(plan));
  return cutting.wholeGroups && seconds < 1 ? Math.min(cellsPerGroup, spec.keep) : cellsPerGroup;
}

/** What a sweep's results will take in Redis, which without a store holds its blobs too. */
export function resultBytes(plan: Plan, hasStore: boolean): number {
  const { groups } = plan;
  const inRedis = groups.length * BYTES_PER_GROUP.inRedis;
  if (hasStore) return inRedis;
  const values = storedRows(plan) * chunkLayout(plan).columns;
  return Math.ceil(
    inRedis + groups.length * (values * BYTES_PER_VALUE + BYTES_PER_GROUP.inStore) + REPORT_BYTES,
  );
}

export interface Admission {
  maxActiveSweeps: number;
  /** In Redis now, before what active sweeps have yet to store. */
  freeBytes: number;
}

export type Refusal =
  { outcome: 'too-many' } | { outcome: 'no-room'; neededBytes: number; freeBytes: number };

/** Lua: `refusal(needed, maxActive, free)` is nil if a sweep may start, else JSON of a Refusal. */
export const REFUSAL = `
local function bytesToCome(id)
  local fields = redis.call('HMGET', sweepKey(id), 'resultBytes', 'cellsDone', 'cells')
  return fields[1] * (1 - fields[2] / fields[3])
end

local function refusal(needed, maxActive, free)
  local active = redis.call('SMEMBERS', prefix .. 'active')
  if #active >= tonumber(maxActive) then return cjson.encode({ outcome = 'too-many' }) end
  for _, id in ipairs(active) do free = free - bytesToCome(id) end
  if tonumber(needed) <= tonumber(free) then return nil end
  return cjson.encode({ outcome = 'no-room', neededBytes = tonumber(needed), freeBytes = math.max(0, tonumber(free)) })
end`;
