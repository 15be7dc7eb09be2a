// A worker's side of reading a submission's files.
import { release } from '@calfarm/core';
import { readPart, type TaskRunner } from '@calfarm/engine';
import { uploadedFiles } from '../datasets.ts';
import type { Farm } from '../farm.ts';
import { announceDelivery, takeOffer } from '../ledger/offers.ts';
import { removeIfStray } from '../store/collect.ts';
import { CONTENT_BLOB } from '../store/contents.ts';

/** Reads what is on offer, until nothing is. */
export async function readOffers(farm: Farm, runner: TaskRunner, stopping: AbortSignal): Promise<void> {
  const { ledger, blobs, logger } = farm;
  while (!stopping.aborted) {
    const offer = await takeOffer(ledger);
    if (!offer) return;
    const { folder, request } = offer;
    try {
      const packed = await readPart(runner, request, uploadedFiles(farm));
      await blobs.write(folder, CONTENT_BLOB, packed, true);
      release(packed);
      logger.debug({ folder, sources: request.sources.length }, 'read files for the API');
    } catch (error) {
      // If the files are at fault, the API meets that too, and tells the user.
      logger.warn({ err: error }, 'left files for the API to read');
    }
    if (!(await announceDelivery(ledger, offer))) await removeIfStray(farm, folder);
  }
}
