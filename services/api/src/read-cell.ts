import { chunkLayout, decodeChunk, positionsAt, type ResultRow, rowMaker } from '@calfarm/analysis';
import { Grid, locateCell } from '@calfarm/core';
import type { StoredSweep } from '@calfarm/shared';
import { hasCodeOf } from './code-access.ts';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';
import { findSweep } from './sweep-status.ts';

export interface StoredCell {
  sweep: StoredSweep;
  index: number;
  group: number;
  positions: number[];
  row: ResultRow;
  /** Whether this API has the sweep's code. Other code would draw curves that do not belong to these numbers. */
  hasStudy: boolean;
}

async function readAnswer(
  sweep: StoredSweep,
  index: number,
  hasStudy: boolean,
): Promise<{ first: number; bytes: Uint8Array }> {
  const range = { first: index, end: index + 1 };
  const notYet = (): HttpError => new HttpError(409, 'The cell has not been computed yet.');
  if (!sweep.plan.spec.keep) {
    for await (const chunk of sweep.chunks(range)) return chunk;
    throw notYet();
  }
  if ((await sweep.scheduler.computed(range).next()).done) throw notYet();
  if (!hasStudy)
    throw new HttpError(409, 'With keep a cell is computed again, and this API lacks the sweep’s code.');
  return { first: index, bytes: await sweep.threads.computeCell(index, await sweep.picksOf(index)) };
}

export async function readCell(
  api: ApiContext,
  params: Record<string, string>,
  signal: AbortSignal,
): Promise<StoredCell> {
  const record = await findSweep(api.farm.db, params.id);
  const { id, cells } = record;
  const index = /^\d+$/.test(params.index) ? Number(params.index) : NaN;
  if (!(index < cells))
    throw new HttpError(404, `There is no such cell. They are numbered from 0 to ${cells - 1}.`);
  const sweep = await api.openSweep(id, { signal });
  const { plan } = sweep;
  const hasStudy = hasCodeOf(api, plan, record);
  const { first, bytes } = await readAnswer(sweep, index, hasStudy);
  const chunk = decodeChunk(bytes);
  const { group, offset } = locateCell(plan, index);
  const positions = positionsAt(new Grid(plan.spec.params), chunkLayout(plan), chunk, index - first, offset);
  return { sweep, index, group, positions, row: rowMaker(plan)(index, chunk, index - first), hasStudy };
}
