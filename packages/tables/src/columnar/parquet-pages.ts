// hyparquet decodes headers and values, but pages are walked here. Its `parquetRead` ignores their checksums, so
// that a damaged file gives other prices, and it allocates whatever sizes they state.
import type { ColumnMetaData, SchemaElement } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { readDataPage } from 'hyparquet/src/datapage.js';
import { crc32 } from 'node:zlib';
import { DataError } from '../data-error.ts';
import { count as counted } from '../wording.ts';
import { decompress } from './decompress.ts';
import { type StoredColumn, toDoubles, toMilliseconds, type ValueBatch } from './stored-sheet.ts';

export interface LogicalType {
  kind: StoredColumn['kind'];
  /** Of a time that is stored as a count. */
  perMillisecond?: number;
  /** Set for instants, as opposed to times on some clock. */
  isUtc?: boolean;
}

type PageHeader = ReturnType<typeof parquetHeader>;
type Decoder = Parameters<typeof convert>[1];
type Encoding = NonNullable<PageHeader['data_page_header']>['encoding'];

/** Decimals and the rarer encodings of text take an object for each value. */
const MOST_OBJECTS = 1 << 21;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function check(isSound: boolean, fault: string): asserts isSound {
  if (!isSound) throw new Error(fault);
}

/** The values of one column in one row group, a page at a time. */
export function* chunkBatches(
  file: Uint8Array,
  chunk: ColumnMetaData,
  element: SchemaElement,
  logicalType: LogicalType,
): Generator<ValueBatch> {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = file.subarray(start, start + Number(chunk.total_compressed_size));
  const reader = { view: viewOf(bytes), offset: 0 };
  let rowsLeft = Number(chunk.num_values);
  let bytesLeft = Number(chunk.total_uncompressed_size);
  let dictionary: ValueBatch | undefined;
  while (rowsLeft > 0) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
    const page = bytes.subarray(reader.offset, (reader.offset += packedSize));
    check(page.length === packedSize && size >= 0 && (bytesLeft -= size) >= 0, 'a page is of the wrong size');
    check(header.crc === undefined || crc32(page) === header.crc >>> 0, 'a checksum is wrong');
    if (header.dictionary_page_header) {
      const entries = header.dictionary_page_header.num_values;
      check(entries >= 0 && entries <= size, 'a dictionary is of the wrong size');
      dictionary = decode(decompress(chunk.codec, page, size), entries, 'PLAIN', { element, logicalType });
      continue;
    }
    const { num_values: rows = -1, encoding = 'PLAIN' } =
      header.data_page_header ?? header.data_page_header_v2 ?? {};
    check(rows >= 0 && (rowsLeft -= rows) >= 0, 'a page has the wrong number of rows');
    const { levels, data } = openPage(page, header, chunk, element.repetition_type !== 'REQUIRED');
    const isPresent = levels && !isAllOnes(levels, rows) ? unpackIntegers(levels, 1, rows) : undefined;
    const present = isPresent ? countOnes(isPresent) : rows;
    const batch = encoding.endsWith('_DICTIONARY')
      ? lookUp(data, present, dictionary)
      : decode(data, present, encoding, { element, logicalType });
    check(batch.values.length === present, 'a page has the wrong number of values');
    yield isPresent && present < rows ? { ...batch, values: spread(batch.values, isPresent) } : batch;
  }
}

/** A data page's marks of which rows have a value, and the values. */
function openPage(
  page: Uint8Array,
  header: PageHeader,
  { codec }: ColumnMetaData,
  isOptional: boolean,
): { levels?: Uint8Array; data: Uint8Array } {
  const { data_page_header_v2: second, uncompressed_page_size: size } = header;
  if (second) {
    const end = second.definition_levels_byte_length;
    const isPacked = second.is_compressed !== false && size > end;
    const data = decompress(isPacked ? codec : 'UNCOMPRESSED', page.subarray(end), size - end);
    return { levels: isOptional ? page.subarray(0, end) : undefined, data };
  }
  const whole = decompress(codec, page, size);
  if (!isOptional) return { data: whole };
  const end = 4 + viewOf(whole).getUint32(0, true);
  return { levels: whole.subarray(4, end), data: whole.subarray(end) };
}

function countOnes(bits: Int32Array): number {
  let count = 0;
  for (let i = 0; i < bits.length; i++) count += bits[i] & 1;
  return count;
}

function spread(values: Float64Array, isPresent: Int32Array): Float64Array {
  const all = new Float64Array(isPresent.length);
  for (let row = 0, next = 0; row < all.length; row++) all[row] = isPresent[row] & 1 ? values[next++] : NaN;
  return all;
}

