import { readFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const MAX_THREADS = 1024;

function readWords(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').trim().split(/\s+/);
  } catch {
    return [];
  }
}

/** The cores that this process may use. Node 20 counts the host's, even in a container with a CPU quota. */
export function usableCores(cgroupFolder = '/sys/fs/cgroup'): number {
  const [quota, period] = [
    ...readWords(path.join(cgroupFolder, 'cpu.max')),
    ...readWords(path.join(cgroupFolder, 'cpu', 'cpu.cfs_quota_us')),
    ...readWords(path.join(cgroupFolder, 'cpu', 'cpu.cfs_period_us')),
  ].map(Number);
  // No quota is "max" in cgroup v2 and −1 in v1.
  return Math.min(os.availableParallelism(), quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity);
}
