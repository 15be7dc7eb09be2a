import type { ReadRequest } from '@calfarm/engine';
import { Queue } from 'bullmq';
import type { Database } from '../redis/database.ts';
import { noteOpenedQueue, QUEUE_KEYS_STAY_MS } from './queues.ts';

/** Of a BullMQ job. `turn` is the job's number in its sweep, as stored jobs spell it. */
export type JobData = { sweep: string; turn: number } | { folder: string; batch: ReadRequest };

// BullMQ takes no id that is an integer or has a colon.
const idOf = (data: JobData): string => ('sweep' in data ? `${data.sweep}-t${data.turn}` : data.folder);

export const jobsOfSweep = (sweep: string, jobs: readonly number[]): JobData[] =>
  jobs.map((turn) => ({ sweep, turn }));

interface OpenQueue {
  queue: Queue<JobData>;
  /** Forgets the queue once it is idle, before its keys can go. */
  timer: NodeJS.Timeout;
}

/** Adds and removes BullMQ's jobs. The scheduler decides which should exist; these only wake workers. */
export class Jobs {
  readonly #queues = new Map<string, OpenQueue>();

  constructor(private readonly db: Database) {}

  /** One that exists is left alone. */
  async add(queue: string, jobs: readonly JobData[]): Promise<void> {
    if (jobs.length === 0) return;
    await this.#use(queue, (open) =>
      open.addBulk(jobs.map((data) => ({ name: 'step', data, opts: { jobId: idOf(data) } }))),
    );
  }

  /** Adds those that are missing, which is cheaper than `add` when nearly all exist. */
  async restore(queue: string, jobs: readonly JobData[]): Promise<void> {
    const present = await this.#use(queue, (open) =>
      Promise.all(jobs.map((data) => this.db.redis.exists(open.toKey(idOf(data))))),
    );
    await this.add(
      queue,
      jobs.filter((_, i) => !present[i]),
    );
  }

  /** False if a worker holds one of them. That stays until the worker drops it. */
  async remove(queue: string, jobs: readonly JobData[]): Promise<boolean> {
    if (jobs.length === 0) return true;
    const removed = await this.#use(queue, (open) =>
      Promise.all(jobs.map((data) => open.remove(idOf(data)))),
    );
    return !removed.includes(0);
  }

  #use<T>(name: string, work: (queue: Queue<JobData>) => Promise<T>): Promise<T> {
    return this.db.call(async () => {
      const { queue, timer } = this.#queues.get(name) ?? this.#open(name);
      timer.refresh();
      try {
        return await work(queue);
      } catch (error) {
        // A Queue whose first command fails stays broken.
        this.#close(queue);
        throw error;
      }
    });
  }

  #close(queue: Queue<JobData>): void {
    if (this.#queues.get(queue.name)?.queue === queue) this.#queues.delete(queue.name);
    queue.close().catch(() => undefined);
  }

  #open(name: string): OpenQueue {
    noteOpenedQueue(this.db, name).catch(() => undefined);
    const queue = new Queue<JobData>(name, {
      connection: this.db.redis,
      prefix: this.db.keys.queues,
      skipWaitingForReady: true,
      // Joining the farm has checked it.
      skipVersionCheck: true,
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
    const open = { queue, timer: setTimeout(() => this.#close(queue), QUEUE_KEYS_STAY_MS / 2).unref() };
    this.#queues.set(name, open);
    return open;
  }
}
