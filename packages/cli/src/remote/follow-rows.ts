import { BrokenOffError, chunkAsCsv, csvHeader, decodeChunk, readFrames } from '@calfarm/analysis';
import { type FarmClient, FarmError, type SweepPlan } from '@calfarm/client';
import type { ResultsShape } from '@calfarm/core';
import type { LocalRunOptions } from '@calfarm/engine';
import { pause } from '@calfarm/shared';
import type { SweepStatus } from '@calfarm/wire';
import { Retrier, RETRY_MS } from './retrier.ts';

export const shapeOf = ({ spec, metrics, selection, cells, groups }: SweepPlan): ResultsShape => ({
  spec: spec as unknown as ResultsShape['spec'],
  metrics,
  selection,
  cellsPerGroup: cells / groups.length,
  groups: groups.map((label) => ({ label })),
});

/**
 * Writes a sweep's results while it runs. They come as chunks, a third the size of their CSV, and the rows are made
 * here, so that the API does nothing for each cell.
 */
export class RowFollower {
  #from = 0;
  #writing?: Promise<void>;
  #inWriting = new Uint8Array(0);

  constructor(
    private readonly client: FarmClient,
    private readonly sweep: Pick<SweepStatus, 'id' | 'restarts'>,
    private readonly shape: ResultsShape,
    private readonly writer: Pick<LocalRunOptions, 'writeCsv' | 'writeChunk'>,
  ) {}

  /** `work` waits for the sweep and tells what ails the farm. Only after it is a failure to get rows reported. */
  async followBeside<T>(work: (signal: AbortSignal) => Promise<T>, say: (text: string) => void): Promise<T> {
    const stop = new AbortController();
    const following = this.#followQuietly(stop.signal);
    following.catch(() => stop.abort());
    const answer = await work(stop.signal).finally(() => {
      stop.abort();
      // Its failure, such as a full disk, is what stopped the work.
      return following;
    });
    const retrier = new Retrier(say);
    retrier.succeeded();
    await retrier.run(() => this.#follow());
    return answer;
  }

  async #followQuietly(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      try {
        return await this.#follow(signal);
      } catch (error) {
        if (!(error instanceof FarmError)) throw error;
        await pause(RETRY_MS, signal);
      }
    }
  }

  /** Until the last row. After a failure, the next call goes on from the last whole chunk. */
  async #follow(signal?: AbortSignal): Promise<void> {
    const { groups, cellsPerGroup } = this.shape;
    try {
      while (this.#from < groups.length * cellsPerGroup)
        await this.#takeReady(signal).finally(() => this.#writing);
    } catch (error) {
      throw error instanceof BrokenOffError ? new FarmError(error.message, 0) : error;
    }
  }

  async #takeReady(signal?: AbortSignal): Promise<void> {
    const { writeCsv, writeChunk } = this.writer;
    const { id, restarts } = this.sweep;
    const pieces = this.client.stream(`/v1/sweeps/${id}/chunks?restarts=${restarts}&from=${this.#from}`, {
      signal,
    });
    for await (const { first, end, bytes } of readFrames(pieces, this.#from)) {
      if (first === 0) await writeCsv?.(Buffer.from(csvHeader(this.shape)));
      await writeChunk?.(first, decodeChunk(bytes));
      if (writeCsv) await this.#writeBehind(chunkAsCsv(this.shape, first, decodeChunk(bytes)));
      this.#from = end;
    }
  }

  /** The next rows are made while these are written. */
  async #writeBehind(csv: Uint8Array): Promise<void> {
    await this.#writing;
    if (csv.length > this.#inWriting.length) this.#inWriting = new Uint8Array(2 * csv.length);
    this.#inWriting.set(csv);
    this.#writing = this.writer.writeCsv?.(this.#inWriting.subarray(0, csv.length));
    // Its failure is reported when it is next awaited.
    this.#writing?.catch(() => undefined);
  }
}
