import type { Mark } from '../cells/number-text.ts';
import { DataError } from '../data-error.ts';
import { count } from '../wording.ts';
import { detectDialect, SEPARATOR_HINT, unwrap, type Dialect } from './dialect.ts';
import { checkLineLength, sliceDecoder, textLines, type Text } from './encoding.ts';
import { countByte, LINE_FEED, RETURN, scanner, type ScannedText } from './scan.ts';
import { MOST_ROWS, type Block, type Row, type ScanRequest, type Sheet } from './sheet.ts';
import { splitLine } from './split-line.ts';

const HEAD_LINES = 200;
const MOST_LINES_IN_A_FIELD = 50;
/** Odd lines come together, as a title and a header do. So this many are read one by one. */
const CAREFUL_LINES = 12;

/** A table of separated values. */
export function textSheet(text: Text, decimal?: Mark): Sheet {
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
  const isPartedByBytes =
    encoding === 'utf-8'
      ? /[\0\t,;|]/.test(separator)
      : !/^(utf|iso-2022)/.test(encoding) && /[\0\t,;]/.test(separator);
  if (!isPartedByBytes || dialect.wrapped) return sheet;
  const scan = (request: ScanRequest): Generator<Row | Block> => {
    const own = request.stretch?.bytes ?? bytes;
    const mostLines = 1 + (own === bytes ? lineEnds : countByte(own, '\n'));
    const decode = sliceDecoder({ bytes: own, encoding });
    return scanRows({ bytes: own, separator, mostLines, decode }, request);
  };
  return { ...sheet, scan };
}

/** Makes rows of lines, of which a quoted cell may take several. */
class RowMaker {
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
    const cells = splitLine(joined, dialect.separator);
    this.open = cells ? null : { text: joined, line: first };
    if (line - first > MOST_LINES_IN_A_FIELD) this.end();
    return cells?.some((cell) => cell !== '') ? { cells, line: first } : null;
  }

  end(): void {
    if (this.open) throw new DataError(`A quotation mark on line ${this.open.line} is never closed.`);
  }
}

function* textRows(text: Text, dialect: Dialect): Generator<Row> {
  const maker = new RowMaker(dialect);
  // Each row waits for the next line, which shows that it had a line end.
  let waiting: Row | null = null;
  for (const next of textLines(text)) {
    if (waiting) yield waiting;
    waiting = maker.take(next);
  }
  maker.end();
  if (waiting) yield { ...waiting, unfinished: true };
}

function* scanRows(text: ScannedText, request: ScanRequest): Generator<Row | Block> {
  const { bytes, separator } = text;
  const maker = new RowMaker({ separator, wrapped: false });
  maker.line = (request.stretch?.firstLine ?? 1) - 1;
  const scan = scanner(text, request);
  let carefulUntil = request.firstLine;
  for (let at = 0; at < bytes.length;) {
    if (maker.line >= carefulUntil && !maker.open) {
      const { block, end, isStuck } = scan(at, maker.line + 1);
      if (block) yield block;
      maker.line += block?.length ?? 0;
      if (isStuck) carefulUntil = maker.line + CAREFUL_LINES;
      at = end;
      continue;
    }
    let end = at;
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    checkLineLength(end - at);
    const row = maker.take(text.decode(at, end));
    if (row) yield end < bytes.length ? row : { ...row, unfinished: true };
    at = end + (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
  }
  maker.end();
}
