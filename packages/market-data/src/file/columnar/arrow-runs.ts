// Flechette gives any value by its row. The common types are taken from its buffers, which is ten times as fast.
import { Type, type Column, type DataType } from '@uwdata/flechette';
import { DAY } from '../../time.ts';
import { toDoubles, toMilliseconds, type Run, type StoredColumn } from './stored-sheet.ts';

type Batch = Column<unknown>['data'][number];

const RUN_ROWS = 1 << 16;
/** By Arrow's unit of time, and of a date. */
const PER_MILLISECOND = [1e-3, 1, 1e3, 1e6];
const DATES_PER_MILLISECOND = [1 / DAY, 1];
/** A view holds a length and then, if it is short, the text itself. */
const VIEW_BYTES = 16;

export function* columnRuns(column: Column<unknown>, kind: StoredColumn['kind']): Generator<Run> {
  for (const batch of column.data) {
    for (let start = 0; start < batch.length; start += RUN_ROWS) {
      const length = Math.min(RUN_ROWS, batch.length - start);
      const run = kind === 'text' ? texts(batch, start, length) : { values: numbers(batch, start, length) };
      if (run.values.length < length) throw new Error('a column has too few rows');
      if (batch.nullCount > 0)
        for (let i = 0; i < length; i++) if (!batch.isValid(start + i)) run.values[i] = NaN;
      yield run;
    }
  }
}

function perMillisecond(type: DataType): number | undefined {
  if (type.typeId === Type.Date) return DATES_PER_MILLISECOND[type.unit];
  return type.typeId === Type.Timestamp || type.typeId === Type.Time ? PER_MILLISECOND[type.unit] : undefined;
}

function numbers(batch: Batch, start: number, length: number): Float64Array {
  const { type, values } = batch;
  const unit = perMillisecond(type);
  const isPlain =
    (type.typeId === Type.Float && type.precision > 0) || (type.typeId === Type.Int && type.signed);
  if (!unit && !isPlain) return Float64Array.from({ length }, (_, i) => Number(batch.at(start + i) ?? NaN));
  const stored = toDoubles((values as Float64Array).slice(start, start + length));
  return unit ? toMilliseconds(stored, unit) : stored;
}

/** Symbols repeat, so a text is decoded only if its key is new. */
function texts(batch: Batch, start: number, length: number): Run {
  const keyAt = keyReader(batch);
  const known = new Map<number, number>();
  const run = { values: new Float64Array(length), texts: [] as string[] };
  for (let i = 0; i < length; i++) {
    const key = keyAt(start + i);
    let index = known.get(key);
    if (index === undefined) {
      index = run.texts.push(String(batch.at(start + i) ?? '')) - 1;
      if (!Number.isNaN(key) && batch.isValid(start + i)) known.set(key, index);
    }
    run.values[i] = index;
  }
  return run;
}

/** A number that only equal texts share: the index in a dictionary, or up to seven ASCII letters. Else NaN. */
function keyReader({ type, values, offsets }: Batch): (row: number) => number {
  const bytes = values as Uint8Array;
  if (type.typeId === Type.Dictionary) return (row) => Number(bytes[row]);
  const keyOf = (start: number, length: number): number => {
    let key = length <= 7 ? length : NaN;
    for (let i = 0; i < length && key >= 0; i++)
      key = bytes[start + i] < 128 ? 128 * key + bytes[start + i] : NaN;
    return key;
  };
  if (type.typeId !== Type.Utf8View)
    return (row) => keyOf(Number(offsets[row]), Number(offsets[row + 1]) - Number(offsets[row]));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return (row) => keyOf(VIEW_BYTES * row + 4, view.getUint32(VIEW_BYTES * row, true));
}
