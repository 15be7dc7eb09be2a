import { DataError } from '../data-error.ts';
import { type Kind, kindOf, kindOfAll } from '../fields/kind.ts';
import type { Row, Sheet, Vocabulary } from '../formats/sheet.ts';
import { count } from '../wording.ts';

/** Where a table sits in the first rows of its sheet, as indexes into them. */
export interface Layout {
  /** The row of column names, or -1. */
  header: number;
  firstData: number;
}

/** The first rows of a sheet, and what is known about each. */
interface Head {
  rows: Row[];
  kindsAt(row: number): Kind[];
  /** The kinds in a typical row of data. */
  typical: Kind[];
}

/** Finds the data by its shape, and then the names above it. Null if no row holds a number. */
export function findLayout(rows: Row[], vocabulary: Vocabulary): Layout | null {
  const known: Kind[][] = [];
  const kindsAt = (row: number): Kind[] => (known[row] ??= rows[row].fields.map(kindOf));
  const typical = typicalKinds(rows.length, kindsAt);
  if (!typical) return null;
  const head = { rows, kindsAt, typical };
  const scores = nameScores(head, vocabulary);
  const lastNamed = scores.findLastIndex((score) => score > 0);
  let firstData = rows.findIndex(
    (_, row) =>
      row > lastNamed && fits(head, row) && (kindsAt(row).includes('number') || fits(head, row + 1)),
  );
  if (firstData < 0) return null;
  if (isNumberedHeader(rows[firstData]) && firstData + 1 < rows.length)
    return { header: -1, firstData: firstData + 1 };
  const header = chooseHeader(head, scores, firstData);
  // A first row whose date cannot be read is still data, and must be counted as skipped.
  while (firstData - 1 > lastNamed && scores[header] > 0 && isDamagedData(kindsAt(firstData - 1), typical))
    firstData--;
  return { header, firstData };
}

const fits = ({ rows, kindsAt, typical }: Head, row: number): boolean =>
  row < rows.length && isData(kindsAt(row), typical);

/** The number of known names in each row above the data. A title may pass for data, but not three rows running. */
function nameScores(head: Head, vocabulary: Vocabulary): number[] {
  const isKnownName = (field: string | number): boolean =>
    typeof field === 'string' && field !== '' && vocabulary.isKnown(field);
  const { rows } = head;
  const runsOn = (row: number): boolean =>
    (fits(head, row + 1) && fits(head, row + 2)) ||
    rows.every((_, later) => later <= row || !fits(head, later));
  const above = rows.slice(
    0,
    Math.max(
      0,
      rows.findIndex((_, row) => fits(head, row) && runsOn(row)),
    ),
  );
  const texts = above.map(({ fields }) => fields.join());
  // Files that were joined end to end repeat their header.
  return above.map(({ fields }, row) =>
    fits(head, row) || texts.indexOf(texts[row]) < row ? 0 : fields.filter(isKnownName).length,
  );
}

/** The row with the most known names, then with the most names. Of equals, the last known or the first of a block. */
function chooseHeader({ rows, typical }: Head, scores: number[], firstData: number): number {
  const names = (row: number): number =>
    rows[row].fields.filter((field, column) => field !== '' && typical[column] === 'number').length;
  let header = -1;
  for (let row = 0; row < firstData; row++) {
    // A header one name short of its rows is R's, which leaves the row names without one.
    if (names(row) === 0 && !(rows[row].fields.length === typical.length - 1 && scores[row] > 0)) continue;
    // A word alone in the first column, above a row of names, is a title.
    const isAlone = rows[row].fields.slice(1).every((field) => field === '');
    if (isAlone && row + 1 < firstData && names(row + 1) > 1) continue;
    const lead = header < 0 ? 1 : (scores[row] ?? 0) - (scores[header] ?? 0) || names(row) - names(header);
    if (lead > 0 || (lead === 0 && (scores[row] > 0 || rows[row].line > rows[row - 1].line + 1)))
      header = row;
  }
  return header;
}

/** 0,1,2,3: what pandas writes above columns that have no names. */
const isNumberedHeader = ({ fields }: Row): boolean =>
  fields.length > 2 &&
  fields.every((field, i) => String(field) === String(fields[0] === '' ? (i ? i - 1 : '') : i));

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

function countKinds(kinds: Kind[], typical: Kind[]): { numbers: number; texts: number } {
  const inNumberColumns = kinds.filter((_, column) => typical[column] === 'number');
  const numbers = inNumberColumns.filter((kind) => kind === 'number').length;
  return { numbers, texts: inNumberColumns.filter((kind) => kind !== 'missing').length - numbers };
}

function isData(kinds: Kind[], typical: Kind[]): boolean {
  const dateColumn = typical.indexOf('date');
  if (dateColumn >= 0) return kinds[dateColumn] === 'date';
  const { numbers, texts } = countKinds(kinds, typical);
  // "Date,7203,6758" above epochs is a header.
  return numbers > texts && kinds[typical.indexOf('number')] !== 'text';
}

function isDamagedData(kinds: Kind[], typical: Kind[]): boolean {
  const { numbers, texts } = countKinds(kinds, typical);
  // Among tickers that are numbers, one may be a word.
  const mayTie = numbers > 0 && !typical.includes('date');
  return (numbers > texts || (mayTie && numbers === texts)) && kinds.length === typical.length;
}

/** A header's names, each at the index of its column. */
export function alignNames(header: Row, body: Row[], { separator }: Sheet, vocabulary: Vocabulary): string[] {
  const names = header.fields.map((field) => String(field).replace(/^#\s*/, ''));
  const { fields } = body[0];
  if (separator === ' ') {
    // In a table separated by spaces, "Adj Close" is one name, and a time of day has none.
    const adj = names.findIndex((name) => /^adj\.?$/i.test(name));
    if (adj >= 0) names.splice(adj, 2, `${names[adj]} ${names[adj + 1]}`);
    const clock = fields.findIndex((field) => kindOf(field) === 'clock');
    if (clock > 0 && names.length < fields.length) names.splice(clock, 0, '');
  }
  if (separator !== undefined && hasRowNames(names, body, vocabulary)) names.unshift('');
  if (separator === ' ' && names.length !== fields.length) {
    throw new DataError(
      `Line ${header.line} has ${count(names.length, 'name')} for ${fields.length} columns. Separate the columns with commas or tabs.`,
    );
  }
  return names;
}

/** Whether the rows start with a number or date that the header leaves out, as R writes them. */
function hasRowNames(names: string[], body: Row[], vocabulary: Vocabulary): boolean {
  const labels = body
    .filter(({ fields }) => fields.length === names.length + 1 && fields.at(-1) !== '')
    .map(({ fields }) => fields[0]);
  if (labels.length <= body.length / 2) return false;
  if (kindOfAll(labels) === 'date') return vocabulary.isNumeric(names[0]);
  return (
    labels.length > 1 &&
    Number(labels[0]) <= 1 &&
    labels.every((label, i) => Number(label) === Number(labels[0]) + i)
  );
}
