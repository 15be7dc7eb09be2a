import * as z from 'zod';
import { defineRoute, wholeNumber } from '../http/route.ts';
import { readCell } from '../read-cell.ts';
import { readSlice } from '../slice.ts';
import { findSweep } from '../sweep-status.ts';
import { cellDetail, slice } from '@calfarm/wire';
import { cellTableRoutes } from './cell-tables.ts';

export const cellRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/cells/:index',
    name: 'getCell',
    role: 'view',
    summary: 'One cell, by its number from 0 (without keep, its row in results.csv), with its curves',
    answer: cellDetail,
    async handle({ api, request, signal }) {
      const { sweep, index, group, positions, row, hasStudy } = await readCell(api, request.params, signal);
      const drawable = hasStudy && row.error === null;
      return { index, row, charts: drawable ? await sweep.threads.chartCell(group, positions) : [] };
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
      hold: z
        .string()
        .optional()
        .describe('Holds axes elsewhere, by position from 0, as in costBps:2,fill:0.'),
    }),
    answer: slice,
    async handle({ api, request, query, signal }) {
      const { id, state } = await findSweep(api.farm.ledger, request.params.id);
      return readSlice(await api.openSweep(id, signal), query, state === 'completed');
    },
  }),
];
