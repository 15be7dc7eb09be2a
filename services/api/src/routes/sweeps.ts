import { FINGERPRINT, Grid, parseField, type Plan } from '@calfarm/core';
import {
  cancelSweep,
  deleteSweep,
  isActive,
  jobsOfSweep,
  readSweepPage,
  refillSweeps,
  reopenSweep,
  type SweepRecord,
} from '@calfarm/shared';
import * as z from 'zod';
import { readAdmission, refusalError } from '../admission.ts';
import { HttpError } from '../http/problems.ts';
import { requireOwner, requireRole } from '../http/roles.ts';
import { type Call, defineRoute, pageQuery, wholeNumber } from '../http/route.ts';
import { planProposal } from '../plan-sweep.ts';
import { readSpec } from '../read-spec.ts';
import { submitSweep } from '../submit.ts';
import { findSweep, noSuchSweep, statusOf } from '../sweep-status.ts';
import { sweepPage, sweepPlan, type SweepPlan, sweepStatus } from '@calfarm/wire';

function describePlan(plan: Plan): SweepPlan {
  const { spec, roundedRanges = {}, cells, groups, leftOut, metrics, selection, estimatedSeconds } = plan;
  const axes = new Grid(spec.params).axes.map(({ name, size }) => ({ name, size }));
  return {
    spec: { ...spec },
    roundedRanges,
    cells,
    groups: groups.map(({ label }) => label),
    leftOut,
    axes,
    metrics,
    selection,
    objective: spec.objective,
    estimatedSeconds,
  };
}

const codeQuery = z.object({
  code: z
    .string()
    .regex(FINGERPRINT, 'must be a fingerprint, as /v1/code gives it')
    .optional()
    .describe('The fingerprint of the code that has the spec’s study.'),
});

async function findOwnSweep({ api, request, caller }: Call<unknown>, act: string): Promise<SweepRecord> {
  const sweep = await findSweep(api.farm.db, request.params.id);
  requireOwner(caller, sweep.owner, `${act} this sweep`);
  return sweep;
}

export const sweepRoutes = [
  defineRoute({
    method: 'post',
    path: '/v1/sweeps',
    name: 'submitSweep',
    role: 'submit',
    summary: 'Check a spec and start its sweep',
    headers: {
      'Idempotency-Key': 'Any text. Repeating a request with the same key gives the same sweep.',
      'Calfarm-Node':
        'The major version of Node to prefer for a study that is not built in. By default the API’s.',
    },
    query: codeQuery.extend({
      fresh: z
        .stringbool('must be true or false')
        .default(false)
        .describe('With true, nothing of earlier sweeps of this code is reused, now or later.'),
    }),
    body: 'spec',
    status: 202,
    answer: sweepStatus,
    async handle({ api, request, response, signal, query, caller, log }) {
      const node = parseField(wholeNumber(1, 999).optional(), request.get('calfarm-node'), 'Calfarm-Node');
      const document = await readSpec(api, request, signal);
      const idempotencyKey = request.get('idempotency-key');
      const id = await submitSweep(
        api,
        { ...query, document, caller, node, idempotencyKey, abandoned: signal },
        log,
      );
      response.location(`/v1/sweeps/${id}`);
      return statusOf(await findSweep(api.farm.db, id));
    },
  }),
  defineRoute({
    method: 'post',
    path: '/v1/plans',
    name: 'planSweep',
    role: 'submit',
    summary: 'Check a spec and count its cells, without starting it',
    query: codeQuery,
    body: 'spec',
    answer: sweepPlan,
    async handle({ api, request, signal, query, caller }) {
      const document = await readSpec(api, request, signal);
      return describePlan((await planProposal(api, { ...query, document, caller }, signal)).plan);
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps',
    name: 'listSweeps',
    role: 'view',
    summary: 'List sweeps, newest first',
    query: pageQuery,
    answer: sweepPage,
    async handle({ api, query }) {
      const { sweeps, next } = await readSweepPage(api.farm.db, query.limit, query.cursor);
      return { sweeps: sweeps.map(statusOf), next };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id',
    name: 'getSweep',
    role: 'view',
    summary: "A sweep's state and progress",
    answer: sweepStatus,
    handle: async ({ api, request }) => statusOf(await findSweep(api.farm.db, request.params.id)),
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/plan',
    name: 'getSweepPlan',
    role: 'view',
    summary: "A sweep's checked spec, axes, groups and metrics",
    answer: sweepPlan,
    async handle({ api, request }) {
      const { id } = await findSweep(api.farm.db, request.params.id);
      return describePlan((await api.openSweep(id)).plan);
    },
  }),
  defineRoute({
    method: 'post',
    path: '/v1/sweeps/:id/cancel',
    name: 'cancelSweep',
    role: 'submit',
    summary: 'Stop a sweep and keep what it has computed',
    answer: sweepStatus,
    async handle(call) {
      const { farm } = call.api;
      const sweep = await findOwnSweep(call, 'cancel');
      if (!isActive(sweep) && sweep.state !== 'cancelled')
        throw new HttpError(409, `The sweep has already ${sweep.state}.`);
      await farm.jobs.remove(sweep.queue, jobsOfSweep(sweep.id, await cancelSweep(farm.db, sweep.id)));
      call.log.info({ sweep: sweep.id }, 'cancelled a sweep');
      return statusOf(await findSweep(farm.db, sweep.id));
    },
  }),
  defineRoute({
    method: 'post',
    path: '/v1/sweeps/:id/retry',
    name: 'retrySweep',
    role: 'submit',
    summary: 'Compute what a failed or cancelled sweep lacks',
    status: 202,
    answer: sweepStatus,
    async handle(call) {
      const { api, log } = call;
      const { farm } = api;
      const { id, state, cells, cellsDone, sent } = await findOwnSweep(call, 'retry');
      if (sent) requireRole(call.caller, 'code', 'Running code that was sent');
      if (state === 'completed') throw new HttpError(409, 'The sweep has already completed.');
      const admission = await readAdmission(api);
      const refusal = await reopenSweep(farm.db, id, admission);
      if (refusal) throw await refusalError(api, refusal, cells - cellsDone);
      log.info({ sweep: id }, 'retried a sweep');
      await refillSweeps(farm, id).catch(farm.logFault);
      return statusOf(await findSweep(farm.db, id));
    },
  }),
  defineRoute({
    method: 'delete',
    path: '/v1/sweeps/:id',
    name: 'deleteSweep',
    role: 'submit',
    summary: 'Delete a sweep and its results, even while it runs',
    status: 204,
    async handle(call) {
      const { id } = await findOwnSweep(call, 'delete');
      if (!(await deleteSweep(call.api.farm, id))) throw noSuchSweep();
      call.log.info({ sweep: id }, 'deleted a sweep');
    },
  }),
];
