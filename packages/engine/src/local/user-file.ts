// Reads a user's file, or standard input for `-`. One that is too large is refused before it is in memory.
import { InputError, release, sha256 } from '@calfarm/core';
import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { setImmediate as yieldToOthers } from 'node:timers/promises';

// Reading less takes less time than handing the calls to another thread does.
const PIECE_BYTES = 2 ** 20;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function refuse(error: unknown, file: string, field?: string): never {
  const { code = '', message } = error as NodeJS.ErrnoException;
  throw new InputError(
    `cannot read ${file === '-' ? 'standard input' : file}: ${FILE_FAULTS[code] ?? message}`,
    field,
  );
}

/** Null for a pipe, which does not tell its size and can be read only once. */
function sizeOf(file: string, maxBytes: number): number | null {
  const stats = file === '-' ? null : statSync(file);
  if (!stats?.isFile()) return null;
  if (stats.size > maxBytes) throw new Error(`it has ${stats.size} bytes and the limit is ${maxBytes}`);
  return stats.size;
}

async function readPipe(file: string, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (file === '-'
    ? process.stdin
    : createReadStream(file)) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw new Error(`it is over the limit of ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readUserFile(file: string, maxBytes: number, field?: string): Promise<Buffer> {
  try {
    const size = sizeOf(file, maxBytes);
    if (size === null) return await readPipe(file, maxBytes);
    if (size > PIECE_BYTES) return await readFile(file);
    await yieldToOthers();
    return readFileSync(file);
  } catch (error) {
    refuse(error, file, field);
  }
}

/** Gives a file's SHA-256, and what to keep of it. */
export type FileOpener<File> = (file: string, maxBytes: number, field: string) => Promise<[string, File]>;

export const holdWhole: FileOpener<Buffer> = async (file, maxBytes, field) => {
  const bytes = await readUserFile(file, maxBytes, field);
  return [sha256(bytes), bytes];
};

/** A file that is read again when it is needed, without what has been appended since. It may have changed. */
export interface FileOnDisk {
  length: number;
  /** In a buffer of its own. */
  read(start: number, length: number): Uint8Array;
}

/** Each lasts until the next is asked for. */
function* piecesOf({ length, read }: FileOnDisk): Generator<Uint8Array> {
  for (let start = 0; start < length; start += PIECE_BYTES) {
    const piece = read(start, Math.min(PIECE_BYTES, length - start));
    yield piece;
    release(piece);
  }
}

function readExactly(file: string, start: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  const descriptor = openSync(file, 'r');
  try {
    for (let filled = 0, more; filled < length; filled += more) {
      more = readSync(descriptor, bytes, filled, length - filled, start + filled);
      if (more === 0) throw new Error('it has become shorter during this run');
    }
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

/** Only a pipe's bytes are held. */
export const leaveOnDisk: FileOpener<FileOnDisk> = async (file, maxBytes, field) => {
  const attempt = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      refuse(error, file, field);
    }
  };
  const size = attempt(() => sizeOf(file, maxBytes));
  // Some file systems make their files on demand, and give no size.
  const held = size ? null : await readUserFile(file, maxBytes, field);
  const opened: FileOnDisk = {
    length: held?.length ?? Number(size),
    read: (start, length) =>
      held ? Buffer.copyBytesFrom(held, start, length) : attempt(() => readExactly(file, start, length)),
  };
  const hash = createHash('sha256');
  for (const piece of piecesOf(opened)) hash.update(piece);
  return [hash.digest('hex'), opened];
};
