import { DataError } from '../data-error.ts';
import { BARE, EMPTY, type Field, TIME, type Vector } from '../fields/field.ts';
import { type Block, MOST_ROWS, type Row, type Sheet, type SizeLimit } from '../formats/sheet.ts';
import { checkSize, damaged } from '../formats/unpack.ts';
import { DAY, formatTime, MINUTE } from '../time.ts';
import { count, quoted } from '../wording.ts';
import { findZone } from '../zones.ts';

/** Consecutive values of a column: numbers, or with `texts`, indexes into those. NaN is no value. */
export interface ValueBatch {
  values: Float64Array;
  texts?: string[];
}

/** A column of a file that stores types. Times and clocks are in milliseconds, from 1970 and from midnight. */
export interface StoredColumn {
  name: string;
  kind: 'number' | 'text' | 'time' | 'clock';
  zone?: string | null;
  batches(): Iterator<ValueBatch>;
}

export interface StoredTable {
  format: 'Parquet' | 'Feather';
  rows: number;
  columns: StoredColumn[];
}

const BLOCK_ROWS = 1 << 16;
const ROWS_AT_A_TIME = 256;
const LATEST_TIME = Date.UTC(2400, 0);

/** A few bytes can stand for any number of equal fields, so a table counts as eight bytes a field. */
export function checkShape(rows: number, columns: number, limits: SizeLimit): void {
  if (rows > MOST_ROWS)
    throw new DataError(`The file is too large: it is over the limit of ${count(MOST_ROWS, 'row')}.`);
  checkSize(8 * rows * columns, limits);
}

export function storedSheet(table: StoredTable): Sheet {
  const { columns, rows } = table;
  if (rows === 0 || columns.length === 0) throw new DataError('The file has no rows of data.');
  const zones = new Set(columns.flatMap(({ zone }) => zone || []));
  return {
    hasNames: true,
    rowName: 'row',
    notes: [...zones].map((zone) => `The file stores its times in ${zone}.`),
    scan: ({ forms }) => blocks(table, [...forms.keys()], BLOCK_ROWS),
    *rows(): Generator<Row> {
      yield { fields: columns.map(({ name }) => name), line: 0 };
      for (const { line, length, vectors } of blocks(table, [...columns.keys()], ROWS_AT_A_TIME)) {
        const all = [...vectors.values()];
        for (let row = 0; row < length; row++)
          yield { fields: all.map(({ fieldAt }) => fieldAt(row)), line: line + row };
      }
    },
  };
}

function* blocks(
  { format, rows, columns }: StoredTable,
  wanted: number[],
  longest: number,
): Generator<Block> {
  const cursors = wanted.map((index) => ({
    index,
    batches: columns[index].batches(),
    rest: { values: new Float64Array() } as ValueBatch,
    vectorOf: vectorMaker(columns[index], rows),
  }));
  for (let done = 0; done < rows;) {
    let length = Math.min(longest, rows - done);
    for (const cursor of cursors) {
      while (cursor.rest.values.length === 0) cursor.rest = nextBatch(cursor.batches, format);
      length = Math.min(length, cursor.rest.values.length);
    }
    const vectors = new Map<number, Vector>();
    for (const cursor of cursors) {
      const { values, texts } = cursor.rest;
      vectors.set(cursor.index, cursor.vectorOf({ values: values.subarray(0, length), texts }));
      cursor.rest = { values: values.subarray(length), texts };
    }
    yield { line: done + 1, length, mostRows: rows, vectors };
    done += length;
  }
}

function nextBatch(batches: Iterator<ValueBatch>, format: string): ValueBatch {
  try {
    const next = batches.next();
    if (next.done) throw new Error('a column has too few rows');
    return next.value;
  } catch (error) {
    throw damaged(format, error);
  }
}

function vectorMaker({ kind, zone }: StoredColumn, mostRows: number): (batch: ValueBatch) => Vector {
  const offsetAt = zone ? findZone(zone)?.offsetAt : undefined;
  if (zone && !offsetAt)
    throw new DataError(
      `The time zone ${quoted(zone)} is unknown. Save the times in one like America/New_York.`,
    );
  return ({ values, texts }) => {
    const tags = new Int32Array(values.length);
    if (kind === 'time') return { tags, mostRows, ...times(values, tags, offsetAt) };
    if (kind === 'number') tagNumbers(values, tags);
    else tagRepeats(values, tags);
    const fieldAt = (row: number): Field => {
      const value = values[row];
      if (Number.isNaN(value)) return '';
      if (kind === 'clock') return stamp(value).slice(11);
      return texts ? texts[value].trim() : Number.isFinite(value) ? value : String(value);
    };
    return { tags, values, mostRows, fieldAt };
  };
}

function tagNumbers(values: Float64Array, tags: Int32Array): void {
  for (let row = 0; row < values.length; row++)
    tags[row] = Number.isFinite(values[row]) ? BARE : Number.isNaN(values[row]) ? EMPTY : row;
}

/** By the low bits of a value, a row that may hold it. */
const guesses = new Int32Array(1 << 16);

function tagRepeats(values: Float64Array, tags: Int32Array): void {
  for (let row = 0; row < values.length; row++) {
    const slot = values[row] & (guesses.length - 1);
    if (!(guesses[slot] < row && values[guesses[slot]] === values[row])) guesses[slot] = row;
    tags[row] = Number.isNaN(values[row]) ? EMPTY : guesses[slot];
  }
}

const stamp = (time: number): string => formatTime(time) + (time % DAY === 0 ? 'T00:00' : '');

/** Times on the zone's own clock, as a text file would show them. */
function times(
  counts: Float64Array,
  tags: Int32Array,
  offsetAt?: (time: number) => number,
): Pick<Vector, 'values' | 'fieldAt'> {
  const values = offsetAt ? counts.slice() : counts;
  for (let row = 0; row < counts.length; row++) {
    const time = counts[row];
    if (!(Math.abs(time) < LATEST_TIME)) tags[row] = Number.isNaN(time) ? EMPTY : row;
    else if (!offsetAt) tags[row] = TIME;
    else {
      const offset = offsetAt(time);
      values[row] += offset;
      tags[row] = TIME - Math.floor((DAY + offset) / MINUTE);
    }
  }
  const fieldAt = (row: number): string => {
    if (tags[row] === EMPTY) return '';
    const offset = values[row] - counts[row];
    if (!offsetAt) return formatTime(values[row]);
    return `${stamp(values[row])}${offset < 0 ? '-' : '+'}${stamp(Math.abs(offset)).slice(11, 16)}`;
  };
  return { values, fieldAt };
}

/** Milliseconds from counts of a finer unit, which may be past a double's precision and fall just short. */
export function toMilliseconds(counts: Float64Array, perMillisecond: number): Float64Array {
  const times = new Float64Array(counts.length);
  for (let i = 0; i < counts.length; i++)
    times[i] =
      perMillisecond < 1
        ? Math.round(counts[i] / perMillisecond)
        : Math.floor(counts[i] / perMillisecond + 0.0005);
  return times;
}

/** Without making a BigInt of each. */
export function toDoubles(values: ArrayLike<number> | BigInt64Array): Float64Array {
  if (!(values instanceof BigInt64Array))
    return values instanceof Float64Array ? values : new Float64Array(values);
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const doubles = new Float64Array(values.length);
  for (let i = 0; i < doubles.length; i++) doubles[i] = halves[2 * i + 1] * 2 ** 32 + (halves[2 * i] >>> 0);
  return doubles;
}
