import { messageOf, VERSION } from '@calfarm/core';
import {
  listWorkers,
  publicFault,
  REDIS_IS_FULL,
  readRedisHealth,
  readTrouble,
  redisWarnings,
  UnavailableError,
} from '@calfarm/shared';
import * as z from 'zod';
import { defineRoute } from '../http/route.ts';
import { identity, PROTOCOL, readiness, studyList, workerList } from '@calfarm/wire';

export const farmRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/me',
    name: 'getIdentity',
    role: 'view',
    summary: 'Whose token this is, and what it may do',
    answer: identity,
    handle: ({ api, caller }) => ({
      ...caller,
      allowsCode: api.runners.allowsCode,
      version: VERSION,
      protocol: PROTOCOL,
    }),
  }),
  defineRoute({
    method: 'get',
    path: '/v1/studies',
    name: 'listStudies',
    role: 'view',
    summary: 'The studies that this API accepts',
    answer: studyList,
    handle: ({ api }) => ({ studies: [...api.studies] }),
  }),
  defineRoute({
    method: 'get',
    path: '/v1/workers',
    name: 'listWorkers',
    role: 'view',
    summary: 'The live workers and their load',
    answer: workerList,
    handle: async ({ api }) => ({ workers: await listWorkers(api.farm.db) }),
  }),
  defineRoute({
    method: 'get',
    path: '/healthz',
    name: 'getHealth',
    role: 'anyone',
    summary: 'Whether the process is alive',
    answer: z.object({ status: z.literal('alive') }),
    handle: () => ({ status: 'alive' as const }),
  }),
  defineRoute({
    method: 'get',
    path: '/readyz',
    name: 'getReadiness',
    role: 'anyone',
    summary: 'Whether Redis answers, and what holds sweeps up',
    answer: readiness,
    async handle({ api, caller }) {
      const { db, blobs } = api.farm;
      const worded = (fault: string): string =>
        caller || fault === REDIS_IS_FULL ? fault : publicFault(fault);
      const [health, trouble] = await Promise.all([readRedisHealth(db), readTrouble(db)]).catch(
        (error: unknown) => {
          throw caller ? error : new UnavailableError(worded(messageOf(error)));
        },
      );
      if (db.unsettled) throw new UnavailableError(worded(db.unsettled));
      // An API that was not ready could neither say why sweeps wait, nor delete one to make room.
      const faults = [trouble ?? [], blobs.trouble ?? [], [...api.runners.faults.values()]].flat();
      const warnings = new Set([...faults.map(worded), ...redisWarnings(health)]);
      return { status: 'ready' as const, warnings: [...warnings] };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/metrics',
    name: 'getMetrics',
    role: 'anyone',
    summary: 'Metrics for Prometheus',
    produces: ['text/plain'],
    async handle({ api: { registry }, response }) {
      response.set('Content-Type', registry.contentType).end(await registry.metrics());
    },
  }),
];
