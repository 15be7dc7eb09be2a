// Workers read a submission's files side by side. The API waits for them, so it can still refuse bad data in its answer.
import { unpack } from '@calfarm/core';
import { inOrder, type Readings, readPart, type ReadRequest, type TaskRunner } from '@calfarm/engine';
import { setMaxListeners } from 'node:events';
import { uploadedFiles } from '../datasets.ts';
import type { Farm } from '../farm.ts';
import { makeOffers, type Offer, readsAlike, withdrawOffers } from '../ledger/offers.ts';
import { listWorkers } from '../ledger/workers.ts';
import { pause } from '../repeat.ts';
import { collect } from '../store/collect.ts';
import { CONTENT_BLOB, newFolder } from '../store/contents.ts';
import { parcelOfReadings, type ReadParcel } from '../sweeps/parcels.ts';

// When no part has come for this long, the workers are busy or gone, and the API reads on by itself.
const QUIET_MS = 1000;
const FETCHES_AT_ONCE = 8;

/** One submission's. */
export class SharedReading {
  /** Of the parts so far. The sweep can hold these as they are. */
  readonly parcels: ReadParcel[] = [];
  readonly #over = new AbortController();
  readonly #offers: Offer[] = [];
  #heardAt = 0;

  constructor(private readonly farm: Farm) {}

  /** Each part's readings, in order. */
  async *read(parts: ReadRequest[], runner: TaskRunner, stop: AbortSignal): AsyncGenerator<Readings> {
    const signal = AbortSignal.any([stop, this.#over.signal]);
    setMaxListeners(0, signal);
    if (!(await this.#hasHelpers())) {
      for (const part of parts) yield await this.#readHere(part, runner, signal);
      return;
    }
    const offers = parts.map((request) => ({ folder: newFolder('input'), request }));
    for (const offer of offers) this.#offers.push(offer);
    const awaited = offers.map((offer) => ({ offer, delivery: this.#delivery(offer, signal) }));
    await makeOffers(this.farm.ledger, offers).catch(this.farm.logFault);
    this.#heardAt = performance.now();
    const fetches = inOrder(awaited, FETCHES_AT_ONCE, async ({ offer, delivery }) => ({
      offer,
      early: (await this.#comes(delivery)) ? await this.#fetch(offer) : null,
    }));
    let taken = 0;
    try {
      for await (const { offer, early } of fetches) {
        // A late one may have come while the API read the one before it.
        const packed = early ?? (await this.#fetch(offer));
        if (!packed) await withdrawOffers(this.farm.ledger, [offer]);
        taken++;
        yield packed
          ? this.#unpack(packed, offer.folder)
          : await this.#readHere(offer.request, runner, signal);
      }
    } finally {
      if (taken < offers.length)
        withdrawOffers(this.farm.ledger, offers.slice(taken)).catch(this.farm.logFault);
    }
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

  /** One thread reads no faster than the API's. */
  async #hasHelpers(): Promise<boolean> {
    const helpers = (await listWorkers(this.farm.ledger)).filter(readsAlike);
    return helpers.reduce((total, { threads }) => total + threads, 0) > 1;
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

  /** Null if no worker has written it, or it is damaged. */
  #fetch({ folder }: Offer): Promise<Uint8Array | null> {
    return this.farm.blobs.read(folder, CONTENT_BLOB);
  }

  async #readHere(part: ReadRequest, runner: TaskRunner, signal: AbortSignal): Promise<Readings> {
    const packed = await readPart(runner, part, uploadedFiles(this.farm), signal);
    // The readings are moved to the thread that plans.
    return this.#unpack(new Uint8Array(packed), [packed]);
  }

  #unpack(packed: Uint8Array, source: ReadParcel['source']): Readings {
    const readings = unpack<Readings>(packed);
    this.parcels.push({ parcel: parcelOfReadings(readings, packed.length), source });
    return readings;
  }
}
