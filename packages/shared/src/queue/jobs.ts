import { Queue } from 'bullmq';
import type { Turn } from '../ledger/begin-step.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { noteOpenedQueue, QUEUE_KEYS_STAY_MS } from '../ledger/queues.ts';

// BullMQ takes no id that is an integer or has a colon.
const jobId = ({ sweep, turn }: Turn): string => `${sweep}-t${turn}`;

interface QueuedSweep {
  id: string;
  queue: string;
}

interface OpenQueue {
  queue: Queue<Turn>;
  /** Forgets the queue once it is idle, before its keys can go. */
  timer: NodeJS.Timeout;
}

/** Adds and removes jobs. The ledger decides which should exist; a job only wakes a worker. */
export class Jobs {
  readonly #queues = new Map<string, OpenQueue>();

  constructor(private readonly ledger: Ledger) {}

  /** A turn that already has a job is left alone. */
  async add({ id, queue }: QueuedSweep, turns: readonly number[]): Promise<void> {
    if (turns.length === 0) return;
    const jobs = turns
      .map((turn) => ({ sweep: id, turn }))
      .map((data) => ({ name: 'turn', data, opts: { jobId: jobId(data) } }));
    await this.#use(queue, (open) => open.addBulk(jobs));
  }

  /** Adds jobs for those turns that lack one, which is cheaper than `add` when nearly all have one. */
  async restore(sweep: QueuedSweep, turns: readonly number[]): Promise<void> {
    const present = await this.#use(sweep.queue, (open) =>
      Promise.all(
        turns.map((turn) => this.ledger.redis.exists(open.toKey(jobId({ sweep: sweep.id, turn })))),
      ),
    );
    await this.add(
      sweep,
      turns.filter((_, i) => !present[i]),
    );
  }

  /** A job that a worker holds stays until that worker drops it. */
  async remove({ id, queue }: QueuedSweep, turns: readonly number[]): Promise<void> {
    if (turns.length === 0) return;
    await this.#use(queue, (open) =>
      Promise.all(turns.map((turn) => open.remove(jobId({ sweep: id, turn })))),
    );
  }

  #use<T>(name: string, work: (queue: Queue<Turn>) => Promise<T>): Promise<T> {
    return this.ledger.call(async () => {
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

  #close(queue: Queue<Turn>): void {
    if (this.#queues.get(queue.name)?.queue === queue) this.#queues.delete(queue.name);
    queue.close().catch(() => undefined);
  }

  #open(name: string): OpenQueue {
    noteOpenedQueue(this.ledger, name).catch(() => undefined);
    const queue = new Queue<Turn>(name, {
      connection: this.ledger.redis,
      prefix: this.ledger.keys.queues,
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
