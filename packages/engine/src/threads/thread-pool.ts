import { CellLimitError, InputError, type Limits, movableBuffers } from '@calfarm/core';
import { Piscina } from 'piscina';
import {
  StudyLoadError,
  type TaskMessage,
  type TaskName,
  type TaskOptions,
  type TaskReply,
  type TaskRequest,
  type TaskResult,
  type TaskRunner,
  WAITING,
} from './messages.ts';
import { memoryReason, Watchdog } from './watchdog.ts';

/** A module whose default export is from `serveTasks`, and the data that it is started with. */
export interface ThreadEntry {
  url: string;
  workerData: unknown;
  /** Node's flags for the threads. Those of the process by default. */
  execArgv?: string[];
  /** That of the process by default. */
  env?: Record<string, string>;
}

export interface PoolOptions {
  entry: ThreadEntry;
  threads: number;
  /** How many start at once; the others start when there is work for them. All by default. */
  warmThreads?: number;
  /** How many may compute at once in the whole process, whose memory is watched. `threads` by default. */
  processThreads?: number;
  limits: Limits;
}

/** Runs tasks on threads that can be ended in the middle of a cell. */
export class ThreadPool implements TaskRunner {
  readonly threads: number;
  /** Whether a thread has been ended, or could not load its studies. */
  isSpoiled = false;
  readonly #limits: Limits;
  readonly #piscina: Piscina<TaskMessage, TaskReply>;
  readonly #watchdog: Watchdog;
  #unfinished = 0;

  constructor({ entry, threads, warmThreads = threads, processThreads = threads, limits }: PoolOptions) {
    this.threads = threads;
    this.#limits = limits;
    this.#watchdog = new Watchdog(processThreads, limits);
    this.#piscina = new Piscina({
      filename: entry.url,
      workerData: entry.workerData,
      execArgv: entry.execArgv,
      env: entry.env,
      minThreads: warmThreads,
      maxThreads: threads,
      idleTimeout: 60_000,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: limits.maxThreadMegabytes },
    });
    // A thread that dies between tasks is replaced; one that dies in a task rejects that task.
    this.#piscina.on('error', () => undefined);
    this.#piscina.on('workerDestroy', () => (this.isSpoiled = true));
  }

  get busyThreads(): number {
    return Math.min(this.#unfinished, this.threads);
  }

  async run<Name extends TaskName>(
    name: Name,
    request: TaskRequest<Name>,
    options: TaskOptions = {},
  ): Promise<TaskResult<Name>> {
    const { signal, moved = [], nameCell = (index) => `cell ${index}` } = options;
    signal?.throwIfAborted();
    const activity = new Float64Array(new SharedArrayBuffer(8)).fill(WAITING);
    const overLimit = (reason: string): CellLimitError =>
      new CellLimitError(
        `Stopped ${activity[0] >= 0 ? nameCell(activity[0]) : name === 'describeStudies' ? 'loading the code' : `the ${name} step`}: it ${reason}.`,
      );
    const stopper = new AbortController();
    const forwardAbort = (): void => stopper.abort(signal?.reason);
    signal?.addEventListener('abort', forwardAbort);
    const endWatch = this.#watchdog.watch(activity, (reason) => stopper.abort(overLimit(reason)));
    this.#unfinished++;
    try {
      const reply = await this.#piscina.run(
        { name, request, activity },
        { signal: stopper.signal, transferList: movableBuffers(moved) },
      );
      if ('unloaded' in reply) {
        this.isSpoiled = true;
        throw new StudyLoadError(reply.unloaded);
      }
      if ('refusal' in reply) throw new InputError(reply.refusal.reason, reply.refusal.field);
      return reply.result as TaskResult<Name>;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY')
        throw overLimit(memoryReason(this.#limits));
      throw stopper.signal.aborted ? stopper.signal.reason : error;
    } finally {
      this.#unfinished--;
      endWatch();
      signal?.removeEventListener('abort', forwardAbort);
    }
  }

  /** Ends the threads at once. Unfinished tasks are rejected. */
  async close(): Promise<void> {
    this.#watchdog.close();
    await this.#piscina.destroy();
  }
}