function lookUp(
  data: Uint8Array,
  count: number,
  dictionary: ValueBatch = { values: new Float64Array() },
): ValueBatch {
  const indexes = unpackIntegers(data.subarray(1), data[0], count);
  const entries = dictionary.values;
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const index = indexes[i];
    if (index >= entries.length) throw new Error('a value is not in its dictionary');
    values[i] = entries[index];
  }
  return { values, texts: dictionary.texts };
}

function decode(
  data: Uint8Array,
  count: number,
  encoding: Encoding,
  { element, logicalType }: { element: SchemaElement; logicalType: LogicalType },
): ValueBatch {
  const { kind, perMillisecond } = logicalType;
  const asText = (texts: string[]): ValueBatch => ({ texts, values: Float64Array.from(texts.keys()) });
  if (count === 0) return { values: new Float64Array() };
  if (kind === 'text' && encoding === 'PLAIN') return asText(plainTexts(data, count));
  const isFixed = /^(INT32|INT64|FLOAT|DOUBLE)$/.test(element.type ?? '');
  check(encoding !== 'RLE', 'a page is wrongly encoded');
  if (!isFixed && count > MOST_OBJECTS) {
    throw new DataError(
      `The file is too large: a page of decimals or text is over the limit of ${counted(MOST_OBJECTS, 'value')}. Save it in smaller row groups.`,
    );
  }
  const decoder = {
    type: element.type,
    element,
    schemaPath: [],
    parsers: DEFAULT_PARSERS,
  } as unknown as Decoder;
  const pageHeader = { num_values: count, encoding } as Parameters<typeof readDataPage>[1];
  // A copy, as the library reads on past a view's end where its buffer allows.
  const stored = readDataPage(new Uint8Array(data), pageHeader, decoder).dataPage;
  if (perMillisecond) return { values: toMilliseconds(toDoubles(stored as BigInt64Array), perMillisecond) };
  const values = convert(stored, decoder);
  if (kind === 'text') return asText(Array.from(values as string[], String));
  const hasObjects = Array.isArray(values) || values instanceof BigUint64Array;
  return { values: hasObjects ? Float64Array.from(values as unknown[], Number) : toDoubles(values) };
}

function plainTexts(data: Uint8Array, count: number): string[] {
  const buffer = Buffer.from(data.buffer, data.byteOffset, data.length);
  const texts: string[] = [];
  for (let at = 0; texts.length < count;) {
    const end = at + 4 + buffer.readUInt32LE(at);
    check(end <= buffer.length, 'a text runs past its page');
    texts.push(buffer.toString('utf8', at + 4, end));
    at = end;
  }
  return texts;
}

/**
 * `count` integers of `width` bits in Parquet's hybrid of repeats and packed bits. hyparquet's own takes a
 * repeat's length on trust, so that one damaged byte can fill the heap.
 */
function unpackIntegers(bytes: Uint8Array, width: number, count: number): Int32Array {
  const values = new Int32Array(count);
  let at = 0;
  for (let done = 0; done < count;) {
    let header = 0;
    for (let shift = 0; ; shift += 7) {
      header |= (bytes[at] & 127) << shift;
      if (!(bytes[at++] & 128)) break;
    }
    const length = Math.min(count - done, header & 1 ? 8 * (header >>> 1) : header >>> 1);
    const end = at + Math.ceil(((header & 1 ? length : 1) * width) / 8);
    if (!(width <= 25 && end <= bytes.length)) throw new Error('a page ends early');
    const widthMask = (1 << width) - 1;
    if (header & 1) {
      for (let i = done, held = 0, bits = 0; i < done + length; i++) {
        for (; bits < width; bits += 8) held |= bytes[at++] << bits;
        values[i] = held & widthMask;
        held >>>= width;
        bits -= width;
      }
    } else {
      let value = 0;
      for (let shift = 0; at < end; shift += 8) value |= bytes[at++] << shift;
      values.fill(value & widthMask, done, done + length);
    }
    done += length;
  }
  return values;
}

/** Whether the bytes start with one repeat of `count` ones, which is how a page says that no value is missing. */
function isAllOnes(bytes: Uint8Array, count: number): boolean {
  let at = 0;
  let header = 2 * count;
  for (; header > 127; header >>>= 7) if (bytes[at++] !== ((header & 127) | 128)) return false;
  return bytes[at] === header && bytes[at + 1] === 1;
}
