import type { Mark } from '../cells/number-text.ts';
import { DataError } from '../data-error.ts';
import { count } from '../wording.ts';
import { holdsMoreThan } from './count-bytes.ts';
import { detectDialect, SEPARATOR_HINT, unwrap, type Dialect } from './dialect.ts';
import { textLines, type Text } from './encoding.ts';
import type { Row, Sheet } from './sheet.ts';
import { splitLine } from './split-line.ts';

const HEAD_LINES = 200;
const MOST_LINES = 20_000_000;
const MOST_LINES_IN_A_FIELD = 50;

/** A table of separated values. */
export function textSheet(text: Text, decimal?: Mark): Sheet {
  if (holdsMoreThan(MOST_LINES, text.bytes.subarray(0, 1 << 20).includes(10) ? '\n' : '\r', text.bytes)) {
    throw new DataError(`The file is too large: it is over the limit of ${count(MOST_LINES, 'line')}.`);
  }
  const head: string[] = [];
  for (const line of textLines(text)) if (line.trim() && head.push(line) === HEAD_LINES) break;
  const dialect = detectDialect(head, decimal);
  return { rows: () => textRows(text, dialect), separator: dialect.separator, rowName: 'line', notes: [] };
}

function* textRows(text: Text, { separator, wrapped }: Dialect): Generator<Row> {
  let line = 0;
  let open: { text: string; line: number } | null = null;
  // Each row waits for the next line, which shows that it had a line end.
  let waiting: Row | null = null;
  for (const next of textLines(text)) {
    line++;
    if (waiting) yield waiting;
    waiting = null;
    if (!open && (next === '' || next.startsWith('```') || (line === 1 && SEPARATOR_HINT.test(next))))
      continue;
    const joined: string = open ? `${open.text} ${next}` : wrapped ? unwrap(next) : next;
    const first: number = open?.line ?? line;
    const cells = splitLine(joined, separator);
    open = cells ? null : { text: joined, line: first };
    if (cells?.some((cell) => cell !== '')) waiting = { cells, line: first };
    if (open && line - first > MOST_LINES_IN_A_FIELD) break;
  }
  if (open) throw new DataError(`A quotation mark on line ${open.line} is never closed.`);
  if (waiting) yield { ...waiting, unfinished: true };
}
