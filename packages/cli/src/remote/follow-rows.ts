import type { FarmClient, SweepPlan } from '@calfarm/client';
import {
  chunkAsCsv,
  csvHeader,
  decodeChunk,
  type OutputFolder,
  readFrames,
  type ResultsShape,
} from '@calfarm/sweep';
import { Persistence } from './persist.ts';

/**
 * Writes a sweep's results while it runs. They come as chunks, a third the size of their CSV, and the rows are made
 * here, so that the API does nothing for each cell. After an outage it goes on from the last whole chunk.
 */
export function followRows(
  client: FarmClient,
  id: string,
  { spec, metrics, selection, cells, groups }: SweepPlan,
  output: OutputFolder,
  signal: AbortSignal,
): Promise<void> {
  const shape: ResultsShape = {
    spec: spec as unknown as ResultsShape['spec'],
    metrics,
    selection,
    cellsPerGroup: cells / groups.length,
    groups: groups.map((label) => ({ label })),
  };
  return output.writeResults(shape, async ({ writeCsv, writeChunk }) => {
    // Quietly: the sweep's status says what ails the farm.
    const persistence = new Persistence(() => undefined);
    let from = 0;
    async function takeReady(): Promise<void> {
      const pieces = client.stream(`/v1/sweeps/${id}/chunks?from=${from}`, { signal });
      for await (const { first, end, bytes } of readFrames(pieces, from)) {
        await writeChunk?.(first, decodeChunk(bytes));
        await writeCsv?.(chunkAsCsv(shape, first, decodeChunk(bytes)));
        from = end;
      }
    }
    await writeCsv?.(Buffer.from(csvHeader(shape)));
    persistence.heard();
    while (from < cells) await persistence.run(takeReady, signal);
  });
}
