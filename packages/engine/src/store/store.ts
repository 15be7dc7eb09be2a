import { lengthOf } from '@calfarm/core';
import { crc32 } from 'node:zlib';

/**
 * Where blobs are kept. A blob has a name within a folder, and folders are deleted whole. Both names are
 * made of letters, digits and hyphens. A reader never sees half of a blob. Any error means that the store cannot do
 * it now, and is taken to pass.
 */
export interface Store {
  /** Whether a blob that is written over may go on taking room. */
  keepsVersions?: boolean;
  /** Makes whatever must exist before the first write. */
  prepare(): Promise<void>;
  /** Replaces the blob with these pieces, end to end. With `durable`, it outlasts a loss of power. */
  write(folder: string, name: string, pieces: Uint8Array[], durable: boolean): Promise<void>;
  /** Adds to the end of a blob that nobody reads yet, and fails if that has gone. A store that cannot leaves this out. */
  append?(folder: string, name: string, pieces: Uint8Array[], durable: boolean): Promise<void>;
  /** All of it, or what it has of `part`. Null if there is no such blob. `shared` asks for shared memory, if that is free. */
  read(folder: string, name: string, part?: BlobPart, shared?: boolean): Promise<Uint8Array | null>;
  remove(folder: string): Promise<void>;
  folders(): Promise<string[]>;
}

export interface BlobPart {
  start: number;
  length: number;
}

// After a blob's bytes: their length as a double, their CRC-32, and the format's version.
const TRAILER_BYTES = 16;
const FORMAT_VERSION = 1;

export function trailer(length: number, checksum: number): Buffer {
  const bytes = Buffer.alloc(TRAILER_BYTES);
  bytes.writeDoubleLE(length);
  bytes.writeUInt32LE(checksum, 8);
  bytes.writeUInt32LE(FORMAT_VERSION, 12);
  return bytes;
}

export const checksumOf = (pieces: Uint8Array[], before = 0): number =>
  pieces.reduce((sum, piece) => (piece.length > 0 ? crc32(piece, sum) : sum), before);

/** A blob's pieces as they are stored. */
export const seal = (pieces: Uint8Array[]): Uint8Array[] => [
  ...pieces,
  trailer(lengthOf(pieces), checksumOf(pieces)),
];

/** Null if it is damaged. */
export function unseal(stored: Uint8Array): Uint8Array | null {
  const bytes = stored.subarray(0, Math.max(0, stored.length - TRAILER_BYTES));
  return trailer(bytes.length, checksumOf([bytes])).equals(stored.subarray(bytes.length)) ? bytes : null;
}
