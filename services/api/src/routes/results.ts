import { renderReport } from '@calfarm/report';
import {
  mapChunks,
  readReport,
  readSummaryJson,
  required,
  type Store,
  type SweepRecord,
} from '@calfarm/shared';
import { csvHeader, release, type RowFormat } from '@calfarm/sweep';
import * as z from 'zod';
import type { ApiContext } from '../context.ts';
import { HttpError } from '../http/problems.ts';
import { defineRoute } from '../http/route.ts';
import { findSweep } from '../sweep-status.ts';

const ROW_TYPES: Record<RowFormat, string> = { csv: 'text/csv', ndjson: 'application/x-ndjson' };

async function findCompleted(store: Store, id: string, hint = ''): Promise<SweepRecord> {
  const sweep = await findSweep(store, id);
  if (sweep.state === 'completed') return sweep;
  throw new HttpError(409, `The sweep has not completed: its state is ${sweep.state}.${hint}`);
}

/** Reads and formats a few chunks ahead of the client and no more, however slow the client is. */
async function* rows(
  api: ApiContext,
  { id, state }: SweepRecord,
  format: RowFormat,
): AsyncGenerator<Uint8Array | string> {
  const sweep = await api.openSweep(id);
  if (format === 'csv') yield csvHeader(sweep.plan);
  const pieces = mapChunks(api.farm.store, id, sweep.plan, (bytes, chunk) =>
    bytes || state === 'completed' ? sweep.format(chunk, required(bytes, `Chunk ${chunk}`), format) : null,
  );
  for await (const piece of pieces) if (piece) yield piece;
}

export const resultRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/summary',
    name: 'getSummary',
    summary: 'summary.json of a completed sweep',
    produces: ['application/json'],
    async handle({ api: { farm }, request, response }) {
      const { id } = await findCompleted(farm.store, request.params.id);
      response.type('json').send(await readSummaryJson(farm.store, id));
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/results',
    name: 'getResults',
    summary: 'One row a cell, streamed',
    query: z.object({
      format: z.enum(['csv', 'ndjson']).default('csv'),
      partial: z
        .stringbool('must be true or false')
        .default(false)
        .describe('With true, an unfinished sweep gives the rows that it has.'),
    }),
    produces: Object.values(ROW_TYPES),
    async handle({ api, request, response, signal, query: { format, partial } }) {
      const { store } = api.farm;
      const sweep = await (partial
        ? findSweep(store, request.params.id)
        : findCompleted(store, request.params.id, ' Add ?partial=true for the rows that it has.'));
      // Opened before any byte is sent, so that an outage can still be answered with 503.
      await api.openSweep(sweep.id);
      response.attachment(`results.${format}`).type(ROW_TYPES[format]);
      for await (const piece of rows(api, sweep, format)) {
        await new Promise((resolve) => response.write(piece, resolve));
        if (signal.aborted) return;
        if (typeof piece !== 'string') release(piece);
      }
      response.end();
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/report',
    name: 'getReport',
    summary: 'report.html of a completed sweep, or the summary and charts that it is made from',
    query: z.object({ format: z.enum(['html', 'json']).default('html') }),
    produces: ['text/html', 'application/json'],
    async handle({ api: { farm }, request, response, query }) {
      const { id } = await findCompleted(farm.store, request.params.id);
      const report = await readReport(farm.store, id);
      if (query.format === 'json') return void response.json(report);
      // The page carries its own policy. The sandbox keeps it away from the dashboard's token.
      response.set('Content-Security-Policy', "sandbox allow-scripts allow-modals; frame-ancestors 'none'");
      response.type('html').send(renderReport(report));
    },
  }),
];
