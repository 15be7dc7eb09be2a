// Workers read a submission's files side by side. The API waits for them, so it can still refuse bad data in its answer.
import { setMaxListeners } from 'node:events';
import { FairGate, inOrder, type Readings, type ReadRequest, type TaskRunner, unpack } from '@calfarm/sweep';
import type { Farm } from '../farm.ts';
import { makeOffers, type Offer, readsAlike, withdrawOffers } from '../ledger/offers.ts';
import { listWorkers } from '../ledger/workers.ts';
import { pause } from '../repeat.ts';
import { collect } from '../store/collect.ts';
import { CONTENT_BLOB, newFolder } from '../store/contents.ts';
import { parcelOfReadings, type StoredParcel } from '../sweeps/parcels.ts';
import { readPart } from './read-offers.ts';

// When no part has come for this long, the workers are busy or gone, and the API reads on by itself.
const QUIET_MS = 1000;
const FETCHES_AT_ONCE = 8;

/** One submission's. */
export class SharedReading {
  /** What the workers wrote. The sweep can hold these as they are. */
  readonly parcels: StoredParcel[] = [];
  readonly #over = new AbortController();
  readonly #ownThread = new FairGate(1);
  #offers: Offer[] = [];
  #heardAt = 0;

  constructor(private readonly farm: Farm) {}

  /** One thread reads no faster than the API's, and without a store the readings would pass through Redis. */
  async hasHelpers(): Promise<boolean> {
    if (this.farm.storeLocation === undefined) return false;
    const helpers = (await listWorkers(this.farm.ledger)).filter(readsAlike);
    return helpers.reduce((total, { threads }) => total + threads, 0) > 1;
  }

  /** Each part's readings, in order. */
  async *read(parts: ReadRequest[], runner: TaskRunner, stop: AbortSignal): AsyncGenerator<Readings> {
    const { farm } = this;
    const signal = AbortSignal.any([stop, this.#over.signal]);
    setMaxListeners(0, signal);
    this.#offers = parts.map((request) => ({ folder: newFolder('input'), request }));
    const awaited = this.#offers.map((offer) => ({ offer, delivery: this.#delivery(offer, signal) }));
    await makeOffers(farm.ledger, this.#offers).catch(farm.logFault);
    this.#heardAt = performance.now();
    yield* inOrder(awaited, FETCHES_AT_ONCE, async ({ offer, delivery }) => {
      const readHere = async (): Promise<Readings> => {
        await withdrawOffers(farm.ledger, [offer]);
        return readPart(farm, runner, offer.request, signal);
      };
      const readIfLate = async (): Promise<Readings | null> =>
        (await this.#comes(delivery)) ? null : readHere();
      return (
        (await this.#ownThread.run('', readIfLate, signal)) ??
        (await this.#fetch(offer)) ??
        this.#ownThread.run('', readHere, signal)
      );
    });
  }

  /** Discards what no sweep has come to hold. */
  end(): void {
    const { farm } = this;
    this.#over.abort();
    if (this.#offers.length === 0) return;
    withdrawOffers(farm.ledger, this.#offers)
      .then(() => collect(farm))
      .catch(farm.logFault);
  }

  async #delivery({ folder }: Offer, signal: AbortSignal): Promise<true> {
    await this.farm.changes.next(folder, Infinity, signal);
    this.#heardAt = performance.now();
    return true;
  }

  async #comes(delivery: Promise<true>): Promise<boolean> {
    const patienceMs = (): number => Math.max(0, this.#heardAt + QUIET_MS - performance.now());
    while (!(await Promise.race([delivery, pause(patienceMs())]))) if (patienceMs() === 0) return false;
    return true;
  }

  /** Null if the worker failed, or what it wrote is damaged. */
  async #fetch({ folder }: Offer): Promise<Readings | null> {
    const packed = await this.farm.blobs.read(folder, CONTENT_BLOB, true);
    if (!packed) return null;
    const readings = unpack<Readings>(packed);
    this.parcels.push({ folder, ...parcelOfReadings(readings, packed.length) });
    return readings;
  }
}
