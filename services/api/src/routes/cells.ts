import { readChunk, readValues } from '@calfarm/shared';
import { decodeChunk, locateCell, rowMaker } from '@calfarm/sweep';
import * as z from 'zod';
import { HttpError } from '../http/problems.ts';
import { defineRoute, wholeNumber } from '../http/route.ts';
import { chooseSlice } from '../slice.ts';
import { findSweep } from '../sweep-status.ts';
import { cellDetail, slice } from '../wire.ts';

export const cellRoutes = [
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/cells/:index',
    name: 'getCell',
    summary: 'One cell, by its row in results.csv from 0, with its curves',
    answer: cellDetail,
    async handle({ api, request, signal }) {
      const { id, cells, study, studyVersion } = await findSweep(api.farm.store, request.params.id);
      const index = /^\d+$/.test(request.params.index) ? Number(request.params.index) : NaN;
      if (!(index < cells))
        throw new HttpError(404, `There is no such cell. They are numbered from 0 to ${cells - 1}.`);
      const sweep = await api.openSweep(id);
      const { group, offset, chunk, position } = locateCell(sweep.plan, index);
      const bytes = await readChunk(api.farm.store, id, chunk);
      if (!bytes) throw new HttpError(409, 'The cell has not been computed yet.');
      const row = rowMaker(sweep.plan, group)(offset, decodeChunk(bytes), position);
      // Another version of the study would draw curves that do not belong to these numbers.
      const drawable =
        row.error === null &&
        api.studies.some(({ name, version }) => name === study && version === studyVersion);
      return { index, row, charts: drawable ? await sweep.chartCell(index, signal) : [] };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/v1/sweeps/:id/slice',
    name: 'getSlice',
    summary: 'One metric on a lattice of at most 64 × 64 cells, also while the sweep runs',
    query: z.object({
      x: z.string().optional().describe('An axis. By default the map’s.'),
      y: z.string().optional().describe('Another axis, or empty for none.'),
      metric: z.string().optional().describe('By default the objective, else the first metric.'),
      group: wholeNumber(0).optional().describe('By default the group of `at`.'),
      at: wholeNumber(0).default(0).describe('The other axes are held at the values of this cell.'),
    }),
    answer: slice,
    async handle({ api, request, query }) {
      const { id } = await findSweep(api.farm.store, request.params.id);
      const { lattice, ...view } = chooseSlice((await api.openSweep(id)).plan, query);
      const values = await readValues(
        api.farm.store,
        id,
        lattice.map(({ place }) => place),
      );
      const cells = lattice.flatMap(({ cell, column, row }, i) => {
        const value = values[i];
        return value === undefined ? [] : [{ cell, column, row, value: Number.isNaN(value) ? null : value }];
      });
      return { ...view, cells };
    },
  }),
];
