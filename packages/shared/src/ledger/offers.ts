// Parts of a submission's files that workers may read for the API. Nothing depends on them: the API reads whatever
// does not come, so an offer is neither locked nor retried.
import { VERSION } from '@calfarm/core';
import type { ReadRequest } from '@calfarm/engine';
import { majorOf } from '../queue/queue-names.ts';
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';
import { UNCLAIMED_MS, UNWANTED } from './unwanted.ts';
import type { WorkerRecord } from './workers.ts';

/** In place of a sweep's id: there are new offers. */
export const OFFERED = 'offers';

export interface Offer {
  /** Where the readings go. Its name is announced, in place of a sweep's id, when a worker has done with it. */
  folder: string;
  request: ReadRequest;
}

// Another release, or another Node with its time zones, could read a file differently.
const listOf = ({ version, node }: Pick<WorkerRecord, 'version' | 'node'>): string =>
  `offers:${version}:node${majorOf(node)}`;
const OWN_LIST = listOf({ version: VERSION, node: process.versions.node });

export const readsAlike = (worker: WorkerRecord): boolean => listOf(worker) === OWN_LIST;

// In: pairs of a folder and its offer.
const OFFER = defineScript(
  UNWANTED,
  `
for i = 2, #ARGV, 2 do
  spareFolder(ARGV[i - 1])
  redis.call('RPUSH', prefix .. '${OWN_LIST}', ARGV[i])
end
redis.call('PEXPIRE', prefix .. '${OWN_LIST}', ${UNCLAIMED_MS})
redis.call('PUBLISH', prefix .. 'changes', '${OFFERED}')`,
);

// In: the same.
const WITHDRAW = defineScript(
  UNWANTED,
  `
evenIfFull()
for i = 2, #ARGV, 2 do
  redis.call('LREM', prefix .. '${OWN_LIST}', 1, ARGV[i])
  if isSpared(ARGV[i - 1]) then discardFolder(ARGV[i - 1]) end
end`,
);

const TAKE = defineScript(`return redis.call('LPOP', prefix .. '${OWN_LIST}')`);

// In: a folder. Out: 1 if it is still spared.
const DELIVER = defineScript(
  UNWANTED,
  `
redis.call('PUBLISH', prefix .. 'changes', ARGV[1])
return isSpared(ARGV[1])`,
);

const asPairs = (offers: Offer[]): string[] =>
  offers.flatMap((offer) => [offer.folder, JSON.stringify(offer)]);

export async function makeOffers(ledger: Ledger, offers: Offer[]): Promise<void> {
  await ledger.run(OFFER, asPairs(offers));
}

/** Their folders go, unless a sweep holds them. */
export async function withdrawOffers(ledger: Ledger, offers: Offer[]): Promise<void> {
  await ledger.run(WITHDRAW, asPairs(offers));
}

export async function takeOffer(ledger: Ledger): Promise<Offer | null> {
  return JSON.parse((await ledger.run<string | null>(TAKE)) ?? 'null') as Offer | null;
}

/** False if the API no longer waits for it. */
export async function announceDelivery(ledger: Ledger, { folder }: Offer): Promise<boolean> {
  return (await ledger.run<number | null>(DELIVER, [folder])) === 1;
}
