import { setMaxListeners } from 'node:events';
import { release } from '../bytes.ts';
import { inOrder } from '../in-order.ts';
import type { PlannedSweep } from '../plan/make-plan.ts';
import { chunkRange } from '../plan/plan.ts';
import { decodeChunk } from '../results/chunk.ts';
import { csvHeader } from '../results/csv.ts';
import { chunkRows, type ResultRow } from '../results/rows.ts';
import { summarise } from '../summary/summarise.ts';
import type { ReportData } from '../summary/summary.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { SweepOnThreads } from '../threads/sweep-on-threads.ts';
import type { ComputedChunk } from '../threads/tasks.ts';

export interface Progress {
  cellsDone: number;
  cellsTotal: number;
}

export interface LocalRunOptions {
  /** Takes results.csv piece by piece. The run waits for it, and then frees the piece. */
  writeCsv?: (bytes: Uint8Array) => Promise<void>;
  onRow?: (row: ResultRow) => void;
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

// Enough finished chunks may wait for a slow one that no thread idles, within a bounded memory.
const AHEAD = { cells: 131_072, chunks: 256, chunksPerThread: 3 };

/** Computes a planned sweep on this machine's threads. */
export async function runLocally(
  { plan, inputs }: PlannedSweep,
  runner: TaskRunner,
  options: LocalRunOptions,
): Promise<ReportData> {
  const { writeCsv, onRow, onProgress } = options;
  const sweep = new SweepOnThreads(plan, runner, (hash) => Promise.resolve(inputs.get(hash) as Uint8Array));
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);

  let cellsDone = 0;
  async function compute(chunk: number): Promise<ComputedChunk> {
    const computed = await sweep.compute(chunk, { withCsv: writeCsv !== undefined, signal });
    cellsDone += chunkRange(plan, chunk).count;
    onProgress?.({ cellsDone, cellsTotal: plan.cells });
    return computed;
  }

  async function* chunks(): AsyncGenerator<Uint8Array> {
    const byMemory = Math.min(Math.ceil((AHEAD.cells * plan.chunks) / plan.cells), AHEAD.chunks);
    const ahead = Math.max(byMemory, AHEAD.chunksPerThread * runner.threads);
    let chunk = 0;
    for await (const { bytes, csv } of inOrder(plan.chunks, ahead, compute)) {
      if (csv) await writeCsv?.(csv).then(() => release(csv));
      if (onRow) for (const row of chunkRows(plan, chunk, decodeChunk(bytes))) onRow(row);
      chunk++;
      yield bytes;
      release(bytes);
    }
  }

  try {
    onProgress?.({ cellsDone, cellsTotal: plan.cells });
    await writeCsv?.(Buffer.from(csvHeader(plan)));
    return await summarise(sweep, chunks(), signal);
  } catch (error) {
    failure.abort(error);
    throw error;
  }
}
