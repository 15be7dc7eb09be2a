import type { Entry, ZipFile } from 'yauzl';
import { DataError, UnpackError } from '../data-error.ts';
import { count } from '../wording.ts';
import type { SizeLimit } from './sheet.ts';

/** Past this, a gzip stream is measured before any more of it is kept. */
const MOST_UNMEASURED_BYTES = 1 << 25;
const MOST_ENTRIES = 20_000;
const STORED = 0;
const DEFLATED = 8;

export function checkSize(bytes: number, { maxBytes }: SizeLimit): void {
  if (bytes <= maxBytes) return;
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : count(maxBytes, 'byte');
  throw new DataError(`The file is too large: unpacked, it is over the limit of ${limit}.`);
}

/** The refusal for whatever a decoder threw. */
export const damaged = (kind: string, error: unknown): DataError =>
  error instanceof DataError
    ? error
    : new UnpackError(`The ${kind} file is damaged or cut short (${(error as Error).message}).`);

async function unlessDamaged<T>(kind: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw damaged(kind, error);
  }
}

/** A bomb costs little memory: it is counted up to the limit, not kept. */
export async function gunzip(bytes: Uint8Array, limits: SizeLimit): Promise<Uint8Array> {
  const { createGunzip } = await import('node:zlib');
  const unpacked = (): AsyncIterable<Buffer> => createGunzip({ chunkSize: 1 << 20 }).end(bytes);
  return unlessDamaged('gzip', async () => {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of unpacked()) {
      checkSize((size += chunk.length), limits);
      if (size <= MOST_UNMEASURED_BYTES) chunks.push(chunk);
    }
    return size <= MOST_UNMEASURED_BYTES ? Buffer.concat(chunks) : collect(unpacked(), size);
  });
}

async function collect(chunks: AsyncIterable<Buffer>, size: number): Promise<Uint8Array> {
  const whole = Buffer.allocUnsafe(size);
  let at = 0;
  for await (const chunk of chunks) at += chunk.copy(whole, at);
  return whole;
}

/** A zip archive's files by path, each unpacked when it is asked for. */
export type Archive = Map<string, () => Promise<Uint8Array>>;

/** The limit is checked on the declared sizes, and yauzl stops a file as soon as it outgrows its own. */
export async function openArchive(bytes: Uint8Array, limits: SizeLimit): Promise<Archive> {
  const [{ default: yauzl }, { promisify }] = await Promise.all([import('yauzl'), import('node:util')]);
  return unlessDamaged('zip', async () => {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const zip = await promisify<Buffer, ZipFile>(yauzl.fromBuffer)(buffer);
    if (zip.entryCount > MOST_ENTRIES)
      throw new DataError(`The archive holds over ${count(MOST_ENTRIES, 'file')}.`);
    const entries: Entry[] = [];
    await new Promise((resolve, reject) => {
      zip
        .on('entry', (entry: Entry) => entries.push(entry))
        .on('end', resolve)
        .on('error', reject);
    });
    checkSize(
      entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0),
      limits,
    );
    return new Map(
      entries.map((entry) => [entry.fileName, () => unlessDamaged('zip', () => readEntry(zip, entry))]),
    );
  });
}

async function readEntry(zip: ZipFile, entry: Entry): Promise<Uint8Array> {
  if (entry.isEncrypted()) throw new UnpackError('The archive needs a password. Unpack it first.');
  if (![STORED, DEFLATED].includes(entry.compressionMethod))
    throw new UnpackError('The archive is compressed by a method other than Deflate. Unpack it first.');
  const chunks = await new Promise<AsyncIterable<Buffer>>((resolve, reject) => {
    zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(stream)));
  });
  const [bytes, { crc32 }] = await Promise.all([
    collect(chunks, entry.uncompressedSize),
    import('node:zlib'),
  ]);
  // yauzl leaves this to its caller.
  if (crc32(bytes) !== entry.crc32) throw new Error('a checksum is wrong');
  return bytes;
}
