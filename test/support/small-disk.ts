import { spawnSync } from 'node:child_process';
import { startProcess } from './processes.ts';
import { until } from './scope.ts';

/** It takes Linux, and the right to make a user namespace. */
export const lacksSmallDisk =
  spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'disk', '/tmp']).status !== 0;
if (lacksSmallDisk)
  console.warn('Skipping the tests of a full or read-only disk: `unshare -rm` cannot mount here.');

/** A real file system of a few megabytes, which a process of its own has mounted and which ends with that. */
export async function startSmallDisk(scope, megabytes) {
  const place = scope.folder();
  const script = `mount -t tmpfs -o size=${megabytes}m disk "$0" && echo mounted && exec sleep infinity`;
  const { pid, output } = startProcess(scope, 'unshare', ['-rm', 'sh', '-c', script, place]);
  await until(() => output.stdout.includes('mounted'));
  const inside = ['-t', String(pid), '-U', '-m', '--preserve-credentials'];
  return {
    folder: `/proc/${pid}/root${place}`,
    /** It is refused while a file is open for writing. */
    remount: (option) =>
      until(() => spawnSync('nsenter', [...inside, 'mount', '-o', `remount,${option}`, place]).status === 0),
  };
}
