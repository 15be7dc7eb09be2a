// hyparquet decodes headers and values. Pages are walked here, to check each size before it is allocated.
import { crc32 } from 'node:zlib';
import type { ColumnMetaData, SchemaElement } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { readDataPage } from 'hyparquet/src/datapage.js';
import { decompress } from './decompress.ts';
import { isAllOnes, unpackIntegers } from './packed-integers.ts';
import { toDoubles, toMilliseconds, type Run, type StoredColumn } from './stored-sheet.ts';

export interface Meaning {
  kind: StoredColumn['kind'];
  /** Of a time that is stored as a count. */
  perMillisecond?: number;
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
export function* chunkRuns(
  file: Uint8Array,
  chunk: ColumnMetaData,
  element: SchemaElement,
  meaning: Meaning,
): Generator<Run> {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = file.subarray(start, start + Number(chunk.total_compressed_size));
  const reader = { view: viewOf(bytes), offset: 0 };
  let [rowsLeft, bytesLeft] = [Number(chunk.num_values), Number(chunk.total_uncompressed_size)];
  let dictionary: Run | undefined;
  while (rowsLeft > 0) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
    const page = bytes.subarray(reader.offset, (reader.offset += packedSize));
    check(page.length === packedSize && size >= 0 && (bytesLeft -= size) >= 0, 'a page is of the wrong size');
    check(header.crc === undefined || crc32(page) === header.crc >>> 0, 'a checksum is wrong');
    if (header.dictionary_page_header) {
      const entries = header.dictionary_page_header.num_values;
      check(entries >= 0 && entries <= size, 'a dictionary is of the wrong size');
      dictionary = decode(decompress(chunk.codec, page, size), entries, 'PLAIN', { element, meaning });
      continue;
    }
    const { num_values: rows = -1, encoding = 'PLAIN' } =
      header.data_page_header ?? header.data_page_header_v2 ?? {};
    check(rows >= 0 && (rowsLeft -= rows) >= 0, 'a page has the wrong number of rows');
    const { levels, data } = openPage(page, header, chunk, element.repetition_type !== 'REQUIRED');
    const isPresent = levels && !isAllOnes(levels, rows) ? unpackIntegers(levels, 1, rows) : undefined;
    const present = isPresent ? countOnes(isPresent) : rows;
    const run = encoding.endsWith('_DICTIONARY')
      ? lookUp(data, present, dictionary)
      : decode(data, present, encoding, { element, meaning });
    check(run.values.length === present, 'a page has the wrong number of values');
    yield isPresent && present < rows ? { ...run, values: spread(run.values, isPresent) } : run;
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

function lookUp(data: Uint8Array, count: number, dictionary: Run = { values: new Float64Array() }): Run {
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
  { element, meaning }: { element: SchemaElement; meaning: Meaning },
): Run {
  const { kind, perMillisecond } = meaning;
  const asText = (texts: string[]): Run => ({ texts, values: Float64Array.from(texts.keys()) });
  if (count === 0) return { values: new Float64Array() };
  if (kind === 'text' && encoding === 'PLAIN') return asText(plainTexts(data, count));
  const isFixed = /^(INT32|INT64|FLOAT|DOUBLE)$/.test(element.type ?? '');
  check(encoding !== 'RLE' && (isFixed || count <= MOST_OBJECTS), 'a page is too long or wrongly encoded');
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
