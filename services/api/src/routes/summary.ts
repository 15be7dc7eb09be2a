// A completed sweep's summary and report.
import { reportJson } from '@calfarm/analysis';
import type { StoredSweep } from '@calfarm/shared';
import * as z from 'zod';
import { type Call, defineRoute } from '../http/route.ts';
import { findSweep, refuseUnfinished } from '../sweep-status.ts';

/** For a download of what was concluded. */
export async function openCompleted(call: Call<unknown>): Promise<StoredSweep> {
  const { api, request, signal } = call;
  refuseUnfinished(await findSweep(api.farm.db, request.params.id));
  await api.downloads.admit(call);
  return api.openSweep(request.params.id, { signal });
}

async function renderPage(
  { api, signal: abandoned }: Call<unknown>,
  sweep: StoredSweep,
): Promise<Uint8Array> {
  const stored = await sweep.readReport();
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
      const json = await (await openCompleted(call)).readSummary();
      call.response.type('json').send(json);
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
        return void response.type('json').send(Buffer.concat(reportJson(await sweep.readReport())));
      const html = await renderPage(call, sweep);
      // The page carries its own policy. The sandbox keeps it away from the dashboard's token.
      response.set('Content-Security-Policy', "sandbox allow-scripts allow-modals; frame-ancestors 'none'");
      response.type('html').send(html);
    },
  }),
];
