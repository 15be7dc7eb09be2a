import zlib from 'node:zlib';
import { compressors, decompressZstd } from 'hyparquet-compressors';
import { DataError } from '../data-error.ts';

type Codec = (packed: Uint8Array, size: number) => Uint8Array;
type NodeCodec = (packed: Uint8Array, options: zlib.ZlibOptions) => Uint8Array;

const bounded =
  (unpack: NodeCodec): Codec =>
  (packed, size) =>
    unpack(packed, { maxOutputLength: Math.max(size, 1), chunkSize: Math.max(size + 1, 64) });

/** From Node 22.15 on. */
const { zstdDecompressSync } = zlib as { zstdDecompressSync?: NodeCodec };
const zstdInto = decompressZstd as (packed: Uint8Array, output: Uint8Array) => Uint8Array;

const CODECS: Record<string, Codec | undefined> = {
  ...compressors,
  UNCOMPRESSED: (packed) => packed,
  GZIP: bounded(zlib.gunzipSync),
  BROTLI: bounded(zlib.brotliDecompressSync),
  ZSTD: zstdDecompressSync
    ? bounded(zstdDecompressSync)
    : (packed, size) => zstdInto(packed, new Uint8Array(size)),
  LZ4_FRAME: lz4Frame,
};

/** Exactly `size` bytes, or an error. */
export function decompress(codec: string, packed: Uint8Array, size: number): Uint8Array {
  const unpack = CODECS[codec];
  if (!unpack)
    throw new DataError(
      `The file is compressed with ${codec}, which is not read. Save it with snappy or zstd.`,
    );
  const bytes = unpack(packed, size);
  if (bytes.length !== size) throw new Error('a page unpacks to the wrong size');
  return bytes;
}

/** Collet, "LZ4 Frame Format Description". The blocks share one output, as each may refer to those before. */
function lz4Frame(packed: Uint8Array, size: number): Uint8Array {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const flags = packed[4];
  const output = new Uint8Array(size);
  let written = 0;
  for (let at = 7 + (flags & 8) + 4 * (flags & 1); view.getUint32(at, true) !== 0;) {
    const word = view.getInt32(at, true);
    const block = packed.subarray(at + 4, at + 4 + (word & 0x7fffffff));
    if (word < 0) output.set(block, written);
    written = word < 0 ? written + block.length : lz4Block(block, output, written);
    at += 4 + block.length + (flags & 16 ? 4 : 0);
  }
  return output.subarray(0, written);
}

function lz4Block(block: Uint8Array, output: Uint8Array, start: number): number {
  let at = 0;
  let to = start;
  const extended = (length: number): number => {
    for (let more = length === 15; more; more = block[at++] === 255) length += block[at];
    if (!(to + length <= output.length)) throw new Error('a block is too long');
    return length;
  };
  for (;;) {
    const token = block[at++];
    for (const end = to + extended(token >> 4); to < end;) output[to++] = block[at++];
    if (at >= block.length) return to;
    const distance = block[at++] | (block[at++] << 8);
    if (distance === 0 || distance > to) throw new Error('a block refers to nothing');
    for (const end = to + extended(token & 15) + 4; to < end; to++) output[to] = output[to - distance];
  }
}
