import { DataError } from '../data-error.ts';
import type { Mark } from '../fields/numbers.ts';
import { count } from '../wording.ts';
import { detectDialect, type Dialect, SEPARATOR_HINT, splitLine, unwrap } from './dialect.ts';
import { checkLineLength, sliceDecoder, type Text, textLines } from './encoding.ts';
import { countByte, LINE_FEED, RETURN, type ScannedText, scanner } from './scan.ts';
import { type Block, MOST_ROWS, type Row, type ScanRequest, type Sheet } from './sheet.ts';

const HEAD_LINES = 200;
const MOST_LINES_IN_A_FIELD = 50;
/** Odd lines come together, as a title and a header do. So this many are read one by one. */
const CAREFUL_LINES = 12;

/** A table of separated values. */
export function csvSheet(text: Text, decimal?: Mark): Sheet {
  const { bytes, encoding } = text;
  const lineEnds = countByte(bytes, bytes.subarray(0, 1 << 20).includes(LINE_FEED) ? '\n' : '\r');
  if (lineEnds > MOST_ROWS)
    throw new DataError(`The file is too large: it is over the limit of ${count(MOST_ROWS, 'line')}.`);
  const head: string[] = [];
  for (const line of textLines(text)) if (line.trim() && head.push(line) === HEAD_LINES) break;
  const dialect = detectDialect(head, decimal);
  const { separator } = dialect;
  const sheet: Sheet = { rows: () => textRows(text, dialect), separator, rowName: 'line', notes: [] };
  // In the East Asian code pages, a bar may be the second byte of a character.
  const isSplitByBytes =
    encoding === 'utf-8'
      ? /[\0\t,;|]/.test(separator)
      : !/^(utf|iso-2022)/.test(encoding) && /[\0\t,;]/.test(separator);
  if (!isSplitByBytes || dialect.wrapped) return sheet;
  const scanned = { bytes, separator, mostLines: 1 + lineEnds, decode: sliceDecoder(text) };
  return { ...sheet, scan: (request) => scanRows(scanned, request) };
}

/** Makes rows of lines, of which a quoted field may take several. */
class RowParser {
  /** The number of lines so far. */
  line = 0;
  open: { text: string; line: number } | null = null;

  constructor(private readonly dialect: Dialect) {}

  take(next: string): Row | null {
    const { open, dialect } = this;
    const line = ++this.line;
    if (!open && (next === '' || next.startsWith('```') || (line === 1 && SEPARATOR_HINT.test(next))))
      return null;
    const joined = open ? `${open.text} ${next}` : dialect.wrapped ? unwrap(next) : next;
    const first = open?.line ?? line;
    const fields = splitLine(joined, dialect.separator);
    this.open = fields ? null : { text: joined, line: first };
    if (line - first > MOST_LINES_IN_A_FIELD) this.end();
    return fields?.some((field) => field !== '') ? { fields, line: first } : null;
  }

  end(): void {
    if (this.open) throw new DataError(`A quotation mark on line ${this.open.line} is never closed.`);
  }
}

function* textRows(text: Text, dialect: Dialect): Generator<Row> {
  const parser = new RowParser(dialect);
  // Each row waits for the next line, which shows that it had a line end.
  let waiting: Row | null = null;
  for (const next of textLines(text)) {
    if (waiting) yield waiting;
    waiting = parser.take(next);
  }
  parser.end();
  if (waiting) yield { ...waiting, unfinished: true };
}

function* scanRows(text: ScannedText, request: ScanRequest): Generator<Row | Block> {
  const { bytes, separator } = text;
  const parser = new RowParser({ separator, wrapped: false });
  const scan = scanner(text, request);
  let carefulUntil = request.firstLine;
  for (let at = 0; at < bytes.length;) {
    if (parser.line >= carefulUntil && !parser.open) {
      const { block, end, isStuck } = scan(at, parser.line + 1);
      if (block) yield block;
      parser.line += block?.length ?? 0;
      if (isStuck) carefulUntil = parser.line + CAREFUL_LINES;
      at = end;
      continue;
    }
    let end = at;
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    checkLineLength(end - at);
    const row = parser.take(text.decode(at, end));
    if (row) yield end < bytes.length ? row : { ...row, unfinished: true };
    at = end + (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
  }
  parser.end();
}
