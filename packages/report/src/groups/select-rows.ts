// Which groups the table shows, and in which order.
import type { GroupRow, GroupsOverview } from '@calfarm/analysis';
import type { Value } from '@calfarm/core';

export interface PlacedRow extends GroupRow {
  /** Its place in the overview, from 1. */
  place: number;
}

export interface Order {
  /** One of the overview's columns by its number, or another field of a row. */
  by: number | 'place' | 'label' | 'warnings';
  falling: boolean;
}

const COMPARISON = /^(\w+)\s*(<=|>=|!=|==?|<|>)\s*(.*)$/;

const SIGNS: Record<string, number[]> = {
  '<': [-1],
  '<=': [-1, 0],
  '=': [0],
  '==': [0],
  '!=': [-1, 1],
  '>=': [0, 1],
  '>': [1],
};

// Made on first use: it is slow to make, and writing a report never needs it.
let collator: Intl.Collator | undefined;

function compare(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  collator ??= new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
  return collator.compare(String(a), String(b));
}

const valueOf = (row: PlacedRow, by: Order['by']): Value | null =>
  typeof by === 'number' ? row.values[by] : row[by];

/** A test of a row, or what is wrong with the term. */
function readTerm(term: string, { columns, rows }: GroupsOverview): ((row: PlacedRow) => boolean) | string {
  const named = ({ label }: GroupRow): boolean => label.toLowerCase().includes(term.toLowerCase());
  const [, name, operator, text] = COMPARISON.exec(term) ?? [];
  // A label can look like a comparison, as EURUSD=X does.
  if (!name || rows.some(named)) return named;
  const column = columns.findIndex((known) => known.toLowerCase() === name.toLowerCase());
  if (column < 0 && name !== 'warnings') return `There is no column ${name}.`;
  if (text === '') return () => true;
  const by = column < 0 ? 'warnings' : column;
  const isNumeric = column < 0 || rows.some(({ values }) => typeof values[column] === 'number');
  const bound = isNumeric ? Number(text.replace(/\s*%$/, 'e-2')) : text;
  if (Number.isNaN(bound)) return `${text} is not a number.`;
  return (row) => {
    const value = valueOf(row, by);
    return value !== null && SIGNS[operator].includes(Math.sign(compare(value, bound)));
  };
}

/** The filter's terms, between commas, must all hold: each is part of a label, or compares a column with a value. */
export function selectRows(
  overview: GroupsOverview,
  filter: string,
  { by, falling }: Order,
): { rows: PlacedRow[]; fault?: string } {
  const terms = filter.split(',').map((term) => readTerm(term.trim(), overview));
  const rows = overview.rows
    .map((row, i) => ({ ...row, place: i + 1 }))
    .filter((row) => terms.every((test) => typeof test !== 'string' && test(row)))
    .sort((first, second) => {
      const a = valueOf(first, by);
      const b = valueOf(second, by);
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return falling ? compare(b, a) : compare(a, b);
    });
  return { rows, fault: terms.find((test) => typeof test === 'string') };
}
