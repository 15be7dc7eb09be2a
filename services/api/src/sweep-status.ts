import { isActive, readSweep, SWEEP_ID, type Store, type SweepRecord } from '@calfarm/shared';
import { HttpError } from './http/problems.ts';
import type { SweepStatus } from './wire.ts';

export const noSuchSweep = (): HttpError => new HttpError(404, 'There is no such sweep.');

export async function findSweep(store: Store, id: string): Promise<SweepRecord> {
  const sweep = SWEEP_ID.test(id) ? await readSweep(store, id) : null;
  if (!sweep) throw noSuchSweep();
  return sweep;
}

export function cellsPerSecond({
  startedAt,
  finishedAt,
  readAt,
  cellsDone,
  cellsDoneAtStart,
}: SweepRecord): number | null {
  if (startedAt === null || cellsDone === cellsDoneAtStart) return null;
  return (1000 * (cellsDone - cellsDoneAtStart)) / Math.max(1, (finishedAt ?? readAt) - startedAt);
}

export function statusOf(sweep: SweepRecord): SweepStatus {
  const { id, name, study, state, cellsDone, cells, error } = sweep;
  const rate = cellsPerSecond(sweep);
  const time = (ms: number | null): string | null => (ms === null ? null : new Date(ms).toISOString());
  return {
    id,
    // A blank name would leave nothing to click on in a list.
    name: name?.trim() ? name : null,
    study,
    state,
    progress: {
      cellsDone,
      cellsTotal: cells,
      cellsPerSecond: rate,
      secondsLeft: rate && isActive(sweep) ? (cells - cellsDone) / rate : null,
    },
    waitingFor:
      isActive(sweep) && sweep.threads === 0
        ? `No worker has the study ${study} (version ${sweep.studyVersion}).`
        : null,
    error,
    createdAt: new Date(sweep.createdAt).toISOString(),
    startedAt: time(sweep.startedAt),
    finishedAt: time(sweep.finishedAt),
  };
}
