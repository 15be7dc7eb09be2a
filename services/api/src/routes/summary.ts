// The files that follow from a completed sweep's summary.
import { BLOB_NAMES, readBrief, readReport, type StoredSweep } from '@calfarm/shared';
import { FILE_FORMATS, loadParquet, PARQUET_TYPE, reportJson, tableAsCsv } from '@calfarm/sweep';
import * as z from 'zod';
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
    query: z.object({
      brief: z
        .stringbool('must be true or false')
        .default(false)
        .describe(
          'With true, all groups but the first in rank may have `top`, `verdict`, `findings` and `notes` emptied.',
        ),
    }),
    produces: ['application/json'],
    async handle(call) {
      const sweep = await openCompleted(call);
      call.response
        .type('json')
        .send(await (call.query.brief ? readBrief(sweep) : sweep.readOfSweep(BLOB_NAMES.summary)));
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
      const [summary, { metrics }] = [await readBrief(sweep), sweep.plan];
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
      const html =
        (await sweep.farm.blobs.read(sweep.folder, BLOB_NAMES.page)) ?? (await renderPage(call, sweep));
      // The page carries its own policy. The sandbox keeps it away from the dashboard's token.
      response.set('Content-Security-Policy', "sandbox allow-scripts allow-modals; frame-ancestors 'none'");
      response.type('html').send(html);
    },
  }),
];
