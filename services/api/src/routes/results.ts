import { renderReport } from '@calfarm/report';
import {
  computedUpTo,
  isActive,
  pause,
  readReport,
  readSummaryJson,
  resultChunks,
  type StoredSweep,
  type SweepRecord,
} from '@calfarm/shared';
import {
  csvHeader,
  decodeChunk,
  FILE_FORMATS,
  groupsTable,
  inOrder,
  InputError,
  loadParquet,
  release,
  type RowFormat,
  type SweepSummary,
  tableAsCsv,
} from '@calfarm/sweep';
import * as z from 'zod';
import { HttpError } from '../http/problems.ts';
import { type Call, defineRoute, wholeNumber } from '../http/route.ts';
import { findSweep } from '../sweep-status.ts';

const ROW_TYPES: Record<RowFormat, string> = { csv: 'text/csv', ndjson: 'application/x-ndjson' };
const PARQUET_TYPE = 'application/vnd.apache.parquet';
// A few chunks are read and formatted ahead of the client and no more, however slow the client is.
const CHUNKS_AHEAD = 4;
const WAIT_FOR_ROWS = { looks: 20, ms: 50 };

function refuseUnfinished({ state }: SweepRecord, hint = ''): void {
  if (state !== 'completed')
    throw new HttpError(409, `The sweep has not completed: its state is ${state}.${hint}`);
}

export async function openCompleted({ api, request, signal }: Call<unknown>): Promise<StoredSweep> {
  refuseUnfinished(await findSweep(api.farm.ledger, request.params.id));
  return api.openSweep(request.params.id, signal);
}

/** Where the rows from `first` on end for now. It waits a moment for some to come. */
async function rowsReady(
  sweep: StoredSweep,
  record: SweepRecord,
  first: number,
  signal: AbortSignal,
): Promise<number> {
  const { cells, spec } = sweep.plan;
  if (first > cells) throw new InputError(`must be at most ${cells}`, 'query.from');
  if (record.state === 'completed') return cells;
  if (!isActive(record)) refuseUnfinished(record);
  if (spec.keep) {
    // The rows that it chooses come at the end.
    const changed = sweep.farm.changes.next(sweep.id, WAIT_FOR_ROWS.looks * WAIT_FOR_ROWS.ms, signal);
    if (isActive(await findSweep(sweep.farm.ledger, sweep.id))) await changed;
    return first;
  }
  for (let looks = 1; ; looks++) {
    const end = await computedUpTo(sweep, first);
    if (end > first || looks === WAIT_FOR_ROWS.looks || signal.aborted) return end;
    await pause(WAIT_FOR_ROWS.ms, signal);
  }
}

/** Copying doubles is too little work to hand to a thread. */
async function sendParquet(
  { plan }: StoredSweep,
  chunks: ReturnType<typeof resultChunks>,
  { response, signal }: Pick<Call<unknown>, 'response' | 'signal'>,
): Promise<void> {
  const writer = (await loadParquet()).resultsAsParquet(plan, (bytes) => {
    // Not before the first rows are in hand, so that an outage can still be answered with 503.
    if (!response.headersSent) response.attachment('results.parquet').type(PARQUET_TYPE);
    return new Promise((resolve) => response.write(bytes, resolve));
  });
  const read = inOrder(chunks, CHUNKS_AHEAD, async (chunk) => ({
    first: chunk.first,
    bytes: await chunk.read(),
  }));
  for await (const { first, bytes } of read) {
    await writer.add(first, decodeChunk(bytes));
    if (signal.aborted) return;
  }
  await writer.end();
  response.end();
}

export const resultRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/summary',
    name: 'getSummary',
    role: 'view',
    summary: 'summary.json of a completed sweep',
    produces: ['application/json'],
    async handle(call) {
      const json = await readSummaryJson(await openCompleted(call));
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
      const table = groupsTable(JSON.parse(await readSummaryJson(sweep)) as SweepSummary, sweep.plan.metrics);
      if (call.query.format === 'csv')
        return void call.response.attachment('groups.csv').send(tableAsCsv(table));
      const bytes = await (await loadParquet()).groupsAsParquet(sweep.plan, table);
      call.response.attachment('groups.parquet').type(PARQUET_TYPE).send(bytes);
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/results',
    name: 'getResults',
    role: 'view',
    summary: 'One row a cell, streamed',
    query: z.object({
      format: z.enum(['csv', 'ndjson', 'parquet']).default('csv'),
      partial: z
        .stringbool('must be true or false')
        .default(false)
        .describe('With true, an unfinished sweep gives the rows that it has.'),
      from: wholeNumber(0)
        .optional()
        .describe(
          'Follows a running sweep: gives the next rows that are ready, and in the header Calfarm-Next the `from` to ask for next, or "end". Start at 0. The answers, end to end, are the file.',
        ),
    }),
    produces: [...Object.values(ROW_TYPES), PARQUET_TYPE],
    async handle({ api, request, response, signal, query: { format, partial, from } }) {
      if (format === 'parquet' && from !== undefined)
        throw new InputError('cannot be used with Parquet, which is written whole', 'query.from');
      const record = await findSweep(api.farm.ledger, request.params.id);
      if (!partial && from === undefined)
        refuseUnfinished(record, ' Add ?partial=true for the rows that it has.');
      const sweep = await api.openSweep(record.id, signal);
      const first = from ?? 0;
      const end = from === undefined ? record.cells : await rowsReady(sweep, record, from, signal);
      const chunks = resultChunks(sweep, { first, end }, record.state === 'completed');
      if (format === 'parquet') return sendParquet(sweep, chunks, { response, signal });
      const pieces = inOrder(chunks, CHUNKS_AHEAD, async (chunk) =>
        sweep.threads.format(chunk.first, await chunk.read(), format),
      );
      // Read before any byte is sent, so that an outage can still be answered with 503.
      let piece = await pieces.next();
      response.attachment(`results.${format}`).type(ROW_TYPES[format]);
      if (from !== undefined) response.set('Calfarm-Next', end < record.cells ? String(end) : 'end');
      if (format === 'csv' && first === 0 && end > 0) response.write(csvHeader(sweep.plan));
      for (; !piece.done; piece = await pieces.next()) {
        const bytes = piece.value;
        await new Promise((resolve) => response.write(bytes, resolve));
        if (signal.aborted) return;
        release(bytes);
      }
      response.end();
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
      const report = await readReport(await openCompleted(call));
      if (query.format === 'json') return void response.json(report);
      // The page carries its own policy. The sandbox keeps it away from the dashboard's token.
      response.set('Content-Security-Policy', "sandbox allow-scripts allow-modals; frame-ancestors 'none'");
      response.type('html').send(renderReport(report));
    },
  }),
];
