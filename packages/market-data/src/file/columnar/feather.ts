import {
  CompressionType,
  setCompressionCodec,
  tableFromIPC,
  Type,
  type Column,
  type DataType,
  type Table,
} from '@uwdata/flechette';
import type { ReadLimits } from '../../options.ts';
import type { Sheet } from '../sheet.ts';
import { checkSize, damaged } from '../unpack.ts';
import { checkArrowBounds } from './arrow-bounds.ts';
import { decompress } from './decompress.ts';
import { withIndexFirst, withPeriods } from './pandas.ts';
import {
  checkShape,
  storedSheet,
  toDoubles,
  toMilliseconds,
  type Run,
  type StoredColumn,
} from './stored-sheet.ts';

const RUN_ROWS = 1 << 14;
/** By Arrow's unit of time. */
const PER_MILLISECOND = [1e-3, 1, 1e3, 1e6];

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

/** The columns of numbers, text and times in a Feather file, which is Arrow's own format, or an Arrow stream. */
export function featherSheet(bytes: Uint8Array, limits: ReadLimits): Sheet {
  try {
    const table = unpack(bytes, limits);
    const { fields, metadata } = table.schema;
    checkShape(table.numRows, fields.length, limits);
    const columns = fields.flatMap((field, i): StoredColumn[] => {
      const type = field.type.typeId === Type.Dictionary ? field.type.dictionary : field.type;
      const kind = KINDS[type.typeId];
      if (!kind) return [];
      const zone = type.typeId === Type.Timestamp ? type.timezone : null;
      const runs = (): Iterator<Run> => columnRuns(table.getChildAt(i) as Column<unknown>, type, kind);
      return [withPeriods({ name: field.name, kind, zone, runs }, field)];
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

function unpack(bytes: Uint8Array, limits: ReadLimits): Table {
  checkArrowBounds(bytes);
  let unpacked = 0;
  for (const codec of ['LZ4_FRAME', 'ZSTD'] as const) {
    setCompressionCodec(CompressionType[codec], {
      decode(packed, size = 0) {
        checkSize((unpacked += size), limits);
        return aligned(decompress(codec, packed, size));
      },
    } as Parameters<typeof setCompressionCodec>[1]);
  }
  return tableFromIPC(aligned(bytes), { useBigInt: true });
}

/** Typed arrays are laid over the bytes where they lie. */
const aligned = (bytes: Uint8Array): Uint8Array =>
  bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);

function* columnRuns(column: Column<unknown>, type: DataType, kind: StoredColumn['kind']): Generator<Run> {
  const isCount = type.typeId === Type.Timestamp || type.typeId === Type.Time;
  for (const batch of column.data) {
    const stored = batch.values as Float64Array;
    const isPlain = batch.type.typeId === type.typeId && (isCount || stored instanceof Float64Array);
    if (isPlain && stored.length < batch.length) throw new Error('a column has too few rows');
    for (let start = 0; start < batch.length; start += RUN_ROWS) {
      const length = Math.min(RUN_ROWS, batch.length - start);
      if (isPlain) {
        const counts = toDoubles(stored.slice(start, start + length));
        const values = isCount ? toMilliseconds(counts, PER_MILLISECOND[type.unit]) : counts;
        if (batch.nullCount > 0)
          for (let i = 0; i < length; i++) if (!batch.isValid(start + i)) values[i] = NaN;
        yield { values };
        continue;
      }
      const cells = Array.from({ length }, (_, i) => batch.at(start + i));
      if (kind !== 'text') yield { values: Float64Array.from(cells, (cell) => Number(cell ?? NaN)) };
      else yield { values: Float64Array.from(cells.keys()), texts: cells.map((cell) => String(cell ?? '')) };
    }
  }
}
