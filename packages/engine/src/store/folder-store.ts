import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Store } from './store.ts';

const WRITE_TRIES = 8;

export const isAbsent = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';

async function withFile<T>(
  file: string,
  flags: string | number,
  use: (handle: fs.FileHandle) => Promise<T>,
): Promise<T> {
  const handle = await fs.open(file, flags);
  return use(handle).finally(() => handle.close());
}

const writeFile = (
  file: string,
  flags: string | number,
  pieces: Uint8Array[],
  durable: boolean,
): Promise<void> =>
  withFile(file, flags, async (handle) => {
    let { bytesWritten: skipped } = await handle.writev(pieces);
    // writev reports a full disk only as a short write. Writing the rest names the cause.
    for (const piece of pieces) {
      if (skipped < piece.length) await handle.writeFile(piece.subarray(skipped));
      skipped = Math.max(0, skipped - piece.length);
    }
    if (durable) await handle.sync();
  });

const sync = (folder: string): Promise<void> =>
  process.platform === 'win32' ? Promise.resolve() : withFile(folder, 'r', (handle) => handle.sync());

/** Only `prepare` makes `root`, so a disk that is not mounted is an outage, and is neither written to nor taken for empty. */
export function folderStore(root: string): Store {
  // Writes that end while one sync runs share the next.
  let running = Promise.resolve();
  let next: Promise<void> | undefined;
  const syncRoot = (): Promise<void> =>
    (next ??= running.then(() => {
      const syncing = sync(root);
      running = syncing.catch(() => undefined);
      next = undefined;
      return syncing;
    }));
  return {
    prepare: async () => void (await fs.mkdir(root, { recursive: true })),
    async write(folder, name, pieces, durable) {
      const place = path.join(root, folder);
      const draft = path.join(place, `.${randomBytes(8).toString('hex')}`);
      // The folder is not there at first, and may be deleted at any moment, as with its sweep.
      for (let tries = 1; ; tries++) {
        try {
          await writeFile(draft, 'wx', pieces, durable);
          await fs.rename(draft, path.join(place, name));
          if (durable) await Promise.all([sync(place), syncRoot()]);
          return;
        } catch (error) {
          if (!isAbsent(error) || tries === WRITE_TRIES) {
            await fs.rm(draft, { force: true }).catch(() => undefined);
            throw error;
          }
        }
        await fs
          .mkdir(place)
          .catch((fault: NodeJS.ErrnoException) => fault.code === 'EEXIST' || Promise.reject(fault));
      }
    },
    async append(folder, name, pieces, durable) {
      const place = path.join(root, folder);
      await writeFile(path.join(place, name), fs.constants.O_WRONLY | fs.constants.O_APPEND, pieces, durable);
      if (durable) await Promise.all([sync(place), syncRoot()]);
    },
    read: (folder, name, part, shared) =>
      withFile(path.join(root, folder, name), 'r', async (handle) => {
        const { start, length } = part ?? { start: 0, length: (await handle.stat()).size };
        const bytes = shared ? Buffer.from(new SharedArrayBuffer(length)) : Buffer.allocUnsafeSlow(length);
        for (let filled = 0; ;) {
          const { bytesRead } = await handle.read(bytes, filled, length - filled, start + filled);
          if ((filled += bytesRead) === length || bytesRead === 0) return bytes.subarray(0, filled);
        }
      }).catch(async (error: unknown) => {
        if (!isAbsent(error)) throw error;
        await fs.access(root);
        return null;
      }),
    async remove(folder) {
      await fs.access(root);
      await fs.rm(path.join(root, folder), { recursive: true, force: true, maxRetries: 3 });
    },
    folders: () => fs.readdir(root),
  };
}
