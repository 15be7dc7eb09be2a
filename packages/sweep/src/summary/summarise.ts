import { decodeChunk } from '../results/chunk.ts';
import type { SweepOnThreads } from '../threads/sweep-on-threads.ts';
import { Digester } from './digest.ts';
import { assembleReport, type GroupOutcome, type ReportData } from './summary.ts';

/**
 * Takes every chunk of a sweep in order, in bounded memory. Digesting a chunk takes about a millisecond and is
 * done here; the study's own findings can take long, and are made on a thread.
 */
export async function summarise(
  sweep: SweepOnThreads,
  chunks: AsyncIterable<Uint8Array>,
  signal?: AbortSignal,
): Promise<ReportData> {
  const { plan } = sweep;
  const outcomes: GroupOutcome[] = [];
  let digester: Digester | null = null;
  let cellsInGroup = 0;
  for await (const bytes of chunks) {
    signal?.throwIfAborted();
    const chunk = decodeChunk(bytes);
    digester ??= new Digester(plan);
    digester.add(chunk);
    cellsInGroup += chunk.cells;
    if (cellsInGroup < plan.cellsPerGroup) continue;
    outcomes.push(await sweep.conclude(outcomes.length, digester.digest, signal));
    [digester, cellsInGroup] = [null, 0];
  }
  if (outcomes.length !== plan.groups.length) throw new Error('Some of the results are missing.');
  return assembleReport(plan, outcomes);
}
