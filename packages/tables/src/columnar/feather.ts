import {
  type Column,
  CompressionType,
  setCompressionCodec,
  type Table,
  tableFromIPC,
  Type,
} from '@uwdata/flechette';
import type { Sheet, SizeLimit } from '../formats/sheet.ts';
import { checkSize, damaged } from '../formats/unpack.ts';
import { checkedArrow } from './arrow-bounds.ts';
import { decompress } from './decompress.ts';
import { withIndexFirst, withPeriods } from './pandas.ts';
import {
  checkShape,
  type StoredColumn,
  storedSheet,
  toMilliseconds,
  type ValueBatch,
} from './stored-sheet.ts';

const KINDS: Partial<Record<number, StoredColumn['kind']>> = {
  [Type.Int]: 'number',
  [Type.Float]: 'number',
  [Type.Decimal]: 'number',
  [Type.Date]: 'time',
  [Type.Timestamp]: 'time',
  [Type.Time]: 'clock',
  [Type.Utf8]: 'text',
  [Type.LargeUtf8]: 'text',
  [Type.Utf8View]: 'text',
};

const BATCH_ROWS = 1 << 14;
/** By Arrow's unit of time. */
const PER_MILLISECOND = [1e-3, 1, 1e3, 1e6];

/** The columns of numbers, text and times in a Feather file, which is Arrow's own format, or an Arrow stream. */
export function featherSheet(bytes: Uint8Array, limits: SizeLimit): Sheet {
  try {
    const table = unpack(bytes, limits);
    const { fields, metadata } = table.schema;
    checkShape(table.numRows, fields.length, limits);
    const columns = fields.flatMap((field, i): StoredColumn[] => {
      const type = field.type.typeId === Type.Dictionary ? field.type.dictionary : field.type;
      const kind = KINDS[type.typeId];
      if (!kind) return [];
      const zone = type.typeId === Type.Timestamp ? type.timezone : null;
      // Flechette gives dates and timestamps in milliseconds, and times of day as they are stored.
      const perMillisecond = type.typeId === Type.Time ? PER_MILLISECOND[type.unit] : 1;
      const batches = (): Iterator<ValueBatch> =>
        columnBatches(table.getChildAt(i) as Column<unknown>, kind, perMillisecond);
      return [withPeriods({ name: field.name, kind, zone, batches }, field)];
    });
    return storedSheet({
      format: 'Feather',
      rows: table.numRows,
      columns: withIndexFirst(columns, metadata?.get('pandas')),
    });
  } catch (error) {
    throw damaged('Feather', error);
  }
}

function* columnBatches(
  column: Column<unknown>,
  kind: StoredColumn['kind'],
  perMillisecond: number,
): Generator<ValueBatch> {
  for (const batch of column.data) {
    for (let start = 0; start < batch.length; start += BATCH_ROWS) {
      const values = new Float64Array(Math.min(BATCH_ROWS, batch.length - start));
      const texts = new Map<unknown, number>();
      for (let i = 0; i < values.length; i++) {
        const value = batch.at(start + i);
        if (value === undefined) throw new Error('a column has too few rows');
        if (value === null) values[i] = NaN;
        else if (kind === 'text') values[i] = texts.get(value) ?? texts.set(value, texts.size).size - 1;
        else values[i] = Number(value);
      }
      if (kind === 'text') yield { values, texts: Array.from(texts.keys(), String) };
      else yield { values: kind === 'number' ? values : toMilliseconds(values, perMillisecond) };
    }
  }
}

function unpack(bytes: Uint8Array, limits: SizeLimit): Table {
  let unpacked = 0;
  for (const codec of ['LZ4_FRAME', 'ZSTD'] as const) {
    setCompressionCodec(CompressionType[codec], {
      decode(packed, size = 0) {
        checkSize((unpacked += size), limits);
        return aligned(decompress(codec, packed, size));
      },
    } as Parameters<typeof setCompressionCodec>[1]);
  }
  return tableFromIPC(aligned(checkedArrow(bytes)), { useBigInt: true });
}

/** Typed arrays are laid over the bytes where they lie. */
const aligned = (bytes: Uint8Array): Uint8Array =>
  bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
