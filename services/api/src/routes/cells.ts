import { cellFileName } from '@calfarm/analysis';
import { suggest } from '@calfarm/core';
import * as z from 'zod';
import { HttpError } from '../http/problems.ts';
import { defineRoute, wholeNumber } from '../http/route.ts';
import { readCell } from '../read-cell.ts';
import { readSlice } from '../slice.ts';
import { findSweep } from '../sweep-status.ts';
import { cellDetail, slice } from '@calfarm/wire';

const cellTableRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/cells/:index/tables',
    name: 'listCellTables',
    role: 'view',
    summary: 'The names of a cell’s tables, such as a strategy’s rows and trades',
    answer: z.object({ tables: z.array(z.string()) }),
    async handle({ api, request, signal }) {
      const { group, positions, row, threads } = await readCell(api, request.params, signal);
      return {
        tables: threads && row.error === null ? await threads.cellTables(group, positions) : [],
      };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/cells/:index/tables/:table',
    name: 'getCellTable',
    role: 'view',
    summary: 'One of a cell’s tables',
    produces: ['text/csv'],
    async handle({ api, request, response, signal }) {
      const { index, group, positions, row, threads } = await readCell(api, request.params, signal);
      if (row.error !== null) throw new HttpError(409, `The cell has no answer: ${row.error}`);
      if (!threads)
        throw new HttpError(
          409,
          'A table is computed from the sweep’s code, which this API lacks or has in a release that gives other numbers.',
        );
      const { table } = request.params;
      const names = await threads.cellTables(group, positions);
      if (!names.includes(table))
        throw new HttpError(404, `The cell has no such table. ${suggest(table, names)}`);
      await api.downloads.admit({ response, signal });
      const csv = await threads.tabulateCell(group, positions, table);
      const { spec, groups } = threads.plan;
      response.attachment(cellFileName(spec, groups[group].label, index, table)).end(csv);
    },
  }),
];

export const cellRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/cells/:index',
    name: 'getCell',
    role: 'view',
    summary: 'One cell, by its number from 0 (without keep, its row in results.csv), with its curves',
    answer: cellDetail,
    async handle({ api, request, signal }) {
      const { index, group, positions, row, threads } = await readCell(api, request.params, signal);
      const drawable = threads && row.error === null;
      return { index, row, charts: drawable ? await threads.chartCell(group, positions) : [] };
    },
  }),
  ...cellTableRoutes,
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/slice',
    name: 'getSlice',
    role: 'view',
    summary: 'One metric on a lattice of at most 64 × 64 cells, also while the sweep runs',
    query: z.object({
      x: z.string().optional().describe('An axis. By default the map’s.'),
      y: z.string().optional().describe('Another axis, or empty for none.'),
      metric: z.string().optional().describe('By default the objective, else the first metric.'),
      group: wholeNumber(0).optional().describe('By default the group of `at`.'),
      at: wholeNumber(0).default(0).describe('The other axes are held at the values of this cell.'),
      best: wholeNumber(0).optional().describe('A cell that no sample may skip, such as the best.'),
      hold: z
        .string()
        .optional()
        .describe('Holds axes elsewhere, by position from 0, as in costBps:2,fill:0.'),
    }),
    answer: slice,
    async handle({ api, request, query, signal }) {
      const { id, state } = await findSweep(api.farm.db, request.params.id);
      return readSlice(await api.openSweep(id, { signal }), query, state === 'completed');
    },
  }),
];
