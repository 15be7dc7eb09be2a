import { type Field, tableFromIPC, Type } from '@uwdata/flechette';
import { type ColumnMetaData, parquetMetadata, parquetSchema, type SchemaElement } from 'hyparquet';
import { DataError } from '../data-error.ts';
import type { Sheet, SizeLimit } from '../formats/sheet.ts';
import { checkSize, damaged } from '../formats/unpack.ts';
import { DAY } from '../time.ts';
import { checkedArrow } from './arrow-bounds.ts';
import { withIndexFirst, withPeriods } from './pandas.ts';
import { chunkBatches, type LogicalType } from './parquet-pages.ts';
import { checkShape, type StoredColumn, storedSheet, type ValueBatch } from './stored-sheet.ts';

/** The footer becomes objects of many times its size. */
const MOST_FOOTER_BYTES = 1 << 25;
const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

/** A Parquet file's columns of numbers, text and times. Only the footer is read until rows are asked for. */
export function parquetSheet(bytes: Uint8Array, limits: SizeLimit): Sheet {
  try {
    const metadata = parquetMetadata(footerOf(bytes));
    const schema = parquetSchema(metadata).children;
    const groups = metadata.row_groups;
    const rows = groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
    if (rows !== Number(metadata.num_rows) || rows < 0) throw new Error('its counts of rows disagree');
    checkShape(rows, schema.length, limits);
    const chunks = groups.map(
      ({ columns }) =>
        new Map(columns.map(({ meta_data: chunk }) => [chunk?.path_in_schema.join('\0'), chunk])),
    );
    const sizeOf = (chunk?: ColumnMetaData): number => Math.abs(Number(chunk?.total_uncompressed_size ?? 0));
    checkSize(
      chunks.flatMap((group) => [...group.values()]).reduce((sum, chunk) => sum + sizeOf(chunk), 0),
      limits,
    );

    const extra = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value]));
    const fields = arrowFields(extra.get('ARROW:schema'));
    const columns = schema.flatMap(({ element, children }): StoredColumn[] => {
      const logicalType = children.length === 0 && logicalTypeOf(element);
      if (!logicalType) return [];
      function* batches(type: LogicalType): Generator<ValueBatch> {
        for (const [i, group] of groups.entries()) {
          const chunk = chunks[i].get(element.name);
          if (!chunk || chunk.num_values !== group.num_rows) throw new Error('a column has too few rows');
          yield* chunkBatches(bytes, chunk, element, type);
        }
      }
      const field = fields.get(element.name);
      // Parquet itself knows only UTC. The zone is in the schema that Arrow leaves beside its own.
      const own = logicalType.isUtc ? 'UTC' : null;
      const zone =
        field?.type.typeId === Type.Timestamp && logicalType.kind === 'time' ? field.type.timezone : own;
      return [
        withPeriods(
          { name: element.name, kind: logicalType.kind, zone, batches: () => batches(logicalType) },
          field,
        ),
      ];
    });
    return storedSheet({ format: 'Parquet', rows, columns: withIndexFirst(columns, extra.get('pandas')) });
  } catch (error) {
    throw damaged('Parquet', error);
  }
}

function footerOf(bytes: Uint8Array): ArrayBuffer {
  const tail = Buffer.from(bytes.subarray(-8));
  if (bytes.length < 12 || tail.toString('latin1', 4) !== 'PAR1') throw new Error('it has no footer');
  const length = tail.readUInt32LE(0);
  if (length > bytes.length - 12) throw new Error('its footer is longer than the file');
  if (length > MOST_FOOTER_BYTES)
    throw new DataError(
      `The file is too large: its footer is over ${MOST_FOOTER_BYTES / 2 ** 20} MiB. Save it in fewer row groups.`,
    );
  return new Uint8Array(bytes.subarray(-8 - length)).buffer;
}

function arrowFields(encoded?: string): Map<string, Field> {
  if (!encoded) return new Map();
  const schema = new Uint8Array(Buffer.from(encoded, 'base64'));
  const { fields } = tableFromIPC(checkedArrow(schema)).schema;
  return new Map(fields.map((field) => [field.name, field]));
}

/** Null for what no price table needs: booleans, lists and binary values. */
function logicalTypeOf({
  type,
  converted_type: converted,
  logical_type: logical,
  repetition_type,
}: SchemaElement): LogicalType | null {
  if (type === 'BOOLEAN' || repetition_type === 'REPEATED') return null;
  if (logical?.type === 'TIMESTAMP' || logical?.type === 'TIME')
    return {
      kind: logical.type === 'TIME' ? 'clock' : 'time',
      perMillisecond: PER_MILLISECOND[logical.unit],
      isUtc: logical.type === 'TIMESTAMP' && logical.isAdjustedToUTC,
    };
  const [, name, unit] = /^(TIME|TIMESTAMP)_(MILLIS|MICROS)$/.exec(converted ?? '') ?? [];
  const perMillisecond = unit === 'MILLIS' ? 1 : 1e3;
  if (name) return { kind: name === 'TIME' ? 'clock' : 'time', perMillisecond, isUtc: name !== 'TIME' };
  if (converted === 'DATE' || logical?.type === 'DATE') return { kind: 'time', perMillisecond: 1 / DAY };
  if (type === 'INT96') return { kind: 'time', isUtc: true };
  if (converted === 'DECIMAL' || logical?.type === 'FLOAT16') return { kind: 'number' };
  return type === 'BYTE_ARRAY'
    ? { kind: 'text' }
    : type === 'FIXED_LEN_BYTE_ARRAY'
      ? null
      : { kind: 'number' };
}
