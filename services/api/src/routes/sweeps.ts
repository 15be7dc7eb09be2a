import {
  cancelSweep,
  deleteSweep,
  isActive,
  readSweepPage,
  refillSweeps,
  reopenSweep,
  SWEEP_ID,
} from '@calfarm/shared';
import { Grid, type Plan } from '@calfarm/sweep';
import * as z from 'zod';
import { readAdmission, refusalError } from '../admission.ts';
import { HttpError } from '../http/problems.ts';
import { defineRoute, pageQuery } from '../http/route.ts';
import { planSweep, readSpec, submitSweep } from '../submit.ts';
import { findSweep, noSuchSweep, statusOf } from '../sweep-status.ts';
import { sweepPage, sweepPlan, sweepStatus, type SweepPlan } from '../wire.ts';

function describePlan({ spec, cells, groups, metrics, estimatedSeconds }: Plan): SweepPlan {
  const axes = new Grid(spec.params).axes.map(({ name, size }) => ({ name, size }));
  return {
    spec: { ...spec },
    cells,
    groups: groups.map(({ label }) => label),
    axes,
    metrics,
    objective: spec.objective,
    estimatedSeconds,
  };
}

export const sweepRoutes = [
  defineRoute({
    method: 'post',
    path: '/v1/sweeps',
    name: 'submitSweep',
    summary: 'Check a spec and start its sweep',
    headers: { 'Idempotency-Key': 'Any text. Repeating a request with the same key gives the same sweep.' },
    query: z.object({
      fresh: z
        .stringbool('must be true or false')
        .default(false)
        .describe('With true, nothing of earlier sweeps is reused.'),
    }),
    body: 'spec',
    status: 202,
    answer: sweepStatus,
    async handle({ api, request, response, signal, query }) {
      const id = await submitSweep(
        api,
        await readSpec(api, request, signal),
        request.get('idempotency-key'),
        query.fresh,
      );
      response.location(`/v1/sweeps/${id}`);
      return statusOf(await findSweep(api.farm.ledger, id));
    },
  }),
  defineRoute({
    method: 'post',
    path: '/v1/plans',
    name: 'planSweep',
    summary: 'Check a spec and count its cells, without starting it',
    body: 'spec',
    answer: sweepPlan,
    handle: async ({ api, request, signal }) =>
      describePlan((await planSweep(api, await readSpec(api, request, signal), signal)).plan),
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps',
    name: 'listSweeps',
    summary: 'List sweeps, newest first',
    query: pageQuery,
    answer: sweepPage,
    async handle({ api, query }) {
      const { sweeps, next } = await readSweepPage(api.farm.ledger, query.limit, query.cursor);
      return { sweeps: sweeps.map(statusOf), next };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id',
    name: 'getSweep',
    summary: "A sweep's state and progress",
    answer: sweepStatus,
    handle: async ({ api, request }) => statusOf(await findSweep(api.farm.ledger, request.params.id)),
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/plan',
    name: 'getSweepPlan',
    summary: "A sweep's checked spec, axes, groups and metrics",
    answer: sweepPlan,
    async handle({ api, request }) {
      const { id } = await findSweep(api.farm.ledger, request.params.id);
      return describePlan((await api.openSweep(id)).plan);
    },
  }),
  defineRoute({
    method: 'post',
    path: '/v1/sweeps/:id/cancel',
    name: 'cancelSweep',
    summary: 'Stop a sweep and keep what it has computed',
    answer: sweepStatus,
    async handle({ api: { farm }, request }) {
      const sweep = await findSweep(farm.ledger, request.params.id);
      if (!isActive(sweep) && sweep.state !== 'cancelled')
        throw new HttpError(409, `The sweep has already ${sweep.state}.`);
      await farm.jobs.remove(sweep, await cancelSweep(farm.ledger, sweep.id));
      farm.logger.info({ sweep: sweep.id }, 'cancelled a sweep');
      return statusOf(await findSweep(farm.ledger, sweep.id));
    },
  }),
  defineRoute({
    method: 'post',
    path: '/v1/sweeps/:id/retry',
    name: 'retrySweep',
    summary: 'Compute what a failed or cancelled sweep lacks',
    status: 202,
    answer: sweepStatus,
    async handle({ api, request }) {
      const { farm } = api;
      const { id, state, cells, cellsDone } = await findSweep(farm.ledger, request.params.id);
      if (state === 'completed') throw new HttpError(409, 'The sweep has already completed.');
      const admission = await readAdmission(api);
      const refusal = await reopenSweep(farm.ledger, id, admission);
      if (refusal) throw refusalError(refusal, cells - cellsDone, admission);
      farm.logger.info({ sweep: id }, 'retried a sweep');
      await refillSweeps(farm, id).catch(farm.logFault);
      return statusOf(await findSweep(farm.ledger, id));
    },
  }),
  defineRoute({
    method: 'delete',
    path: '/v1/sweeps/:id',
    name: 'deleteSweep',
    summary: 'Delete a sweep and its results, even while it runs',
    status: 204,
    async handle({ api: { farm }, request: { params } }) {
      if (!SWEEP_ID.test(params.id) || !(await deleteSweep(farm, params.id))) throw noSuchSweep();
      farm.logger.info({ sweep: params.id }, 'deleted a sweep');
    },
  }),
];
