import { formatCount, VERSION } from '@calfarm/core';
import { progressOf } from '@calfarm/engine';
import { type Database, isActive, readSweep, SWEEP_ID, type SweepRecord } from '@calfarm/shared';
import { HttpError } from './http/problems.ts';
import type { SweepStatus } from '@calfarm/wire';

// Sweeps that share a thread wait for each other's jobs, which is not worth telling.
const LONG_WAIT_MS = 3000;

export const noSuchSweep = (): HttpError => new HttpError(404, 'There is no such sweep.');

export async function findSweep(db: Database, id: string): Promise<SweepRecord> {
  const sweep = SWEEP_ID.test(id) ? await readSweep(db, id) : null;
  if (!sweep) throw noSuchSweep();
  return sweep;
}

export function refuseUnfinished({ state }: SweepRecord, hint = ''): void {
  if (state !== 'completed')
    throw new HttpError(409, `The sweep has not completed: its state is ${state}.${hint}`);
}

function cellsPerSecond({
  startedAt,
  finishedAt,
  readAt,
  cellsDone,
  cellsDoneAtStart,
}: SweepRecord): number | null {
  if (startedAt === null || cellsDone === cellsDoneAtStart) return null;
  return (1000 * (cellsDone - cellsDoneAtStart)) / Math.max(1, (finishedAt ?? readAt) - startedAt);
}

function secondsRun({
  startedAt,
  finishedAt,
  readAt,
  earlierMs,
  cellsDoneAtStart,
}: SweepRecord): number | null {
  // Releases before 0.6.0 kept no time from before a retry.
  if (earlierMs === null && (startedAt === null || cellsDoneAtStart > 0)) return null;
  return ((earlierMs ?? 0) + (startedAt === null ? 0 : (finishedAt ?? readAt) - startedAt)) / 1000;
}

function waitingFor({
  threads,
  study,
  studyVersion,
  fingerprint,
  node,
  release,
  sent,
  state,
  cellsDone,
  knownCells,
  trouble,
  workerFault,
}: SweepRecord): string | null {
  if (trouble || threads > 0) return trouble;
  if (workerFault) return `No worker can run its code. ${workerFault}`;
  // One that has not begun moves to any version that has workers.
  const worker =
    node && (state === 'running' || cellsDone + knownCells > 0) ? `worker on Node ${node}` : 'worker';
  const code = `the study ${study} (version ${studyVersion}${fingerprint ? `, code ${fingerprint}` : ''})`;
  const need = `${sent ? '--allow-code, or ' : ''}${code}`;
  if (release === VERSION)
    return `No ${worker} has ${need}. Only workers of calfarm ${release} may compute it.`;
  return `It was begun by ${release ? `calfarm ${release}` : 'an earlier release'}, of which no worker can take it. It starts over once an API and a worker of calfarm ${VERSION} have ${need}.`;
}

function waitingForThread({ threads, jobsBegun, movedAt, readAt }: SweepRecord): string | null {
  if (jobsBegun > 0 || readAt - movedAt < LONG_WAIT_MS) return null;
  return `It waits for a free thread. The workers that can compute it have ${formatCount(threads, 'thread')}, busy with other sweeps.`;
}

export function statusOf(sweep: SweepRecord): SweepStatus {
  const { id, name, study, fingerprint, node, owner, state, cellsDone, cells, error } = sweep;
  const { shareDone, secondsLeft } = progressOf(sweep, (sweep.readAt - (sweep.startedAt ?? 0)) / 1000);
  const time = (ms: number | null): string | null => (ms === null ? null : new Date(ms).toISOString());
  return {
    id,
    // A blank name would leave nothing to click on in a list.
    name: name?.trim() ? name : null,
    study,
    data: sweep.data,
    fingerprint,
    node,
    release: sweep.release,
    restarts: sweep.restarts,
    owner,
    state,
    progress: {
      cellsDone,
      cellsTotal: cells,
      cellsReused: sweep.knownCells,
      cellsFaulty: sweep.faults.cells,
      groupsDone: sweep.groupsDone,
      groupsTotal: sweep.groups,
      shareDone: state === 'completed' ? 1 : shareDone,
      cellsPerSecond: cellsPerSecond(sweep),
      secondsRun: secondsRun(sweep),
      secondsLeft: state === 'running' ? secondsLeft : null,
    },
    waitingFor: isActive(sweep) ? (waitingFor(sweep) ?? waitingForThread(sweep)) : null,
    error,
    retryMayHelp: state === 'cancelled' || (state === 'failed' && !sweep.failsAgain),
    createdAt: new Date(sweep.createdAt).toISOString(),
    startedAt: time(sweep.startedAt),
    finishedAt: time(sweep.finishedAt),
  };
}
