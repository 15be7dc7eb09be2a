import { deleteDataset, deleteSweep, readExpired, repeat, type Farm } from '@calfarm/shared';

const DAY_MS = 86_400_000;
const LOOK_EVERY_MS = 60_000;

/** Deletes sweeps that finished, and datasets that were last used, more than `days` ago. */
export function enforceRetention(farm: Farm, days: number, signal: AbortSignal): void {
  const deleteExpired = async (): Promise<void> => {
    const { sweeps, datasets } = await readExpired(farm.db, days * DAY_MS);
    for (const sweep of sweeps) {
      await deleteSweep(farm, sweep);
      farm.logger.info({ sweep }, 'deleted a sweep past its retention');
    }
    for (const id of datasets) await deleteDataset(farm, id);
    if (sweeps.length + datasets.length > 0) await deleteExpired();
  };
  repeat(Math.max(500, Math.min(days * DAY_MS, LOOK_EVERY_MS)), signal, deleteExpired, farm.logFault);
}
