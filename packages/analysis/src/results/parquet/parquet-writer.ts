import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import type { ResultColumn } from '../chunk-columns.ts';
import { bytesOf, ColumnChunk, type ColumnType } from './column-chunk.ts';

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
    const [rows, groupStart] = [BigInt(this.#rows), this.#offset];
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
