// Doubles are written as they lie in memory. hyparquet-writer's ParquetWriter goes value by value and
// takes about 20 times as long, so only its encoders of page headers and metadata are used.
import type { Value } from '@calfarm/core';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import type { ResultColumn } from './chunk-columns.ts';

export type ColumnType = 'DOUBLE' | 'INT64' | 'BOOLEAN' | 'BYTE_ARRAY';

/** Gathers one column's share of a row group, and encodes it. */
class ColumnChunk {
  /** NaN for null. For text, indexes into the dictionary. */
  readonly #values: Float64Array;
  #length = 0;
  #dictionary = new Map<string, number>();

  constructor(
    readonly type: ColumnType,
    mostRows: number,
  ) {
    this.#values = new Float64Array(mostRows);
  }

  add({ values, labels }: ResultColumn, start: number, end: number): void {
    const room = this.#values.subarray(this.#length, (this.#length += end - start));
    if (labels?.length === 1) return void room.fill(this.#stored(labels[0]));
    room.set(values.subarray(start, end));
    if (!labels) return;
    for (let row = 0, label = NaN, stored = NaN; row < room.length; row++) {
      if (room[row] !== label) stored = this.#stored(labels[(label = room[row])]);
      room[row] = stored;
    }
  }

  /** The dictionary page, if the column has one, and the data page. The chunk is then empty again. */
  take(): { dictionary: Uint8Array[]; data: Uint8Array[] } {
    const rows = this.#length;
    const levels = new ByteWriter();
    const values = takeNulls(this.#values.subarray(0, rows), levels);
    const texts = [...this.#dictionary.keys()];
    [this.#length, this.#dictionary] = [0, new Map()];
    const isText = this.type === 'BYTE_ARRAY';
    const header = {
      num_values: rows,
      encoding: isText ? 'RLE_DICTIONARY' : 'PLAIN',
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    } as const;
    const data = page({ type: 'DATA_PAGE', data_page_header: header }, [
      ...withLength(bytesOf(levels)),
      ENCODERS[this.type](values),
    ]);
    if (!isText) return { dictionary: [], data };
    const entries = texts.flatMap((text) => withLength(Buffer.from(text)));
    const dictionaryHeader = { num_values: texts.length, encoding: 'PLAIN' } as const;
    return {
      dictionary: page({ type: 'DICTIONARY_PAGE', dictionary_page_header: dictionaryHeader }, [
        Buffer.concat(entries),
      ]),
      data,
    };
  }

  #stored(label: Value | null): number {
    if (label === null) return NaN;
    if (this.type !== 'BYTE_ARRAY') return Number(label);
    const dictionary = this.#dictionary;
    const text = String(label);
    return dictionary.get(text) ?? dictionary.set(text, dictionary.size).size - 1;
  }
}

const bytesOf = (writer: ByteWriter): Uint8Array => new Uint8Array(writer.getBuffer());

function withLength(bytes: Uint8Array): Uint8Array[] {
  return [new Uint8Array(Uint32Array.of(bytes.length).buffer), bytes];
}

type PageHeader = Parameters<typeof writePageHeader>[1];

function page(header: Omit<PageHeader, `${string}_size`>, body: Uint8Array[]): Uint8Array[] {
  const size = body.reduce((sum, { length }) => sum + length, 0);
  const writer = new ByteWriter();
  writePageHeader(writer, { ...header, uncompressed_page_size: size, compressed_page_size: size });
  return [bytesOf(writer), ...body];
}

function endOfRun(values: Float64Array, start: number): number {
  const isNull = Number.isNaN(values[start]);
  let end = start;
  while (end < values.length && Number.isNaN(values[end]) === isNull) end++;
  return end;
}

/** Closes the gaps in `values`, and writes the runs of rows with and without a value. */
function takeNulls(values: Float64Array, levels: ByteWriter): Float64Array {
  let kept = 0;
  for (let start = 0, end: number; start < values.length; start = end) {
    const isNull = Number.isNaN(values[start]);
    if (start === 0 && !values.includes(NaN)) end = values.length;
    else end = endOfRun(values, start);
    levels.appendVarInt(2 * (end - start));
    levels.appendUint8(Number(!isNull));
    if (isNull) continue;
    if (kept < start) values.copyWithin(kept, start, end);
    kept += end - start;
  }
  return values.subarray(0, kept);
}

/** A row group has fewer texts than this many bits can count. */
const INDEX_BITS = 24;

/** What they give is a view of `values` where that can be. */
const ENCODERS: Record<ColumnType, (values: Float64Array) => Uint8Array> = {
  DOUBLE: (values) => new Uint8Array(values.buffer, 0, values.byteLength),
  INT64(values) {
    const halves = new Int32Array(values.buffer, 0, 2 * values.length);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      halves[2 * i] = value;
      halves[2 * i + 1] = Math.floor(value / 2 ** 32);
    }
    return new Uint8Array(values.buffer, 0, values.byteLength);
  },
  BOOLEAN(values) {
    const bits = new Uint8Array(Math.ceil(values.length / 8));
    for (let i = 0; i < values.length; i++) bits[i >> 3] |= values[i] << (i & 7);
    return bits;
  },
  BYTE_ARRAY(indexes) {
    const writer = new ByteWriter();
    writer.appendUint8(INDEX_BITS);
    for (let start = 0, end = 0; start < indexes.length; start = end) {
      while (indexes[end] === indexes[start]) end++;
      writer.appendVarInt(2 * (end - start));
      for (let shift = 0; shift < INDEX_BITS; shift += 8) writer.appendUint8((indexes[start] >> shift) & 255);
    }
    return bytesOf(writer);
  },
};

type Metadata = Parameters<typeof writeMetadata>[1];

/** Takes the next piece of a file. The piece's memory is used again once the promise has settled. */
export type Sink = (bytes: Uint8Array) => Promise<unknown>;

const MAGIC = 'PAR1';
const ROW_GROUP = { rows: 1 << 17, values: 1 << 21 };

/** Streams a Parquet file. Row groups have a fixed size, so the bytes do not depend on how the rows arrive. */
export class ParquetWriter {
  readonly #chunks: ColumnChunk[];
  readonly #groupRows: number;
  readonly #groups: Metadata['row_groups'] = [];
  #rows = 0;
  #offset = 0;

  constructor(
    private readonly columns: { name: string; type: ColumnType }[],
    private readonly sink: Sink,
  ) {
    this.#groupRows = Math.min(ROW_GROUP.rows, Math.ceil(ROW_GROUP.values / columns.length));
    this.#chunks = columns.map(({ type }) => new ColumnChunk(type, this.#groupRows));
  }

  async add(columns: ResultColumn[]): Promise<void> {
    const { length } = columns[0].values;
    for (let start = 0; start < length;) {
      const end = Math.min(length, start + this.#groupRows - this.#rows);
      for (const [i, chunk] of this.#chunks.entries()) chunk.add(columns[i], start, end);
      this.#rows += end - start;
      start = end;
      if (this.#rows === this.#groupRows) await this.#writeGroup();
    }
  }

  async end(): Promise<void> {
    if (this.#rows > 0 || this.#offset === 0) await this.#writeGroup();
    const footer = new ByteWriter();
    writeMetadata(footer, {
      version: 1,
      created_by: 'calfarm',
      schema: [
        { name: 'schema', num_children: this.columns.length },
        ...this.columns.map(({ name, type }) => ({
          name,
          type,
          repetition_type: 'OPTIONAL' as const,
          converted_type: type === 'BYTE_ARRAY' ? ('UTF8' as const) : undefined,
        })),
      ],
      num_rows: this.#groups.reduce((sum, group) => sum + group.num_rows, 0n),
      row_groups: this.#groups,
      metadata_length: 0,
    });
    await this.#write([bytesOf(footer), Buffer.from(MAGIC)]);
  }

  async #writeGroup(): Promise<void> {
    if (this.#offset === 0) await this.#write([Buffer.from(MAGIC)]);
    if (this.#rows === 0) return;
    const rows = BigInt(this.#rows);
    const groupStart = this.#offset;
    const columns: Metadata['row_groups'][0]['columns'] = [];
    for (const [i, { name, type }] of this.columns.entries()) {
      const { dictionary, data } = this.#chunks[i].take();
      const start = BigInt(this.#offset);
      await this.#write(dictionary);
      const dataStart = BigInt(this.#offset);
      await this.#write(data);
      const size = BigInt(this.#offset) - start;
      columns.push({
        file_offset: start,
        meta_data: {
          type,
          path_in_schema: [name],
          encodings: dictionary.length > 0 ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
          codec: 'UNCOMPRESSED',
          num_values: rows,
          total_uncompressed_size: size,
          total_compressed_size: size,
          data_page_offset: dataStart,
          dictionary_page_offset: dictionary.length > 0 ? start : undefined,
        },
      });
    }
    this.#groups.push({ columns, num_rows: rows, total_byte_size: BigInt(this.#offset - groupStart) });
    this.#rows = 0;
  }

  /** All but the last piece are small, and go as one. */
  async #write(pieces: Uint8Array[]): Promise<void> {
    for (const bytes of [Buffer.concat(pieces.slice(0, -1)), ...pieces.slice(-1)]) {
      this.#offset += bytes.length;
      if (bytes.length > 0) await this.sink(bytes);
    }
  }
}
