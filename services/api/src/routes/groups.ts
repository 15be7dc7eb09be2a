// A completed sweep in the pieces that a page shows, as the whole report of thousands of groups is large.
import { decodeReport, groupsOverview, type ReportData, type SweepOverview } from '@calfarm/analysis';
import { RecentValues } from '@calfarm/engine';
import { chartCount } from '@calfarm/report';
import { readReport, type StoredSweep } from '@calfarm/shared';
import { HttpError } from '../http/problems.ts';
import { type Call, defineRoute } from '../http/route.ts';
import { hasCodeOf } from '../sweep-runner.ts';
import { findSweep } from '../sweep-status.ts';
import { openCompleted } from './summary.ts';

// A group's summary takes about 5 kB, and its charts about as much as 50 of those.
const CACHED_GROUPS = 10_000;
const WEIGHT_OF_CHARTS = 50;

const reports = new RecentValues<Promise<ReportData>>(CACHED_GROUPS);

async function openReport(call: Call<unknown>): Promise<{ sweep: StoredSweep; report: ReportData }> {
  const sweep = await openCompleted(call);
  // Without this request's signal, as other requests may come to wait for it.
  const report = await reports.get(sweep.id, () =>
    call.api.openSweep(sweep.id).then(readReport).then(decodeReport),
  );
  reports.weigh(sweep.id, report.groups.length + WEIGHT_OF_CHARTS * report.groups.filter(chartCount).length);
  return { sweep, report };
}

function groupOf({ request }: Call<unknown>, { groups }: ReportData): number {
  const group = /^\d+$/.test(request.params.group) ? Number(request.params.group) : NaN;
  if (group < groups.length) return group;
  throw new HttpError(404, `There is no such group. They are numbered from 0 to ${groups.length - 1}.`);
}

export const groupRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/overview',
    name: 'getOverview',
    role: 'view',
    summary: 'What holds across the groups of a completed sweep, and their table, the best first',
    produces: ['application/json'],
    async handle(call) {
      const { summary, metrics, across } = (await openReport(call)).report;
      call.response.json({
        across: summary.across,
        leftOut: summary.leftOut,
        charts: across?.charts ?? [],
        groups: groupsOverview(summary, metrics),
      } satisfies SweepOverview);
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/groups/:group',
    name: 'getGroup',
    role: 'view',
    summary: 'One group of summary.json, by its number from 0',
    produces: ['application/json'],
    async handle(call) {
      const { report } = await openReport(call);
      call.response.json(report.summary.groups[groupOf(call, report)]);
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/groups/:group/charts',
    name: 'getGroupCharts',
    role: 'view',
    summary: 'The charts of any group. Those that the report lacks are drawn now',
    produces: ['application/json'],
    async handle(call) {
      const { api, response, signal } = call;
      const { sweep, report } = await openReport(call);
      const group = groupOf(call, report);
      if (report.groups.length === 1 || chartCount(report.groups[group]) > 0)
        return void response.json({ ...report.groups[group], faults: [] });
      if (!hasCodeOf(api, sweep.plan, await findSweep(api.farm.ledger, sweep.id)))
        throw new HttpError(
          409,
          'This group’s charts are drawn on request, and this API lacks the sweep’s code.',
        );
      // A study does not conclude a group without a top cell.
      const concludes = report.summary.groups[group].top.length > 0;
      // It can take as long as concluding did, so it counts as large.
      const json = await api.threads.run({ bytes: Infinity, abandoned: signal }, async (_, stop) =>
        (await api.openSweep(sweep.id, stop)).chartGroup(group, concludes),
      );
      response.type('json').send(json);
    },
  }),
];
