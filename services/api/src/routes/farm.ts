import { listWorkers, readRedisHealth, readTrouble, redisWarnings, UnavailableError } from '@calfarm/shared';
import { describeStudy } from '@calfarm/sweep';
import * as z from 'zod';
import { defineRoute } from '../http/route.ts';
import { readiness, studyList, workerList } from '../wire.ts';

export const farmRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/studies',
    name: 'listStudies',
    summary: 'The studies that this API accepts',
    answer: studyList,
    handle: ({ api }) => ({ studies: api.studies.map(describeStudy) }),
  }),
  defineRoute({
    method: 'get',
    path: '/v1/workers',
    name: 'listWorkers',
    summary: 'The live workers and their load',
    answer: workerList,
    handle: async ({ api }) => ({ workers: await listWorkers(api.farm.ledger) }),
  }),
  defineRoute({
    method: 'get',
    path: '/healthz',
    name: 'getHealth',
    summary: 'Whether the process is alive',
    answer: z.object({ status: z.literal('alive') }),
    handle: () => ({ status: 'alive' as const }),
  }),
  defineRoute({
    method: 'get',
    path: '/readyz',
    name: 'getReadiness',
    summary: 'Whether Redis answers, and what holds sweeps up',
    answer: readiness,
    async handle({ api }) {
      const { ledger, blobs } = api.farm;
      const [health, trouble] = await Promise.all([readRedisHealth(ledger), readTrouble(ledger)]);
      if (ledger.unsettled) throw new UnavailableError(ledger.unsettled);
      // An API that was not ready could neither say why sweeps wait, nor delete one to make room.
      const warnings = new Set([trouble ?? [], blobs.trouble ?? [], redisWarnings(health)].flat());
      return { status: 'ready' as const, warnings: [...warnings] };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/metrics',
    name: 'getMetrics',
    summary: 'Metrics for Prometheus',
    produces: ['text/plain'],
    async handle({ api: { registry }, response }) {
      response.set('Content-Type', registry.contentType).end(await registry.metrics());
    },
  }),
];
