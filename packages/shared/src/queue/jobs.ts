import { Queue } from 'bullmq';
import type { Store } from '../store/store.ts';

/** All that a job carries. A step is a chunk's number, or the number of chunks for the summary. */
export interface StepJob {
  sweep: string;
  step: number;
}

/** Each version of a study has a queue of its own, so a worker never takes a chunk that it cannot compute. */
export const queueName = (study: { name: string; version: number }): string =>
  `${study.name}.v${study.version}`;

// BullMQ takes no id that is an integer or has a colon.
const jobId = ({ sweep, step }: StepJob): string => `${sweep}-${step}`;

interface QueuedSweep {
  id: string;
  queue: string;
  chunks: number;
}

/** Adds and removes jobs. The store decides which should exist; a job only wakes a worker. */
export class Jobs {
  readonly #queues = new Map<string, Queue<StepJob>>();

  constructor(private readonly store: Store) {}

  /** A step that already has a job is left alone. */
  async add({ id, queue, chunks }: QueuedSweep, steps: readonly number[]): Promise<void> {
    if (steps.length === 0) return;
    const jobs = steps.map((step) => {
      const data = { sweep: id, step };
      // A summary goes first: its sweep is one step from done.
      return {
        name: step < chunks ? 'chunk' : 'summary',
        data,
        opts: { jobId: jobId(data), lifo: step === chunks },
      };
    });
    await this.#use(queue, (open) => open.addBulk(jobs));
  }

  /** Adds jobs for those steps that lack one, which is cheaper than `add` when nearly all have one. */
  async restore(sweep: QueuedSweep, steps: readonly number[]): Promise<void> {
    const present = await this.#use(sweep.queue, (open) =>
      Promise.all(steps.map((step) => this.store.redis.exists(open.toKey(jobId({ sweep: sweep.id, step }))))),
    );
    await this.add(
      sweep,
      steps.filter((_, i) => !present[i]),
    );
  }

  /** A job that a worker holds stays until that worker drops it. */
  async remove({ id, queue }: QueuedSweep, steps: readonly number[]): Promise<void> {
    if (steps.length === 0) return;
    await this.#use(queue, (open) =>
      Promise.all(steps.map((step) => open.remove(jobId({ sweep: id, step })))),
    );
  }

  #use<T>(name: string, work: (queue: Queue<StepJob>) => Promise<T>): Promise<T> {
    return this.store.call(async () => {
      const queue = this.#queues.get(name) ?? this.#open(name);
      try {
        return await work(queue);
      } catch (error) {
        // A Queue whose first command fails stays broken.
        if (this.#queues.get(name) === queue) this.#queues.delete(name);
        queue.close().catch(() => undefined);
        throw error;
      }
    });
  }

  #open(name: string): Queue<StepJob> {
    const queue = new Queue<StepJob>(name, {
      connection: this.store.redis,
      prefix: this.store.keys.queues,
      skipWaitingForReady: true,
      // Nothing reads BullMQ's events, and a finished job holds nothing that the store does not.
      streams: { events: { maxLen: 1 } },
      defaultJobOptions: {
        attempts: 5,
        backoff: { type: 'fixed', delay: 250 },
        removeOnComplete: true,
        removeOnFail: true,
      },
    });
    queue.on('error', () => undefined);
    this.#queues.set(name, queue);
    return queue;
  }
}
