// A group's data as bytes, so that threads share it and a farm stores it without reading the file again.
// Layout: a uint32 with the header's length, the JSON header, padding to 8 bytes, then the Float64 columns.
import { float64View, sha256 } from '@calfarm/core';
import type { MarketData } from '@calfarm/market-data';

const FORMAT_VERSION = 1;

interface Header {
  formatVersion: number;
  fields: Record<string, unknown>;
  columns: [name: string, length: number][];
}

export interface Input {
  hash: string;
  bytes: Uint8Array;
}

/** What data is a view of. */
const origins = new WeakMap<object, Input>();

function headerOf({ buffer, byteOffset, length }: Uint8Array): Buffer {
  const bytes = Buffer.from(buffer, byteOffset, length);
  return bytes.subarray(4, 4 + bytes.readUInt32LE());
}

export const inputOf = (bytes: Uint8Array): Input => ({ hash: sha256(bytes), bytes });

const columnsStart = (headerBytes: number): number => Math.ceil((4 + headerBytes) / 8) * 8;

export function encodeInput(data: MarketData): Input {
  const entries = Object.entries(data);
  const columns = entries.filter(
    (entry): entry is [string, Float64Array] => entry[1] instanceof Float64Array,
  );
  const header: Header = {
    formatVersion: FORMAT_VERSION,
    fields: Object.fromEntries(entries.filter(([, value]) => !(value instanceof Float64Array))),
    columns: columns.map(([name, column]) => [name, column.length]),
  };
  const json = Buffer.from(JSON.stringify(header));
  const origin = origins.get(data);
  if (origin && headerOf(origin.bytes).equals(json)) return origin;
  let at = columnsStart(json.length);
  const bytes = Buffer.alloc(columns.reduce((end, [, column]) => end + column.byteLength, at));
  bytes.writeUInt32LE(json.length);
  json.copy(bytes, 4);
  for (const [, column] of columns) {
    float64View(bytes, at, column.length).set(column);
    at += column.byteLength;
  }
  return inputOf(new Uint8Array(bytes.buffer));
}

export function decodeInput(bytes: Uint8Array): MarketData {
  const header = headerOf(bytes);
  const { formatVersion, fields, columns } = JSON.parse(header.toString()) as Header;
  if (formatVersion !== FORMAT_VERSION)
    throw new Error(`Data of format ${formatVersion} needs a newer calfarm.`);
  let at = columnsStart(header.length);
  for (const [name, length] of columns) {
    fields[name] = float64View(bytes, at, length);
    at += length * Float64Array.BYTES_PER_ELEMENT;
  }
  return fields as unknown as MarketData;
}

/** Unless the data is changed, encoding it gives this input again, at no cost. */
export function reopenInput(input: Input): MarketData {
  const data = decodeInput(input.bytes);
  origins.set(data, input);
  return data;
}
