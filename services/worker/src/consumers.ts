import { connectPatiently, type Farm, type JobData } from '@calfarm/shared';
import { Worker } from 'bullmq';
import type { Redis } from 'ioredis';

interface ConsumerOptions {
  threads: number;
  lockSeconds: number;
  process(queue: string, data: JobData): Promise<void>;
  onStall(queue: string): void;
}

/** Listens to the queues that have work, each at the price of a connection to Redis, and to no others. */
export class Consumers {
  readonly #connection: Redis;
  readonly #open = new Map<string, Worker<JobData>>();
  readonly #closing = new Set<Promise<unknown>>();

  constructor(
    private readonly farm: Farm,
    private readonly options: ConsumerOptions,
  ) {
    this.#connection = connectPatiently(farm.address).setMaxListeners(0);
  }

  /** Jobs that are running on other queues may finish. */
  listenTo(queues: readonly string[]): void {
    for (const queue of queues) if (!this.#open.has(queue)) this.#open.set(queue, this.#consume(queue));
    for (const [queue, consumer] of this.#open) {
      if (queues.includes(queue)) continue;
      this.#open.delete(queue);
      const closing: Promise<unknown> = consumer
        .close()
        .catch(() => undefined)
        .finally(() => this.#closing.delete(closing));
      this.#closing.add(closing);
    }
  }

  /** Waits for the running jobs, and for Redis, which may never come back. */
  async drain(): Promise<void> {
    this.listenTo([]);
    await Promise.all(this.#closing);
  }

  disconnect(): void {
    this.#connection.disconnect();
  }

  #consume(queue: string): Worker<JobData> {
    const { db, logger } = this.farm;
    const { threads, lockSeconds, process, onStall } = this.options;
    const lockDuration = Math.ceil(lockSeconds * 1000);
    const consumer = new Worker<JobData>(queue, (job) => process(queue, job.data), {
      connection: this.#connection,
      prefix: db.keys.queues,
      concurrency: threads,
      // Work resumes within a lock and two of these intervals.
      lockDuration,
      stalledInterval: Math.ceil(lockDuration / 4),
      // The scheduler counts a step's starts, and gives up with a reason.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 500,
    });
    consumer.on('stalled', (job) => {
      onStall(queue);
      logger.warn({ sweep: job.split('-')[0], job }, 'took back a job from a silent worker');
    });
    // Lost connections and locks, both of which recover by themselves.
    consumer.on('error', (error) => logger.debug({ err: error }, 'the queue reported an error'));
    return consumer;
  }
}
