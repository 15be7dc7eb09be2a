import {
  CompressionType,
  setCompressionCodec,
  tableFromIPC,
  Type,
  type Column,
  type Table,
} from '@uwdata/flechette';
import type { ReadLimits } from '../../options.ts';
import type { Sheet } from '../sheet.ts';
import { checkSize, damaged } from '../unpack.ts';
import { checkArrowBounds } from './arrow-bounds.ts';
import { columnRuns } from './arrow-runs.ts';
import { decompress } from './decompress.ts';
import { withIndexFirst, withPeriods } from './pandas.ts';
import { checkShape, storedSheet, type Run, type StoredColumn } from './stored-sheet.ts';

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
      const runs = (): Iterator<Run> => columnRuns(table.getChildAt(i) as Column<unknown>, kind);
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
