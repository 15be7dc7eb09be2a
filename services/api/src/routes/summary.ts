// The files that follow from a completed sweep's summary.
import { FILE_FORMATS, loadParquet, PARQUET_TYPE, reportJson, tableAsCsv } from '@calfarm/analysis';
import { BLOB_NAMES, readReport, type StoredSweep } from '@calfarm/shared';
import * as z from 'zod';
import { HttpError } from '../http/problems.ts';
import { type Call, defineRoute } from '../http/route.ts';
import { findSweep, refuseUnfinished } from '../sweep-status.ts';

export async function openCompleted({ api, request, signal }: Call<unknown>): Promise<StoredSweep> {
  refuseUnfinished(await findSweep(api.farm.ledger, request.params.id));
  return api.openSweep(request.params.id, signal);
}

async function renderPage(
  { api, signal: abandoned }: Call<unknown>,
  sweep: StoredSweep,
): Promise<Uint8Array> {
  const stored = await readReport(sweep);
  return api.threads.run({ bytes: stored.summary.length, abandoned }, (pool, signal) =>
    pool.run('renderReport', stored, { signal, moved: Object.values(stored) }),
  );
}

export const summaryRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/summary',
    name: 'getSummary',
    role: 'view',
    summary: 'summary.json of a completed sweep',
    produces: ['application/json'],
    async handle(call) {
      const json = await (await openCompleted(call)).readOfSweep(BLOB_NAMES.summary);
      call.response.type('json').send(json);
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/brief',
    name: 'getBrief',
    internal: true,
    role: 'view',
    summary: 'summary.json with the detail of its best group alone, where the farm has stored that',
    produces: ['application/json'],
    async handle(call) {
      const json = await (await openCompleted(call)).readIfStored(BLOB_NAMES.brief);
      if (!json) throw new HttpError(404, 'This sweep has no brief. Its summary has all that one would.');
      call.response.type('json').send(json);
    },
  }),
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
      const { metrics } = sweep.plan;
      const summary =
        (await sweep.readIfStored(BLOB_NAMES.brief)) ?? (await sweep.readOfSweep(BLOB_NAMES.summary));
      const table = await call.api.threads.run(
        { bytes: summary.length, abandoned: call.signal },
        (pool, signal) => pool.run('tabulateGroups', { summary, metrics }, { signal, moved: [summary] }),
      );
      if (call.query.format === 'csv')
        return void call.response.attachment('groups.csv').send(tableAsCsv(table));
      const bytes = await (await loadParquet()).groupsAsParquet(sweep.plan, table);
      call.response.attachment('groups.parquet').type(PARQUET_TYPE).send(bytes);
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/report',
    name: 'getReport',
    role: 'view',
    summary: 'report.html of a completed sweep, or the summary and charts that it is made from',
    query: z.object({ format: z.enum(['html', 'json']).default('html') }),
    produces: ['text/html', 'application/json'],
    async handle(call) {
      const { response, query } = call;
      const sweep = await openCompleted(call);
      if (query.format === 'json')
        return void response.type('json').send(Buffer.concat(reportJson(await readReport(sweep))));
      const html = (await sweep.readIfStored(BLOB_NAMES.page)) ?? (await renderPage(call, sweep));
      // The page carries its own policy. The sandbox keeps it away from the dashboard's token.
      response.set('Content-Security-Policy', "sandbox allow-scripts allow-modals; frame-ancestors 'none'");
      response.type('html').send(html);
    },
  }),
];
