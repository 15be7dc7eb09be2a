// The store as the farm uses it: with checksums, with metrics, and with a word on what ails it.
import { lengthOf, messageOf, sharedCopy } from '@calfarm/core';
import { type BlobPart, checksumOf, seal, type Store, trailer, unseal } from '@calfarm/engine';
import { Counter, Gauge, Histogram, type Registry } from 'prom-client';
import { UnavailableError } from '../redis/database.ts';
import type { Logger } from '../service.ts';

const SLOW = { ms: 3000, bytesPerMs: 10_000 };

type Operation = 'read' | 'write' | 'remove' | 'list';

export class StoreUnavailableError extends UnavailableError {}

/** Takes a blob's next pieces, one call at a time. With the last, the blob is whole and durable. */
export type Appender = (pieces: Uint8Array[], isLast: boolean) => Promise<void>;

export class Blobs {
  /** Set once the farm has been joined. */
  store: Store | null = null;
  readonly recomputed: Counter;
  readonly #bytes: Counter<'direction'>;
  readonly #errors: Counter;
  readonly #seconds: Histogram<'operation'>;
  /** The latest fault of each kind of operation, until one succeeds. */
  readonly #faults = new Map<Operation, { reason: string; at: number }>();
  readonly #slow = new Set<object>();

  constructor(
    private readonly logger: Logger,
    registry: Registry,
  ) {
    // `serve` has an API and a worker in one process, which count together.
    const metric = <T>(name: string, make: (common: { name: string; registers: Registry[] }) => T): T =>
      (registry.getSingleMetric(`calfarm_store_${name}`) as T | undefined) ??
      make({ name: `calfarm_store_${name}`, registers: [registry] });
    const isUp = (): number => Number(this.store !== null && this.trouble === null);
    metric(
      'up',
      (common) =>
        new Gauge({
          ...common,
          help: '1 if the store does what this process asks.',
          collect() {
            this.set(isUp());
          },
        }),
    );
    this.#bytes = metric(
      'bytes_total',
      (common) =>
        new Counter({
          ...common,
          help: 'Bytes read from and written to the store.',
          labelNames: ['direction'],
        }),
    );
    for (const direction of ['read', 'written']) this.#bytes.inc({ direction }, 0);
    this.#errors = metric(
      'errors_total',
      (common) => new Counter({ ...common, help: 'Operations that the store failed.' }),
    );
    this.recomputed = metric(
      'mended_total',
      (common) => new Counter({ ...common, help: 'Blobs found missing or damaged, and computed again.' }),
    );
    const buckets = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10];
    this.#seconds = metric(
      'operation_duration_seconds',
      (common) =>
        new Histogram({ ...common, help: 'Time that the store takes.', labelNames: ['operation'], buckets }),
    );
    // A series that starts at 0 shows its first increase.
    for (const operation of ['read', 'write']) this.#seconds.zero({ operation });
  }

  /** Why work has to wait, if it has. Whoever waits tries again several times a second, so older faults are over. */
  get trouble(): string | null {
    const recent = [...this.#faults.values()].find(({ at }) => performance.now() - at < 2 * SLOW.ms);
    return (
      recent?.reason ??
      (this.#slow.size > 0 ? `The store has not answered for ${SLOW.ms / 1000} s or more.` : null)
    );
  }

  /** Several pieces are written end to end. */
  async write(
    folder: string,
    name: string,
    bytes: Uint8Array | Uint8Array[],
    durable = false,
  ): Promise<void> {
    const pieces = Array.isArray(bytes) ? bytes : [bytes];
    await this.#use('write', lengthOf(pieces), (store) => store.write(folder, name, seal(pieces), durable));
    this.#bytes.inc({ direction: 'written' }, lengthOf(pieces));
  }

  /** Null if the store takes a blob only whole. */
  appender(folder: string, name: string): Appender | null {
    const append = this.store?.append?.bind(this.store, folder, name);
    if (!append) return null;
    let length = 0;
    let checksum = 0;
    return async (pieces, isLast) => {
      const isFirst = length === 0;
      [length, checksum] = [length + lengthOf(pieces), checksumOf(pieces, checksum)];
      // The last waits until all of it is on the disk.
      await this.#use('write', isLast ? length : lengthOf(pieces), (store) => {
        const next = isLast ? [...pieces, trailer(length, checksum)] : pieces;
        return isFirst ? store.write(folder, name, next, isLast) : append(next, isLast);
      });
      this.#bytes.inc({ direction: 'written' }, lengthOf(pieces));
    };
  }

  /** Null if it is missing or damaged. With `shared`, in memory that threads can read. */
  async read(folder: string, name: string, shared = false): Promise<Uint8Array | null> {
    const stored = await this.readUnchecked(folder, name, undefined, shared);
    if (!stored) return null;
    const bytes = unseal(stored);
    if (bytes) return shared && !(bytes.buffer instanceof SharedArrayBuffer) ? sharedCopy(bytes) : bytes;
    this.logger.warn({ folder, blob: name }, 'a blob in the store is damaged');
    return null;
  }

  async readUnchecked(
    folder: string,
    name: string,
    part?: BlobPart,
    shared?: boolean,
  ): Promise<Uint8Array | null> {
    const bytes = await this.#use('read', 0, (store) => store.read(folder, name, part, shared));
    this.#bytes.inc({ direction: 'read' }, bytes?.length ?? 0);
    return bytes;
  }

  remove(folder: string): Promise<void> {
    return this.#use('remove', 100 * 2 ** 20, (store) => store.remove(folder));
  }

  folders(): Promise<string[]> {
    return this.#use('list', 100 * 2 ** 20, (store) => store.folders());
  }

  async #use<T>(operation: Operation, bytes: number, work: (store: Store) => Promise<T>): Promise<T> {
    if (!this.store) throw new StoreUnavailableError('The store has not been reached yet.');
    const stopTimer = this.#seconds.startTimer({ operation });
    const timer: NodeJS.Timeout = setTimeout(
      () => {
        if (this.#slow.add(timer).size === 1) this.logger.warn({ operation }, 'the store is slow');
      },
      SLOW.ms + bytes / SLOW.bytesPerMs,
    );
    try {
      const answer = await work(this.store);
      if (this.#faults.delete(operation)) this.logger.info({ operation }, 'the store works again');
      return answer;
    } catch (error) {
      // Redis as the store has its own words.
      if (error instanceof UnavailableError) throw error;
      const cause = messageOf(error) || (error as NodeJS.ErrnoException).code || (error as Error).name;
      const reason = `The store cannot ${operation}: ${cause.replace(/, \w+ '.*/, '').replace(/\.?$/, '.')}`;
      if (this.#faults.get(operation)?.reason !== reason)
        this.logger.warn({ reason, cause }, 'the store is unavailable; trying again');
      this.#faults.set(operation, { reason, at: performance.now() });
      this.#errors.inc();
      throw new StoreUnavailableError(reason);
    } finally {
      clearTimeout(timer);
      this.#slow.delete(timer);
      stopTimer();
    }
  }
}
