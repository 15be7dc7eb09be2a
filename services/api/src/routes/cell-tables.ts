import { suggest } from '@calfarm/core';
import * as z from 'zod';
import { HttpError } from '../http/problems.ts';
import { defineRoute } from '../http/route.ts';
import { readCell } from '../read-cell.ts';

export const cellTableRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/cells/:index/tables',
    name: 'listCellTables',
    role: 'view',
    summary: 'The names of a cell’s tables, such as a strategy’s rows and trades',
    answer: z.object({ tables: z.array(z.string()) }),
    async handle({ api, request, signal }) {
      const { sweep, group, positions, row, hasStudy } = await readCell(api, request.params, signal);
      return {
        tables: hasStudy && row.error === null ? await sweep.threads.cellTables(group, positions) : [],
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
      const { sweep, index, group, positions, row, hasStudy } = await readCell(api, request.params, signal);
      if (!hasStudy)
        throw new HttpError(409, 'A table is computed from the sweep’s code, which this API lacks.');
      if (row.error !== null) throw new HttpError(409, `The cell has no answer: ${row.error}`);
      const { table } = request.params;
      const names = await sweep.threads.cellTables(group, positions);
      if (!names.includes(table))
        throw new HttpError(404, `The cell has no such table. ${suggest(table, names)}`);
      const csv = await sweep.threads.tabulateCell(group, positions, table);
      response.attachment(`cell-${index}-${table}.csv`).end(csv);
    },
  }),
];
