// A sweep's rows, also while it runs.
import {
  csvHeader,
  decodeChunk,
  frameHead,
  loadParquet,
  PARQUET_TYPE,
  type RowFormat,
} from '@calfarm/analysis';
import { type CellRange, InputError, release, VERSION } from '@calfarm/core';
import { inOrder, type ResultChunk } from '@calfarm/engine';
import { isActive, type StoredSweep, type SweepRecord } from '@calfarm/shared';
import * as z from 'zod';
import { HttpError } from '../http/problems.ts';
import { type Call, defineRoute, wholeNumber } from '../http/route.ts';
import { findSweep, refuseUnfinished } from '../sweep-status.ts';

const ROW_TYPES: Record<RowFormat, string> = { csv: 'text/csv', ndjson: 'application/x-ndjson' };
const WAIT_FOR_ROWS_MS = 4000;

/** Rows are not announced. A follower that hears of them late has a backlog at the end, which shows in a short sweep. */
const lookAgainMs = ({ createdAt }: SweepRecord): number =>
  Math.min(500, Math.max(20, (Date.now() - createdAt) / 50));

/** Where the rows from `first` on end for now. It waits a few seconds for some to come. */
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
    const changed = sweep.farm.changes.next(sweep.id, WAIT_FOR_ROWS_MS, signal);
    if (isActive(await findSweep(sweep.farm.db, sweep.id))) await changed;
    return first;
  }
  for (const start = performance.now(); ;) {
    const changed = sweep.farm.changes.next(sweep.id, lookAgainMs(record), signal);
    const end = await sweep.computedUpTo(first);
    if (end > first || performance.now() - start > WAIT_FOR_ROWS_MS || signal.aborted) return end;
    await changed;
  }
}

type ReadChunks = AsyncIterable<CellRange & { bytes: Uint8Array }>;

const readAhead = (chunks: AsyncIterable<ResultChunk>, ahead: number): ReadChunks =>
  inOrder(chunks, ahead, async ({ read, ...range }) => ({ ...range, bytes: await read() }));

/** False if the client has gone. */
async function sendAndRelease({ response, signal }: Call<unknown>, bytes: Uint8Array): Promise<boolean> {
  await new Promise((resolve) => response.write(bytes, resolve));
  if (!signal.aborted) release(bytes);
  return !signal.aborted;
}

/** Copying doubles is too little work to hand to a thread. */
async function sendParquet(
  { plan }: StoredSweep,
  chunks: ReadChunks,
  { response, signal }: Call<unknown>,
): Promise<void> {
  const writer = (await loadParquet()).resultsAsParquet(plan, (bytes) => {
    // Not before the first rows are in hand, so that an outage can still be answered with 503.
    if (!response.headersSent) response.attachment('results.parquet').type(PARQUET_TYPE);
    return new Promise((resolve) => response.write(bytes, resolve));
  });
  for await (const { first, bytes } of chunks) {
    await writer.add(first, decodeChunk(bytes));
    if (signal.aborted) return;
  }
  await writer.end();
  response.end();
}

export const resultRoutes = [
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
    }),
    produces: [...Object.values(ROW_TYPES), PARQUET_TYPE],
    async handle(call) {
      const { api, request, response, signal } = call;
      const { format, partial } = call.query;
      const record = await findSweep(api.farm.db, request.params.id);
      if (!partial) refuseUnfinished(record, ' Add ?partial=true for the rows that it has.');
      const sweep = await api.openSweep(record.id, { signal });
      const ahead = await api.downloads.admit(call);
      const chunks = sweep.results({ first: 0, end: record.cells }, record.state === 'completed');
      if (format === 'parquet') return sendParquet(sweep, readAhead(chunks, ahead), call);
      const pieces = inOrder(chunks, ahead, async (chunk) =>
        sweep.threads.format(chunk.first, await chunk.read(), format),
      );
      // Read before any byte is sent, so that an outage can still be answered with 503.
      let piece = await pieces.next();
      response.attachment(`results.${format}`).type(ROW_TYPES[format]);
      if (format === 'csv') response.write(csvHeader(sweep.plan));
      for (; !piece.done; piece = await pieces.next()) if (!(await sendAndRelease(call, piece.value))) return;
      response.end();
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/chunks',
    name: 'getChunks',
    internal: true,
    role: 'view',
    summary: 'The results as they are stored, from a cell on and as far as they are ready',
    query: z.object({
      from: wholeNumber(0).default(0).describe('0, or the end of the last chunk received.'),
      restarts: wholeNumber(0).default(0).describe('Of the sweep, when its plan was read.'),
    }),
    produces: ['application/octet-stream'],
    async handle(call) {
      const { api, request, response, signal } = call;
      const { from } = call.query;
      const findUnchanged = async (): Promise<SweepRecord> => {
        const found = await findSweep(api.farm.db, request.params.id);
        if (found.restarts === call.query.restarts) return found;
        throw new HttpError(
          409,
          `The sweep has started over. Fetch it anew, with the command of calfarm ${VERSION}.`,
        );
      };
      const record = await findUnchanged();
      const sweep = await api.openSweep(record.id, { signal });
      const end = await rowsReady(sweep, record, from, signal);
      const ahead = await api.downloads.admit(call);
      if (isActive(record)) await findUnchanged();
      for await (const chunk of readAhead(
        sweep.results({ first: from, end }, record.state === 'completed'),
        ahead,
      )) {
        if (!response.headersSent) response.type('bin');
        response.write(frameHead(chunk, chunk.bytes.length));
        if (!(await sendAndRelease(call, chunk.bytes))) return;
      }
      response.end();
    },
  }),
];
