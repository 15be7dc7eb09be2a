// The second thread of a process of users' code. It goes on while a cell holds the first, and ends the process, with
// all that it has started, when a limit is passed or the parent is gone. It is a script of its own, to start quickly.
import { readFileSync, writeSync } from 'node:fs';
import { Activity, type Stop, Watchdog } from '../threads/watchdog.ts';
import type { ProcessSettings } from './wire.ts';

// Node, calfarm and the young generation of the heap are not held against a study.
const RUNTIME_MEGABYTES = 128;
const LOOK_FOR_PARENT_MS = 200;

/** A pipe to the parent for lines of JSON. Unlike messages, they have left when the call returns. */
export const NOTES_FD = 4;

export const tellParent = (note: Partial<Stop>): void =>
  void writeSync(NOTES_FD, `${JSON.stringify(note)}\n`);

/** Each such process leads a group, in which are the processes that it starts. Windows has no groups. */
export function killGroup(pid: number): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** Only Linux tells. */
function bytesOfDescendants(pid: number | string): number {
  try {
    const children: string[] =
      readFileSync(`/proc/${pid}/task/${pid}/children`, 'latin1').match(/\d+/g) ?? [];
    return children.reduce((total, child) => {
      const kilobytes = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child}/status`, 'latin1'))?.[1] ?? 0;
      return total + 1024 * Number(kilobytes) + bytesOfDescendants(child);
    }, 0);
  } catch {
    return 0;
  }
}

export interface WatchData extends ProcessSettings {
  activity: SharedArrayBuffer;
}

export function watchProcess({ parent, limits, activity }: WatchData): void {
  const watchdog = new Watchdog(limits, {
    bytes: () => process.memoryUsage.rss() + bytesOfDescendants(process.pid),
    isTooMuch: (bytes) => bytes > (limits.maxThreadMegabytes + RUNTIME_MEGABYTES) * 2 ** 20,
  });
  watchdog.watch(new Activity(activity), (stop) => {
    try {
      tellParent(stop);
    } finally {
      killGroup(process.pid);
    }
  });
  setInterval(() => process.ppid === parent || killGroup(process.pid), LOOK_FOR_PARENT_MS);
}
