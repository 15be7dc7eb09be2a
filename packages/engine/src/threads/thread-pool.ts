import { type Limits, movableBuffers } from '@calfarm/core';
import { Piscina } from 'piscina';
import { FairGate } from './fair-gate.ts';
import {
  PATIENCE_MS,
  resultOf,
  StoppedError,
  type TaskName,
  type TaskOptions,
  type TaskRequest,
  type TaskResult,
  type TaskRunner,
} from './messages.ts';
import type { ThreadMessage } from './serve-thread.ts';
import type { TaskReply } from './tasks.ts';
import { Activity, memoryReason, Watchdog } from './watchdog.ts';

export interface PoolOptions {
  /** A module whose default export is from `serveThread`. */
  file: string;
  threads: number;
  /** How many start at once; the others start when there is work for them. All by default. */
  warmThreads?: number;
  /** Whether it serves several parties, for which it may start as many threads again. */
  isShared?: boolean;
  limits: Limits;
}

/** Runs calfarm's own code on threads that can be ended in the middle of a cell. */
export class ThreadPool implements TaskRunner {
  readonly threads: number;
  readonly #limits: Limits;
  readonly #piscina: Piscina<ThreadMessage, TaskReply>;
  readonly #watchdog: Watchdog;
  // Tasks wait here, in order. In Piscina's queue, one with a signal goes to the back whenever no thread is free.
  readonly #gate: FairGate;

  constructor({ file, threads, warmThreads = threads, isShared, limits }: PoolOptions) {
    this.threads = threads;
    this.#limits = limits;
    this.#gate = new FairGate(threads, isShared ? PATIENCE_MS : Infinity);
    const share = limits.maxThreadMegabytes * 2 ** 20;
    this.#watchdog = new Watchdog(limits, {
      bytes: process.memoryUsage.rss,
      // A thread's own limit covers its heap but not its typed arrays. Those show only in the process's total,
      // which is held against a cell only if it grew meanwhile.
      isTooMuch: (bytes, grown) => bytes > (threads + 1) * share && grown > share / 2,
    });
    this.#piscina = new Piscina({
      filename: file,
      // Threads inherit Node's flags, and with this one, as in `node --input-type=module -e`, they cannot load a file.
      execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
      minThreads: warmThreads,
      maxThreads: isShared ? 2 * threads : threads,
      idleTimeout: 60_000,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: limits.maxThreadMegabytes },
    });
    // A thread that dies between tasks is replaced; one that dies in a task rejects that task.
    this.#piscina.on('error', () => undefined);
  }

  get busyThreads(): number {
    return this.#gate.inside;
  }

  run<Name extends TaskName>(
    name: Name,
    request: TaskRequest<Name>,
    options: TaskOptions = {},
  ): Promise<TaskResult<Name>> {
    const task = (): Promise<unknown> => this.#onThread(name, request, options);
    return this.#gate.run(options.party ?? '', task, options.signal) as Promise<TaskResult<Name>>;
  }

  /** Ends the threads at once. Unfinished tasks are rejected. */
  async close(): Promise<void> {
    this.#gate.close();
    this.#watchdog.close();
    await this.#piscina.destroy();
  }

  async #onThread(name: TaskName, request: unknown, options: TaskOptions): Promise<unknown> {
    const { signal, moved = [] } = options;
    signal?.throwIfAborted();
    const activity = new Activity();
    activity.seconds = options.seconds ?? 0;
    const stopper = new AbortController();
    const forwardAbort = (): void => stopper.abort(signal?.reason);
    signal?.addEventListener('abort', forwardAbort);
    const endWatch = this.#watchdog.watch(activity, (stop) =>
      stopper.abort(new StoppedError(stop, name, options)),
    );
    try {
      return resultOf(
        await this.#piscina.run(
          { name, request, activity: activity.memory },
          { signal: stopper.signal, transferList: movableBuffers(moved) },
        ),
      );
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY')
        throw stopper.signal.aborted ? stopper.signal.reason : error;
      const reason = memoryReason(this.#limits);
      throw new StoppedError({ cause: 'memory', reason, ...activity.place }, name, options);
    } finally {
      endWatch();
      signal?.removeEventListener('abort', forwardAbort);
    }
  }
}
