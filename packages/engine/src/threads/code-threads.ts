import type { Limits } from '@calfarm/core';
import { FairGate } from './fair-gate.ts';
import type { TaskRunner } from './messages.ts';
import { type ThreadEntry, ThreadPool } from './thread-pool.ts';

const LEAST_KEPT = 4;

interface IdleThread {
  key: string;
  thread: ThreadPool;
  timer: NodeJS.Timeout;
}

/**
 * Threads that each have one user's code. A thread cannot unload a module, so code is forgotten by ending its
 * threads; and code that fails to load harms no other. At most `threads` run at once, and as many more are kept.
 */
export class CodeThreads {
  readonly #gate: FairGate;
  /** The longest idle first. */
  readonly #idle: IdleThread[] = [];

  constructor(
    private readonly threads: number,
    private readonly limits: Limits,
  ) {
    this.#gate = new FairGate(threads);
  }

  get busyThreads(): number {
    return this.#gate.inside;
  }

  /** `entryOf` is asked whenever a thread has to be started for this key. One that stays idle for `idleMs` is ended. */
  runnerOf(key: string, entryOf: () => Promise<ThreadEntry>, idleMs: number): TaskRunner {
    const { threads, limits } = this;
    const start = async (): Promise<ThreadPool> =>
      new ThreadPool({ entry: await entryOf(), threads: 1, processThreads: threads, limits });
    const onThread = async <T>(task: (thread: ThreadPool) => Promise<T>): Promise<T> => {
      const kept = this.#idle.findLast((idle) => idle.key === key && !idle.thread.isSpoiled);
      const thread = this.#take(kept) ?? (await start());
      return task(thread).finally(() =>
        thread.isSpoiled ? void thread.close() : this.#keep(key, thread, idleMs),
      );
    };
    return {
      threads,
      busyThreads: 0,
      run: (name, request, options) =>
        this.#gate.run('', () => onThread((thread) => thread.run(name, request, options)), options?.signal),
    };
  }

  #take(idle?: IdleThread): ThreadPool | undefined {
    if (!idle) return undefined;
    clearTimeout(idle.timer);
    return this.#idle.splice(this.#idle.indexOf(idle), 1)[0].thread;
  }

  #keep(key: string, thread: ThreadPool, idleMs: number): void {
    const end = (idle: IdleThread): void => void this.#take(idle)?.close();
    const idle: IdleThread = { key, thread, timer: setTimeout(() => end(idle), idleMs).unref() };
    if (this.#idle.push(idle) > Math.max(this.threads, LEAST_KEPT)) end(this.#idle[0]);
  }
}
