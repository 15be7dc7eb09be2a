// Writes and reads what ledger/holdings.ts keeps track of.
import { mapBounded } from '@calfarm/engine';
import { randomBytes } from 'node:crypto';
import type { Farm } from '../farm.ts';
import { findFolder, markLost, reserveFolders } from '../ledger/holdings.ts';

export const CONTENT_BLOB = 'bytes';
const WRITES_AT_ONCE = 16;

/** For each content, the folder that it was written to, or '' where the farm has it. A script must then hold them. */
export type Written = [content: string, folder: string][];

export const newFolder = (kind: string): string => `${kind}-${randomBytes(10).toString('hex')}`;

export async function writeContents(
  { ledger, blobs }: Farm,
  contents: [content: string, pieces: Uint8Array[]][],
): Promise<Written> {
  if (contents.length === 0) return [];
  const folders = await reserveFolders(
    ledger,
    contents.map(([content]) => [content, newFolder(content.split(':')[0])]),
  );
  return mapBounded(contents.entries(), WRITES_AT_ONCE, async ([i, [content, pieces]]) => {
    if (folders[i]) await blobs.write(folders[i], CONTENT_BLOB, pieces, true);
    return [content, folders[i]];
  });
}

/** Null if the farm does not have it, or no longer whole. */
export async function readContent(
  { ledger, blobs }: Farm,
  content: string,
  shared = false,
): Promise<Uint8Array | null> {
  const folder = await findFolder(ledger, content);
  const bytes = folder ? await blobs.read(folder, CONTENT_BLOB, shared) : null;
  if (folder && !bytes) await markLost(ledger, content, folder);
  return bytes;
}
