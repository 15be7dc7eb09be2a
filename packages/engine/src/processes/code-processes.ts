import type { Limits } from '@calfarm/core';
import { FairGate } from '../threads/fair-gate.ts';
import {
  PATIENCE_MS,
  StoppedError,
  type TaskName,
  type TaskOptions,
  type TaskRunner,
} from '../threads/messages.ts';
import { CodeProcess, type ProcessEntry } from './code-process.ts';

const LEAST_KEPT = 4;

/** One piece of users' code. */
export interface CodeSource {
  key: string;
  /** Is asked whenever a process has to be started. */
  entry(): ProcessEntry | Promise<ProcessEntry>;
  /** A process that has had no task for this long is ended. */
  idleMs: number;
}

interface Idle {
  key: string;
  process: CodeProcess;
  timer: NodeJS.Timeout;
}

/** A crash leaves no word of where it happened. And outside a cell, what earlier tasks left behind may be the cause. */
function isUnexplained(error: unknown, hadEarlierTasks: boolean): boolean {
  if (!(error instanceof StoppedError)) return false;
  const { cells, cause } = error.stop;
  return cells === undefined || (!cells && hadEarlierTasks && cause !== 'time');
}

/**
 * Runs users' code in child processes, each of which has one piece of it and computes on one thread. So a crash, a
 * hang or a leak has one task to blame, and harms no other. As many as there are `threads` are kept for later tasks.
 */
export class CodeProcesses {
  readonly #gate: FairGate;
  readonly #busy = new Set<CodeProcess>();
  /** The longest idle first. */
  readonly #idle: Idle[] = [];

  constructor(
    private readonly threads: number,
    private readonly limits: Limits,
  ) {
    this.#gate = new FairGate(threads, PATIENCE_MS);
  }

  get busyThreads(): number {
    return this.#gate.inside;
  }

  runnerOf(source: CodeSource): TaskRunner {
    return {
      threads: this.threads,
      busyThreads: 0,
      run: (name, request, options = {}) =>
        this.#gate.run(
          options.party ?? source.key,
          () => this.#run(source, name, request, options),
          options.signal,
        ) as never,
    };
  }

  /** Starts a process for each thread, ahead of the tasks. */
  async warm(source: CodeSource): Promise<void> {
    const entry = await source.entry();
    for (let i = 0; i < this.threads; i++) this.#keep(source, new CodeProcess(entry, this.limits));
  }

  /** Ends the processes at once. Unfinished tasks are rejected. */
  async close(): Promise<void> {
    this.#gate.close();
    const all = [...this.#busy, ...[...this.#idle].map((idle) => this.#take(idle))];
    await Promise.all(all.map((process) => process.close()));
  }

  async #run(source: CodeSource, name: TaskName, request: unknown, options: TaskOptions): Promise<unknown> {
    const kept = options.traced
      ? undefined
      : this.#idle.findLast(({ key, process }) => key === source.key && !process.isOver);
    const process = kept ? this.#take(kept) : new CodeProcess(await source.entry(), this.limits);
    this.#busy.add(process);
    try {
      this.#gate.throwIfClosed();
      return await process.run(name, request, options);
    } catch (error) {
      this.#gate.throwIfClosed();
      if (options.traced || !isUnexplained(error, kept !== undefined)) throw error;
    } finally {
      this.#busy.delete(process);
      if (process.isOver || this.#gate.isClosed) void process.close();
      else this.#keep(source, process);
    }
    return this.#run(source, name, request, { ...options, traced: true });
  }

  #take(idle: Idle): CodeProcess {
    clearTimeout(idle.timer);
    this.#idle.splice(this.#idle.indexOf(idle), 1);
    return idle.process;
  }

  #keep({ key, idleMs }: CodeSource, process: CodeProcess): void {
    const end = (idle: Idle): void => void this.#take(idle).close();
    const idle: Idle = { key, process, timer: setTimeout(() => end(idle), idleMs).unref() };
    if (this.#idle.push(idle) > Math.max(this.threads, LEAST_KEPT)) end(this.#idle[0]);
  }
}
