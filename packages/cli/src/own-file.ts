// A data file has no room for a mark of who wrote it, so its hash is noted in the user's state folder.
import { InputError, messageOf, sha256 } from '@calfarm/core';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { stateFolder } from './options.ts';

async function hashOf(file: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(fs.createReadStream(file), hash);
  return hash.digest('hex');
}

async function replaceIfOwn(file: string, pieces: Iterable<string>): Promise<void> {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  // Such as /dev/stdout.
  if (found && !found.isFile()) return pipeline(pieces, fs.createWriteStream(file));
  const target = path.join(fs.realpathSync(path.dirname(file)), path.basename(file));
  const note = path.join(stateFolder(), 'written', sha256(target));
  const noted = await fs.promises.readFile(note, 'utf8').catch(() => null);
  const old = found?.size ? await hashOf(file) : null;
  const isForeign = old !== null && old !== noted;
  const hash = createHash('sha256');
  function* hashed(): Generator<string> {
    for (const piece of pieces) {
      hash.update(piece);
      // Another's file is left alone, which is no fault if it has these very bytes.
      if (!isForeign) yield piece;
    }
  }
  await pipeline(hashed(), fs.createWriteStream(file, { flags: isForeign ? 'a' : 'w' }));
  const written = hash.digest('hex');
  if (isForeign && old !== written)
    throw new Error('it exists, and is not as calfarm wrote it. Delete it, or choose another --out.');
  await fs.promises
    .mkdir(path.dirname(note), { recursive: true, mode: 0o700 })
    .then(() => fs.promises.writeFile(note, written))
    // Without the note, the file is merely safe from the next run too.
    .catch(() => undefined);
}

/** Writes a file, unless one is there that this function did not write, or that was changed since. */
export async function writeOwnFile(file: string, pieces: Iterable<string>): Promise<void> {
  await replaceIfOwn(file, pieces).catch((error: unknown) => {
    throw new InputError(`Cannot write ${file}: ${messageOf(error)}`);
  });
}
