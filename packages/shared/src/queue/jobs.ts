import type { Plan } from '@calfarm/sweep';
import { Queue } from 'bullmq';
import type { Turn } from '../ledger/begin-step.ts';
import type { Ledger } from '../ledger/ledger.ts';

/** What identifies a study's code. */
export interface StudyCode {
  name: string;
  version: number;
  fingerprint?: string;
}

/** Each code has a queue of its own, so a worker never takes a job that it cannot compute. */
const queueName = ({ name, version, fingerprint }: StudyCode): string =>
  `${name}.v${version}${fingerprint ? `.${fingerprint}` : ''}`;

export const queueOfPlan = ({ spec, studyVersion, fingerprint }: Plan): string =>
  queueName({ name: spec.study, version: studyVersion, fingerprint: fingerprint ?? undefined });

/** A sweep from before fingerprints is tied to its study's version alone. */
export const queuesOf = (study: StudyCode): string[] => [
  ...new Set([study, { ...study, fingerprint: undefined }].map(queueName)),
];

// BullMQ takes no id that is an integer or has a colon.
const jobId = ({ sweep, turn }: Turn): string => `${sweep}-t${turn}`;

interface QueuedSweep {
  id: string;
  queue: string;
}

/** Adds and removes jobs. The ledger decides which should exist; a job only wakes a worker. */
export class Jobs {
  readonly #queues = new Map<string, Queue<Turn>>();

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

  #open(name: string): Queue<Turn> {
    const queue = new Queue<Turn>(name, {
      connection: this.ledger.redis,
      prefix: this.ledger.keys.queues,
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
