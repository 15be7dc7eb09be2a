// A completed sweep in the pieces that a page shows, as the whole report of thousands of groups is large.
import {
  FILE_FORMATS,
  GROUP_BLOBS,
  type GroupCharts,
  type GroupRecord,
  type GroupsTable,
  loadParquet,
  PARQUET_TYPE,
  recordOf,
  tableAsCsv,
} from '@calfarm/analysis';
import { parseJson, type StudyDescription, VERSION } from '@calfarm/core';
import { Executor, mapBounded } from '@calfarm/engine';
import { removeIfStray, type StoredSweep } from '@calfarm/shared';
import { z } from 'zod';
import { adaptPlan, hasCodeOf, presentStudy } from '../code-access.ts';
import { HttpError } from '../http/problems.ts';
import { type Call, defineRoute } from '../http/route.ts';
import { findSweep } from '../sweep-status.ts';
import { openCompleted } from './summary.ts';

const WRITES_AT_ONCE = 16;

/** The first request for one of them makes them all from the report, and stores them. */
async function readGroupBlob(
  { api, signal }: Call<unknown>,
  sweep: StoredSweep,
  name: string,
): Promise<Uint8Array> {
  const stored = await sweep.blobs.read(name);
  if (stored) return stored;
  const report = await sweep.readReport();
  const { blobs } = await api.threads.run({ bytes: report.summary.length, abandoned: signal }, (pool, stop) =>
    pool.run('splitReport', report, { signal: stop, moved: Object.values(report) }),
  );
  // Where they cannot be stored, the next request makes them again.
  await mapBounded(blobs, WRITES_AT_ONCE, ([each, bytes]) => sweep.blobs.write(each, [bytes]))
    .finally(() => removeIfStray(api.farm, sweep.folder))
    .catch(api.farm.logFault);
  return blobs.get(name) as Uint8Array;
}

async function readGroup(call: Call<unknown>): Promise<GroupRecord & { sweep: StoredSweep; group: number }> {
  const sweep = await openCompleted(call);
  const { length } = sweep.plan.groups;
  const group = /^\d+$/.test(call.request.params.group) ? Number(call.request.params.group) : NaN;
  if (!(group < length))
    throw new HttpError(404, `There is no such group. They are numbered from 0 to ${length - 1}.`);
  return { sweep, group, ...recordOf(await readGroupBlob(call, sweep, GROUP_BLOBS.records(group)), group) };
}

/** Of another release's group. The present study's own charts and curves might not belong to its numbers. */
async function chartStoredNumbers(
  sweep: StoredSweep,
  study: StudyDescription,
  group: number,
): Promise<string> {
  const threads = sweep.threads.withPlan(adaptPlan(sweep.plan, study));
  const json = await new Executor(threads, sweep.scheduler, sweep.blobs).chartGroup(group, false);
  return JSON.stringify({ charts: parseJson<GroupCharts>(json).charts, cellCharts: [], faults: [] });
}

export const groupRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/groups',
    name: 'getGroups',
    role: 'view',
    summary: 'groups.csv of a completed sweep: one row a group',
    query: z.object({ format: z.enum(FILE_FORMATS).default('csv') }),
    produces: ['text/csv', PARQUET_TYPE],
    async handle(call) {
      const sweep = await openCompleted(call);
      const table = parseJson<GroupsTable>(await readGroupBlob(call, sweep, GROUP_BLOBS.table));
      if (call.query.format === 'csv')
        return void call.response.attachment('groups.csv').send(tableAsCsv(table));
      const bytes = await (await loadParquet()).groupsAsParquet(sweep.plan, table);
      call.response.attachment('groups.parquet').type(PARQUET_TYPE).send(bytes);
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/overview',
    name: 'getOverview',
    role: 'view',
    summary: 'What holds across the groups of a completed sweep, and their table, the best first',
    produces: ['application/json'],
    async handle(call) {
      call.response
        .type('json')
        .send(await readGroupBlob(call, await openCompleted(call), GROUP_BLOBS.overview));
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
      call.response.type('json').send((await readGroup(call)).summary);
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
      const { sweep, group, charts, hasTopCell } = await readGroup(call);
      if (charts) return void response.type('json').send(charts);
      const record = await findSweep(api.farm.db, sweep.id);
      const { release, spec, cutting } = sweep.plan;
      const isOwnRelease = release === VERSION;
      // With `keep`, small groups are computed again to be drawn.
      const study =
        isOwnRelease || (spec.keep && cutting.wholeGroups) ? null : await presentStudy(api, record);
      if (!study && !(isOwnRelease && hasCodeOf(api, sweep.plan, record)))
        throw new HttpError(
          409,
          'This group’s charts are drawn on request, and this API lacks the sweep’s code.',
        );

      // It can take as long as concluding did, so it counts as large. A study does not conclude a group without a top cell.
      const json = await api.threads.run({ bytes: Infinity, abandoned: signal }, async (_, stop) => {
        const open = await api.openSweep(sweep.id, { signal: stop });
        return study ? chartStoredNumbers(open, study, group) : open.chartGroup(group, hasTopCell);
      });
      response.type('json').send(json);
    },
  }),
];
