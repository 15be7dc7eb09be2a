import { kindOf, kindOfAll } from '../cells/kind.ts';
import { DataError } from '../data-error.ts';
import type { Row, Sheet } from '../file/sheet.ts';
import { count } from '../wording.ts';
import { priceField } from './price-fields.ts';

/** A header's names, each at the index of its column. */
export function alignNames(header: Row, body: Row[], { separator }: Sheet): string[] {
  const names = header.cells.map((cell) => String(cell).replace(/^#\s*/, ''));
  const { cells } = body[0];
  if (separator === ' ') {
    // In a table parted by spaces, "Adj Close" is one name, and a time of day has none.
    const adj = names.findIndex((name) => /^adj\.?$/i.test(name));
    if (adj >= 0) names.splice(adj, 2, `${names[adj]} ${names[adj + 1]}`);
    const clock = cells.findIndex((cell) => kindOf(cell) === 'clock');
    if (clock > 0 && names.length < cells.length) names.splice(clock, 0, '');
  }
  if (separator !== undefined && hasRowNames(names, body)) names.unshift('');
  if (separator === ' ' && names.length !== cells.length) {
    throw new DataError(
      `Line ${header.line} has ${count(names.length, 'name')} for ${cells.length} columns. Part the columns with commas or tabs.`,
    );
  }
  return names;
}

/** Whether the rows start with a number or date that the header leaves out, as R writes them. */
function hasRowNames(names: string[], body: Row[]): boolean {
  const labels = body
    .filter(({ cells }) => cells.length === names.length + 1 && cells.at(-1) !== '')
    .map(({ cells }) => cells[0]);
  if (labels.length <= body.length / 2) return false;
  const role = priceField(names[0])?.role ?? '';
  if (kindOfAll(labels) === 'date') return ['open', 'high', 'low', 'close', 'adjustedClose'].includes(role);
  return (
    labels.length > 1 &&
    Number(labels[0]) <= 1 &&
    labels.every((label, i) => Number(label) === Number(labels[0]) + i)
  );
}
