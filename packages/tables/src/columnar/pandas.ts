import type { Field } from '@uwdata/flechette';
import { DataError } from '../data-error.ts';
import { DAY, HOUR, MINUTE } from '../time.ts';
import { quoted } from '../wording.ts';
import type { StoredColumn } from './stored-sheet.ts';

/** The start of pandas's period number n. Week 0 ended on Sunday, 28 December 1969. */
const PERIOD_STARTS: Record<string, (n: number) => number> = {
  'Y-DEC': (n) => Date.UTC(1970, 12 * n),
  'A-DEC': (n) => Date.UTC(1970, 12 * n),
  'Q-DEC': (n) => Date.UTC(1970, 3 * n),
  M: (n) => Date.UTC(1970, n),
  'W-SUN': (n) => (7 * n - 10) * DAY,
  D: (n) => n * DAY,
  h: (n) => n * HOUR,
  min: (n) => n * MINUTE,
};

/** A column as pandas meant it: periods are stored as bare counts, which would pass for other dates. */
export function withPeriods(column: StoredColumn, field?: Field): StoredColumn {
  if (field?.metadata?.get('ARROW:extension:name') !== 'pandas.period') return column;
  const { freq } = JSON.parse(field.metadata.get('ARROW:extension:metadata') ?? '{}') as { freq: string };
  if (!Object.hasOwn(PERIOD_STARTS, freq))
    throw new DataError(
      `Column ${quoted(column.name)} holds periods of ${quoted(freq)}. Save them with to_timestamp().`,
    );
  function* batches(): ReturnType<StoredColumn['batches']> {
    for (const { values } of { [Symbol.iterator]: column.batches })
      yield { values: values.map(PERIOD_STARTS[freq]) };
  }
  return { name: column.name, kind: 'time', batches };
}

/** The columns as to_csv would write them: the index, which is stored last, comes first and may have no name. */
export function withIndexFirst(columns: StoredColumn[], metadata = '{}'): StoredColumn[] {
  const { index_columns: names = [] } = JSON.parse(metadata) as { index_columns?: unknown[] };
  const index = columns.filter(({ name }) => names.includes(name));
  return [
    ...index.map((column) => ({ ...column, name: column.name.replace(/^__index_level_\d+__$/, '') })),
    ...columns.filter((column) => !index.includes(column)),
  ];
}
