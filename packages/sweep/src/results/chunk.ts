// A chunk's results as bytes, little-endian: four uint32 (format version, cells, metrics, 0), one Float64
// column per metric with NaN for empty, then the failures as JSON: [[reason, [position, …]], …].
import { float64View } from '../bytes.ts';

const FORMAT_VERSION = 1;
const HEADER_BYTES = 16;

export interface Chunk {
  cells: number;
  /** Column after column: metric m of position p is at m · cells + p. */
  values: Float64Array;
  /** Reasons by position. */
  errors: Map<number, string>;
}

/** Where one value starts in an encoded chunk of `cells` cells. */
export function valueByteOffset(cells: number, metric: number, position: number): number {
  return HEADER_BYTES + (metric * cells + position) * Float64Array.BYTES_PER_ELEMENT;
}

export function encodeChunk({ cells, values, errors }: Chunk): Uint8Array {
  const positionsByReason = new Map<string, number[]>();
  for (const [position, reason] of [...errors].sort(([a], [b]) => a - b)) {
    const positions = positionsByReason.get(reason) ?? [];
    positionsByReason.set(reason, positions);
    positions.push(position);
  }
  const failures = Buffer.from(JSON.stringify([...positionsByReason]));
  const bytes = Buffer.allocUnsafeSlow(HEADER_BYTES + values.byteLength + failures.length);
  [FORMAT_VERSION, cells, values.length / cells, 0].forEach((word, i) => bytes.writeUInt32LE(word, 4 * i));
  float64View(bytes, HEADER_BYTES, values.length).set(values);
  failures.copy(bytes, HEADER_BYTES + values.byteLength);
  return bytes;
}

export function decodeChunk(encoded: Uint8Array): Chunk {
  const bytes = Buffer.from(encoded.buffer, encoded.byteOffset, encoded.length);
  const [formatVersion, cells, metrics] = [0, 4, 8].map((at) => bytes.readUInt32LE(at));
  if (formatVersion !== FORMAT_VERSION)
    throw new Error(`Results of format ${formatVersion} need a newer calfarm.`);
  const values = float64View(bytes, HEADER_BYTES, cells * metrics);
  const failures = JSON.parse(bytes.toString('utf8', HEADER_BYTES + values.byteLength)) as [
    string,
    number[],
  ][];
  const errors = new Map(
    failures.flatMap(([reason, positions]) => positions.map((at) => [at, reason] as const)),
  );
  return { cells, values, errors };
}
