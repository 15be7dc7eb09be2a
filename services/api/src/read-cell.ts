import {
  type Chunk,
  chunkLayout,
  decodeChunk,
  keptIndexes,
  metricsAt,
  positionsAt,
  type ResultRow,
  rowMaker,
} from '@calfarm/analysis';
import { Grid, groupRange, locateCell, VERSION } from '@calfarm/core';
import { computesAlike, type OldCell, type SweepOnThreads } from '@calfarm/engine';
import type { StoredSweep, SweepRecord } from '@calfarm/shared';
import { adaptPlan, hasCodeOf, presentStudy } from './code-access.ts';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';
import { findSweep } from './sweep-status.ts';

export interface StoredCell {
  index: number;
  group: number;
  positions: number[];
  row: ResultRow;
  /** For its curves and tables. Null without the sweep's code, since other code would draw what does not belong to these numbers. */
  threads: SweepOnThreads | null;
}

/** The cell's row in a chunk. */
interface Answer {
  chunk: Chunk;
  at: number;
}

async function readKept(sweep: StoredSweep, index: number): Promise<Answer> {
  const { plan } = sweep;
  for await (const { read } of sweep.results(groupRange(plan, locateCell(plan, index).group), true)) {
    const chunk = decodeChunk(await read());
    const at = keptIndexes(chunkLayout(plan), chunk)?.indexOf(index) ?? -1;
    if (at >= 0) return { chunk, at };
  }
  throw new HttpError(
    409,
    'The cell is not among the rows kept, and this API lacks the release or the code that computed it.',
  );
}

async function readAnswer(sweep: StoredSweep, index: number, canCompute: boolean): Promise<Answer> {
  const range = { first: index, end: index + 1 };
  const notYet = (): HttpError => new HttpError(409, 'The cell has not been computed yet.');
  if (!sweep.plan.spec.keep) {
    for await (const { first, bytes } of sweep.chunks(range))
      return { chunk: decodeChunk(bytes), at: index - first };
    throw notYet();
  }
  if ((await sweep.scheduler.computed(range).next()).done) throw notYet();
  if (!canCompute) return readKept(sweep, index);
  return { chunk: decodeChunk(await sweep.threads.computeCell(index, await sweep.picksOf(index))), at: 0 };
}

/** The present code may draw a cell of another release only if it gives that cell the same numbers. */
async function threadsIfAlike(
  api: ApiContext,
  { plan, threads }: StoredSweep,
  record: SweepRecord,
  cell: OldCell,
): Promise<SweepOnThreads | null> {
  const study = await presentStudy(api, record);
  if (!study) return null;
  const adapted = adaptPlan(plan, study);
  const present = threads.withPlan({
    ...adapted,
    metrics: study.metrics,
    spec: { ...adapted.spec, require: undefined },
  });
  return (await computesAlike(present, cell)) ? present : null;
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
  const canCompute = plan.release === VERSION && hasCodeOf(api, plan, record);
  const { chunk, at } = await readAnswer(sweep, index, canCompute);
  const { group, offset } = locateCell(plan, index);
  const positions = positionsAt(new Grid(plan.spec.params), chunkLayout(plan), chunk, at, offset);
  const row = rowMaker(plan)(index, chunk, at);
  const cell = { group, positions, metrics: metricsAt(Object.keys(plan.metrics), chunk, at) };
  const threads = canCompute
    ? sweep.threads
    : row.error === null
      ? await threadsIfAlike(api, sweep, record, cell).catch(() => null)
      : null;
  return { index, group, positions, row, threads };
}
