import { DATASET_ID, InputError, lengthOf, readOptionSchemas } from '@calfarm/core';
import {
  deleteDataset,
  IncomingFile,
  listDatasets,
  ownerOfDataset,
  readDatasets,
  useDatasets,
  writeDatasets,
} from '@calfarm/shared';
import { createHash } from 'node:crypto';
import * as z from 'zod';
import { refuseWithoutRoom } from '../admission.ts';
import type { ApiContext } from '../context.ts';
import { HttpError } from '../http/problems.ts';
import { readBatch } from '../http/read-batch.ts';
import { joinBody, streamBody } from '../http/read-body.ts';
import { requireOwner } from '../http/roles.ts';
import { defineRoute, pageQuery } from '../http/route.ts';
import { dataset, type Dataset, datasetBatch, datasetPage, fileName } from '@calfarm/wire';

const noSuchDataset = (): HttpError => new HttpError(404, 'There is no such dataset.');

const describeQuery = z
  .stringbool('must be true or false')
  .default(true)
  .describe('With false the file is not parsed, and `reading` is null.');
const UNREAD = { reading: null, needs: null };

// In a query every option is text. The thread gives each its type.
const readOptions = z.object(
  Object.fromEntries(
    Object.entries(readOptionSchemas()).map(([key, { description }]) => [
      key,
      z
        .string()
        .optional()
        .describe(description ?? key),
    ]),
  ),
);

/** An ambiguous file is kept, since a spec can settle how it is read. One that is no table at all is refused. */
async function describe(
  { threads, limits }: ApiContext,
  bytes: Uint8Array,
  options: Record<string, unknown>,
  abandoned?: AbortSignal,
): Promise<Pick<Dataset, 'reading' | 'needs'>> {
  try {
    const reading = await threads.run({ bytes: bytes.length, abandoned }, (pool, signal) =>
      pool.run('describeData', { bytes, options, limits }, { signal, moved: [bytes] }),
    );
    return { reading, needs: null };
  } catch (error) {
    const key = error instanceof InputError && error.field?.split('.')[1];
    if (!key) throw error;
    return { reading: null, needs: { key, detail: error.reason } };
  }
}

export const datasetRoutes = [
  defineRoute({
    method: 'post',
    path: '/v1/datasets',
    name: 'uploadDataset',
    role: 'submit',
    summary: 'Store a file of prices or option quotes',
    query: z.object({
      name: fileName.optional().describe("The file's name, which labels its group."),
      describe: describeQuery,
    }),
    body: 'file',
    status: 201,
    answer: dataset,
    async handle({ api, request, response, query, caller }) {
      const hash = createHash('sha256');
      const file = new IncomingFile(api.farm, { holdsWhole: query.describe });
      try {
        const length = await streamBody(request, 'file', api.settings.maxUploadBytes, (piece) => {
          hash.update(piece);
          return file.add(piece);
        });
        await refuseWithoutRoom(api, length);
        const description = query.describe
          ? await describe(api, await joinBody({ pieces: file.held, length }), {})
          : UNREAD;
        const record = { id: hash.digest('hex'), name: query.name || null, bytes: length };
        await file.keep(record, caller.name);
        response.location(`/v1/datasets/${record.id}`);
        return { ...record, ...description };
      } catch (error) {
        // The answer does not wait for a store or a Redis that may be the cause.
        void file.discard();
        throw error;
      }
    },
  }),
  defineRoute({
    method: 'post',
    path: '/v1/datasets/batch',
    name: 'uploadDatasets',
    role: 'submit',
    summary:
      'Store many small files, unread: a line of JSON, [{"name", "bytes"}, …], then the files end to end',
    body: 'file',
    status: 201,
    answer: datasetBatch,
    async handle({ api, request, caller }) {
      const uploads = await readBatch(request, api.settings.maxUploadBytes);
      await refuseWithoutRoom(api, lengthOf(uploads.flatMap(({ pieces }) => pieces)), 'batch');
      await writeDatasets(api.farm, uploads, caller.name);

      return { datasets: uploads.map(({ id, name, bytes }) => ({ id, name, bytes })) };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/datasets',
    name: 'listDatasets',
    role: 'view',
    summary: 'List datasets, the latest used first',
    query: pageQuery,
    answer: datasetPage,
    async handle({ api, query: { limit, cursor }, caller }) {
      const skip = Number(cursor ?? 0);
      const found = await listDatasets(api.farm.db, skip, limit + 1, caller.name);
      const datasets = found
        .slice(0, limit)
        .map((each) => ({ ...each, usedAt: new Date(each.usedAt).toISOString() }));
      return { datasets, next: found.length > limit ? String(skip + limit) : null };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/datasets/:id',
    name: 'getDataset',
    role: 'view',
    summary: 'How a dataset is read with the given keys of `data`',
    query: readOptions.extend({ describe: describeQuery }),
    answer: dataset,
    async handle({ api, request: { params }, query: { describe: isRead, ...options }, caller, signal }) {
      const ids = DATASET_ID.test(params.id) ? [params.id] : [];
      const [found] = await useDatasets(api.farm.db, ids, caller.name);
      const [contents] = isRead ? (await readDatasets(api.farm, ids)).values() : [];
      if (!found || (isRead && !contents)) throw noSuchDataset();
      const { id, name, bytes } = found;
      const description = contents ? await describe(api, contents, options, signal) : UNREAD;
      return { id, name, bytes, ...description };
    },
  }),
  defineRoute({
    method: 'delete',
    path: '/v1/datasets/:id',
    name: 'deleteDataset',
    role: 'submit',
    summary: 'Delete a dataset. Sweeps that were made from it are not affected',
    status: 204,
    async handle({ api, request: { params }, caller, log }) {
      const owner = DATASET_ID.test(params.id) ? await ownerOfDataset(api.farm.db, params.id) : null;
      if (owner === null) throw noSuchDataset();
      requireOwner(caller, owner, 'delete this dataset');
      if (!(await deleteDataset(api.farm, params.id))) throw noSuchDataset();
      log.info({ dataset: params.id }, 'deleted a dataset');
    },
  }),
];
