// A sweep on this machine: jobs from a scheduler in memory, and rows written as they become ready.
import {
  type Chunk,
  chunkLayout,
  chunkRows,
  csvHeader,
  decodeChunk,
  type ResultRow,
  type StoredReport,
} from '@calfarm/analysis';
import { type CellRange, digestRows, release, roundCells } from '@calfarm/core';
import { setMaxListeners } from 'node:events';
import { inOrder } from '../batches.ts';
import type { PlannedSweep } from '../plan/make-plan.ts';
import { Executor, type ResultChunk } from '../steps/executor.ts';
import { MemoryScheduler } from '../steps/memory-scheduler.ts';
import { type JobSize, measuredWork, type Progress, progressOf, sizeJob } from '../steps/progress.ts';
import type { Step } from '../steps/scheduler.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { loaderOf, SweepOnThreads } from '../threads/sweep-on-threads.ts';
import type { Checkpoint } from './checkpoint.ts';
import { type EarlierRunsOptions, withEarlierRuns } from './earlier-runs.ts';

// Short enough for steady progress. A job on this machine costs next to nothing.
const LONGEST_JOB_SECONDS = 0.25;
// So many chunks may wait for a slow one, or for the disk, which bounds the memory.
const CHUNKS_AHEAD_PER_THREAD = 6;
// Each job of a large group leaves a digest, so those of a vast sweep are made longer.
const MOST_DIGEST_BYTES = 128 * 2 ** 20;

export interface LocalRunOptions extends EarlierRunsOptions {
  /** Takes results.csv piece by piece. The run waits for it, and then frees the piece. */
  writeCsv?: (bytes: Uint8Array) => Promise<void>;
  /** Takes the rows of each chunk in order, from the cell `first`. The run waits for it. */
  writeChunk?: (first: number, chunk: Chunk) => Promise<void>;
  onRow?: (row: ResultRow) => void;
  onProgress?: (progress: Progress) => void;
}

class LocalRun {
  readonly #start = performance.now();
  #running = 0;
  #wake = (): void => undefined;
  #changed = new Promise<void>((resolve) => (this.#wake = resolve));

  constructor(
    private readonly executor: Executor,
    private readonly scheduler: MemoryScheduler,
    private readonly checkpoint: Checkpoint,
    private readonly options: LocalRunOptions,
    private readonly failure: AbortController,
  ) {}

  async takeJobs(): Promise<void> {
    const { scheduler, executor } = this;
    const { threads } = executor.threads.runner;

    const { estimatedSeconds } = executor.plan;
    this.#tell({ secondsLeft: estimatedSeconds && estimatedSeconds / threads });
    for (let job = 1; !scheduler.isCompleted;) {
      const changed = this.#changed;
      const size = this.#sizeJob();
      // Once cells have been timed, a job waits behind each thread, which then never waits for this one.
      const hasRoom = this.#running < threads * (size.probing ? 1 : 2);
      const begun = hasRoom && (await scheduler.begin(job, size.cells));
      if (begun) void this.#doJob(job++, begun.step, size);
      else await changed;
      this.failure.signal.throwIfAborted();
    }
  }

  async writeRows(): Promise<void> {
    const { plan, threads } = this.executor;
    const { writeCsv, writeChunk, onRow } = this.options;
    const format = async ({
      first,
      end,
      read,
    }: ResultChunk): Promise<CellRange & { bytes: Uint8Array; csv?: Uint8Array }> => {
      const bytes = await read();
      return { first, end, bytes, csv: writeCsv && (await threads.format(first, bytes, 'csv')) };
    };
    this.#allowCellsAfter(0);
    await writeCsv?.(Buffer.from(csvHeader(plan)));
    for (let written = 0; written < plan.cells;) {
      const changed = this.#changed;
      const before = written;
      for await (const { first, end, bytes, csv } of inOrder(
        this.#ready(written),
        2 * threads.runner.threads,
        format,
      )) {
        if (onRow) for (const row of chunkRows(plan, first, decodeChunk(bytes))) onRow(row);
        await writeChunk?.(first, decodeChunk(bytes));
        if (csv) await writeCsv?.(csv).then(() => release(csv));
        await this.checkpoint.freeMemory({ first, end }, this.scheduler);
        this.#allowCellsAfter((written = end));
      }
      if (written === before) await changed;
      this.failure.signal.throwIfAborted();
    }
  }

  fail(error: unknown): void {
    this.failure.abort(error);
    this.#notify();
  }

  finish(): void {
    this.#tell({ shareDone: 1, secondsLeft: 0 });
  }

  async #doJob(job: number, step: Step, size: JobSize): Promise<void> {
    this.#running++;
    try {
      const effort = await this.executor.run(step, size);
      // A fault is no answer for a later run, and a search picks its later cells by it.
      const isTainted = effort.faults ?? (roundCells(this.executor.plan) && size.faults.cells);
      if (step.kind === 'cells' && !isTainted)
        await this.checkpoint.save(step.first, effort, this.executor.plan);
      await this.scheduler.commit(job, step, effort);
      this.#tell();
      this.#running--;
      this.#notify();
    } catch (error) {
      this.fail(error);
    }
  }

  #sizeJob(): JobSize {
    const { plan, threads } = this.executor;
    const { counts } = this.scheduler;
    const mostJobs = plan.spec.keep
      ? MOST_DIGEST_BYTES / (8 * digestRows(plan) * chunkLayout(plan).columns)
      : Infinity;
    const longest = Math.max(LONGEST_JOB_SECONDS, measuredWork(counts) / mostJobs);
    const size = sizeJob(plan, counts, threads.runner.threads, longest);
    return plan.spec.keep ? size : { ...size, cells: Math.min(size.cells, plan.cutting.chunkCells) };
  }

  /** The results from a cell on, as far as they have no gap. */
  async *#ready(first: number): AsyncGenerator<ResultChunk> {
    for await (const chunk of this.executor.results({ first, end: this.executor.plan.cells })) {
      if (chunk.first > first) return;
      yield chunk;
      first = chunk.end;
    }
  }

  #allowCellsAfter(written: number): void {
    const { plan, threads } = this.executor;
    if (plan.spec.keep) return;
    this.scheduler.horizon =
      written + CHUNKS_AHEAD_PER_THREAD * threads.runner.threads * plan.cutting.chunkCells;
    if (written > 0) this.#notify();
  }

  #notify(): void {
    this.#wake();
    this.#changed = new Promise((resolve) => (this.#wake = resolve));
  }

  #tell(known: Partial<Progress> = {}): void {
    const elapsed = (performance.now() - this.#start) / 1000;
    this.options.onProgress?.({ ...progressOf(this.scheduler.counts, elapsed), ...known });
  }
}

/** Computes a planned sweep on this machine's threads. */
export async function runLocally(
  planned: PlannedSweep,
  runner: TaskRunner,
  options: LocalRunOptions,
): Promise<StoredReport> {
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const { plan, inputs, checkpoint } = await withEarlierRuns(planned, runner, options);
  const scheduler = new MemoryScheduler(plan, checkpoint.ranges);
  const executor = new Executor(
    new SweepOnThreads(plan, runner, loaderOf(inputs), signal),
    scheduler,
    checkpoint,
  );
  const run = new LocalRun(executor, scheduler, checkpoint, options, failure);
  await Promise.all([run.writeRows(), run.takeJobs()]).catch((error: unknown) => {
    run.fail(error);
    throw error;
  });
  const report = await executor.readReport();
  await checkpoint.finish();
  run.finish();
  return report;
}
