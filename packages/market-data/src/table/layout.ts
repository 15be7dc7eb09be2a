import { kindOf, type Kind } from '../cells/kind.ts';
import type { Row } from '../file/sheet.ts';
import { priceField } from './price-fields.ts';
import { quoteField } from './quote-fields.ts';

/** Where a table sits in the first rows of its sheet, as indexes into them. */
export interface Layout {
  /** The row of column names, or -1. */
  header: number;
  firstData: number;
}

/** Finds the data by its shape, and then the names above it. Null if no row holds a number. */
export function findLayout(head: Row[]): Layout | null {
  const known: Kind[][] = [];
  const kindsAt = (row: number): Kind[] => (known[row] ??= head[row].cells.map(kindOf));
  const typical = typicalKinds(head.length, kindsAt);
  if (!typical) return null;
  const fits = (row: number): boolean => row < head.length && isData(kindsAt(row), typical);
  const hasValue = (row: number): boolean => kindsAt(row).includes('number');

  // A title may pass for data, but not three rows running.
  const isLast = (row: number): boolean => head.every((_, later) => later <= row || !fits(later));
  const settled = head.findIndex((_, row) => fits(row) && ((fits(row + 1) && fits(row + 2)) || isLast(row)));
  const scores = head
    .slice(0, Math.max(settled, 0))
    .map(({ cells }, row) => (fits(row) ? 0 : cells.filter(isKnownName).length));
  const lastNamed = scores.findLastIndex((score) => score > 0);
  let firstData = head.findIndex(
    (_, row) => row > lastNamed && fits(row) && (hasValue(row) || fits(row + 1)),
  );
  if (firstData < 0) return null;
  if (isNumberedHeader(head[firstData]) && head.length > 1) return { header: -1, firstData: firstData + 1 };

  const valueColumns = typical.flatMap((kind, column) => (kind === 'number' ? [column] : []));
  const named = (row: number): number => valueColumns.filter((column) => head[row].cells[column]).length;
  let header = -1;
  for (let row = 0; row < firstData; row++) {
    // A header one name short of its rows is R's, which leaves the row names without one.
    if (named(row) === 0 && !(head[row].cells.length === typical.length - 1 && scores[row] > 0)) continue;
    const lead = header < 0 ? 1 : (scores[row] ?? 0) - scores[header] || named(row) - named(header);
    if (lead > 0 || (lead === 0 && (scores[row] > 0 || head[row].line > head[row - 1].line + 1)))
      header = row;
  }
  // A first row whose date cannot be read is still data, and must be counted as skipped.
  while (
    firstData - 1 > header &&
    scores[header] > 0 &&
    !scores[firstData - 1] &&
    isDamagedData(kindsAt(firstData - 1), typical)
  ) {
    firstData--;
  }
  return { header, firstData };
}

const isKnownName = (cell: string | number): boolean =>
  typeof cell === 'string' && cell !== '' && (priceField(cell) ?? quoteField(cell)) !== undefined;

/** 0,1,2,3: what pandas writes above columns that have no names. */
const isNumberedHeader = ({ cells }: Row): boolean =>
  cells.length > 2 &&
  cells.every((cell, i) => String(cell) === String(cells[0] === '' ? (i ? i - 1 : '') : i));

/** The commonest pattern of kinds among rows with a number. One with a date counts for more. */
function typicalKinds(rows: number, kindsAt: (row: number) => Kind[]): Kind[] | null {
  const weights = new Map<string, number>();
  let best: { kinds: Kind[]; weight: number } | null = null;
  for (let row = 0; row < rows && !(best && best.weight > 100); row++) {
    const kinds = kindsAt(row);
    const numbers = kinds.filter((kind) => kind === 'number').length;
    if (numbers === 0) continue;
    const pattern = kinds.join();
    const weight = (weights.get(pattern) ?? 0) + Math.min(numbers, 4) + (kinds.includes('date') ? 4 : 0);
    weights.set(pattern, weight);
    if (!best || weight >= best.weight) best = { kinds, weight };
  }
  return best?.kinds ?? null;
}

function tally(kinds: Kind[], typical: Kind[]): { numbers: number; texts: number } {
  const inNumberColumns = kinds.filter((_, column) => typical[column] === 'number');
  const numbers = inNumberColumns.filter((kind) => kind === 'number').length;
  return { numbers, texts: inNumberColumns.filter((kind) => kind !== 'missing').length - numbers };
}

function isData(kinds: Kind[], typical: Kind[]): boolean {
  const dateColumn = typical.indexOf('date');
  if (dateColumn >= 0) return kinds[dateColumn] === 'date';
  const { numbers, texts } = tally(kinds, typical);
  // "Date,7203,6758" above epochs is a header.
  return numbers > texts && kinds[typical.indexOf('number')] !== 'text';
}

function isDamagedData(kinds: Kind[], typical: Kind[]): boolean {
  const { numbers, texts } = tally(kinds, typical);
  return numbers > texts && kinds.length === typical.length;
}
