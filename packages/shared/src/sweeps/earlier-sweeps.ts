import { chunksOf, locateCell } from '@calfarm/core';
import { type Candidate, cellSecondsOf, type ChunkReader, isWorthReusing } from '@calfarm/engine';
import type { Farm } from '../farm.ts';
import { readRecentSweeps } from '../ledger/read-sweeps.ts';
import { queueName, type QueueTerms } from '../queue/queue-names.ts';
import { BLOB_NAMES } from './blob-names.ts';
import type { SweepOpener } from './open-sweeps.ts';
import type { StoredSweep } from './stored-sweep.ts';

/** What is damaged is left out, not mended: the new sweep's workers compute it. */
async function* storedChunks(sweep: StoredSweep): AsyncGenerator<ChunkReader> {
  const { plan, farm, folder } = sweep;
  for await (const piece of sweep.pieces({ first: 0, end: plan.cells })) {
    const { group, offset } = locateCell(plan, piece.first);
    if (!plan.spec.keep || !plan.cutting.digests) {
      for (const chunk of chunksOf(plan, piece))
        yield { ...chunk, read: () => farm.blobs.read(folder, BLOB_NAMES.chunk(chunk)) };
    } else if (offset === 0)
      yield { ...sweep.groupRange(group), read: () => farm.blobs.read(folder, BLOB_NAMES.kept(group)) };
  }
}

/** Recent sweeps of the same code and version of Node, whoever owns them, that are worth reading. Newest first. */
export async function* earlierSweeps(
  farm: Farm,
  terms: QueueTerms,
  openSweep: SweepOpener,
): AsyncGenerator<Candidate> {
  const code = queueName({ ...terms, owner: undefined, sent: false });
  for (const { id, pace, cellsDone, knownCells } of await readRecentSweeps(farm.ledger, code)) {
    if (knownCells === 0 && !isWorthReusing(pace.cellSeconds / pace.cells, cellsDone)) continue;
    const sweep = await openSweep(id);
    yield {
      plan: sweep.plan,
      cellSeconds: cellSecondsOf(sweep.plan, pace),
      chunks: () => storedChunks(sweep),
    };
  }
}
