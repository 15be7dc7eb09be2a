// Which groups the table shows, and in which order.
import type { GroupRow, GroupsOverview } from '@calfarm/analysis';
import type { Value } from '@calfarm/core';
import { readFilter } from './filter.ts';

export interface PlacedRow extends GroupRow {
  /** Its place in the overview, from 1. */
  place: number;
}

export interface Order {
  /** A column's heading. */
  by: string;
  falling: boolean;
}

/** As an address has it: a heading, after a minus if the highest comes first. */
export const orderOf = (sort = '#'): Order => ({ by: sort.replace(/^-/, ''), falling: sort.startsWith('-') });

// Made on first use: it is slow to make, and writing a report never needs it.
let collator: Intl.Collator | undefined;

function compare(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  collator ??= new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
  return collator.compare(String(a), String(b));
}

export function selectRows(
  overview: GroupsOverview,
  filter: string,
  { by, falling }: Order,
): { rows: PlacedRow[]; fault?: string } {
  const test = readFilter(filter, overview);
  if (typeof test === 'string') return { rows: [], fault: test };
  const column = overview.columns.indexOf(by);
  const field = by === 'data' ? 'label' : by === 'warnings' ? by : 'place';
  const valueOf = (row: PlacedRow): Value | null => (column < 0 ? row[field] : row.values[column]);
  const rows = overview.rows
    .map((row, i) => ({ ...row, place: i + 1 }))
    .filter(test)
    .sort((first, second) => {
      const a = valueOf(first);
      const b = valueOf(second);
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return falling ? compare(b, a) : compare(a, b);
    });
  return { rows };
}
