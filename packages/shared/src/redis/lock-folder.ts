import { InputError, messageOf } from '@calfarm/core';
import fs from 'node:fs';
import path from 'node:path';

function isAnotherProcess(pid: number): boolean {
  try {
    // In a container each start has the same id, so our own is an earlier start's.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Claims a folder for this process, making it if need be. Returns the function that lets it go. */
export function lockFolder(folder: string): () => void {
  const file = path.join(folder, 'serve.pid');
  const holder = fs.existsSync(file) ? Number(fs.readFileSync(file, 'utf8')) : null;
  if (holder !== null && isAnotherProcess(holder)) {
    throw new InputError(
      `Process ${holder} already serves ${folder}. Stop it, pass another --state-dir, or delete ${file} if it is not calfarm.`,
    );
  }
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (holder !== null) fs.rmSync(file);
    fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
  } catch (error) {
    throw new InputError(`Cannot keep state in ${folder}: ${messageOf(error)}`);
  }
  return () => fs.rmSync(file, { force: true });
}
