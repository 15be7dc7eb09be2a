// Plain data with typed arrays and maps, as bytes. Layout: two uint32 (format version, the JSON's length), the JSON,
// and then the arrays, each from a multiple of 8 bytes.
import { lengthOf } from './bytes.ts';

const FORMAT_VERSION = 1;
const HEADER_BYTES = 8;
// Marks what JSON cannot hold.
const TAG = '\0';

const ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
type ArrayName = keyof typeof ARRAYS;

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** The pieces, end to end, are what `pack` gives. The arrays are not copied. */
export function packInPieces(data: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  let arrayBytes = 0;
  const text = JSON.stringify(data, function (this: Record<string, unknown>, key, value: unknown) {
    // A Buffer has by now been turned into its JSON, which takes long. A plain Uint8Array has not.
    const given = this[key];
    if (typeof given === 'number' && (!Number.isFinite(given) || Object.is(given, -0)))
      return { [TAG]: ['number', given === 0 ? '-0' : String(given)] };
    if (given instanceof Map) return { [TAG]: ['Map', [...given]] };
    if (!ArrayBuffer.isView(given)) return value;
    const name = Object.keys(ARRAYS).find((each) => given instanceof ARRAYS[each as ArrayName]);
    if (!name) throw new TypeError(`a ${given.constructor.name} cannot be stored`);
    const at = arrayBytes;
    arrays.push(new Uint8Array(given.buffer, given.byteOffset, given.byteLength));
    if (given.byteLength % 8 > 0) arrays.push(new Uint8Array(8 - (given.byteLength % 8)));
    arrayBytes += aligned(given.byteLength);
    return { [TAG]: [name, at, given.byteLength] };
  });
  const textBytes = Buffer.byteLength(text);
  const head = Buffer.alloc(aligned(HEADER_BYTES + textBytes));
  head.writeUInt32LE(FORMAT_VERSION);
  head.writeUInt32LE(textBytes, 4);
  head.write(text, HEADER_BYTES);
  return [head, ...arrays];
}

/** In a buffer of its own. */
export function pack(data: unknown): Uint8Array {
  const pieces = packInPieces(data);
  const bytes = Buffer.allocUnsafeSlow(lengthOf(pieces));
  let end = 0;
  for (const piece of pieces) bytes.set(piece, (end += piece.length) - piece.length);
  return bytes;
}

/** The arrays are views of `packed` where it is aligned. */
export function unpack<T>(packed: Uint8Array): T {
  const { buffer, byteOffset, length } = packed.byteOffset % 8 === 0 ? packed : new Uint8Array(packed);
  const bytes = Buffer.from(buffer, byteOffset, length);
  if (bytes.readUInt32LE() !== FORMAT_VERSION)
    throw new Error(`Data of format ${bytes.readUInt32LE()} needs a newer calfarm.`);
  const textEnd = HEADER_BYTES + bytes.readUInt32LE(4);
  // As a reviver, this would make JSON.parse several times slower.
  const revive = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const fields = value as Record<string, unknown>;
    if (Array.isArray(value)) return value.map(revive);
    if (!fields[TAG]) {
      for (const key in fields) fields[key] = revive(fields[key]);
      return fields;
    }
    const [name, content, size] = fields[TAG] as [string, unknown, number];
    if (name === 'number') return Number(content);
    if (name === 'Map') return new Map(revive(content) as [unknown, unknown][]);
    const Type = ARRAYS[name as ArrayName];
    return new Type(
      buffer as ArrayBuffer,
      byteOffset + aligned(textEnd) + Number(content),
      size / Type.BYTES_PER_ELEMENT,
    );
  };
  return revive(JSON.parse(bytes.toString('utf8', HEADER_BYTES, textEnd))) as T;
}
