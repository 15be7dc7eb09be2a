import { DataError, UnpackError } from './data-error.ts';
import { kindOf } from './fields/kind.ts';
import { csvSheet } from './formats/csv.ts';
import { detectEncoding, textChunks } from './formats/encoding.ts';
import { jsonSheet, looksLikeJson } from './formats/json.ts';
import type { FileOptions, NamedSheet, Sheet, SizeLimit, Vocabulary } from './formats/sheet.ts';
import { checkSize, gunzip, openArchive } from './formats/unpack.ts';
import { historiesOf } from './part-names.ts';
import { joinTables, type NamedTable } from './table/join-tables.ts';
import { doubtfulEncoding, findTable, type Table } from './table/table.ts';
import { listed, quoted } from './wording.ts';

const MOST_SHEETS_TRIED = 20;

/** One of several files that hold one history. */
export interface FilePart {
  name: string;
  bytes: Uint8Array;
}

/** The table in a file, or in the parts of one history. */
export async function openTable(
  file: Uint8Array | FilePart[],
  options: FileOptions,
  limits: SizeLimit,
  vocabulary: Vocabulary,
): Promise<Table> {
  if (!Array.isArray(file)) return tableOfFile(file, options, limits, vocabulary);
  const parts = file.map(({ name, bytes }) => ({
    name,
    open: () => tableOfFile(bytes, options, limits, vocabulary),
  }));
  return openParts(parts, vocabulary);
}

/** A part that cannot be used, such as a holiday's empty file, is left out, unless a key would settle it. */
async function openParts(
  parts: { name: string; open(): Promise<Table> }[],
  vocabulary: Vocabulary,
): Promise<Table> {
  const tables: NamedTable[] = [];
  const leftOut: Sheet['leftOut'] = [];
  for (const { name, open } of parts) {
    try {
      tables.push({ name, table: await open() });
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      if (error.key || error instanceof UnpackError)
        throw new DataError(`${name}: ${error.message}`, error.key);
      leftOut.push({ name, reason: error.message });
    }
  }
  if (tables.length === 0) throw new DataError(`${leftOut[0].name}: ${leftOut[0].reason}`);
  const table = joinTables(tables, vocabulary);
  table.sheet.leftOut = leftOut;
  return table;
}

/** Of several sheets, the first that looks most like the wanted one, with the others of its history. */
async function tableOfFile(
  bytes: Uint8Array,
  options: FileOptions,
  limits: SizeLimit,
  vocabulary: Vocabulary,
): Promise<Table> {
  const sheets = await openFile(bytes, options, limits, vocabulary);
  const candidates =
    options.sheet === undefined ? sheets.filter(({ hidden }) => !hidden) : [choose(sheets, options.sheet)];
  let best: { table: Table; name: string } | undefined;
  let firstError: DataError | undefined;
  for (const named of candidates.slice(0, MOST_SHEETS_TRIED)) {
    try {
      const table = findTable(await named.open(), vocabulary);
      if (!best || likeness(table, vocabulary) > likeness(best.table, vocabulary))
        best = { table, name: named.name };
      if (likeness(table, vocabulary) === 3) break;
    } catch (error) {
      if (!(error instanceof DataError) || error instanceof UnpackError) throw error;
      firstError ??= error;
    }
  }
  if (!best) throw firstError ?? new DataError('The file is empty.');
  refuseDoubtfulEncoding(best.table, vocabulary);
  if (candidates.length === 1) return best.table;
  const { name: bestName } = best;
  const histories = historiesOf(candidates.map(({ name }) => name));
  const isAlone = best.table.columns.some(({ name }) => vocabulary.standsAlone(name));
  const history = isAlone ? null : histories[candidates.findIndex(({ name }) => name === bestName)];
  const parts = candidates
    .filter((_, i) => history !== null && histories[i] === history)
    .map(({ name, open }) => ({ name, open: async () => findTable(await open(), vocabulary) }));
  const table = parts.length > 0 ? await openParts(parts, vocabulary) : best.table;
  if (parts.length < candidates.length)
    table.sheet.notes.push(
      `Of ${titles(sheets)}, ${quoted(history ?? bestName)} is read. Set \`sheet\` for another.`,
    );
  return table;
}

/** A few letters are little to guess a code page from, and a wrong one would hide names, dates or prices. */
function refuseDoubtfulEncoding({ sheet, columns }: Table, vocabulary: Vocabulary): void {
  if (!sheet.guessedEncoding) return;
  const isLegacy = (text: string): boolean => /\P{ASCII}/u.test(text);
  const isUnread = (text: string): boolean => isLegacy(text) && /\d/.test(text) && kindOf(text) === 'text';
  const names = columns.map(({ name }) => name);
  // A footer or two may hold anything.
  const doubtful =
    (names.some(vocabulary.marksTable) ? undefined : names.find(isLegacy)) ??
    columns.map(({ sample }) => sample.map(String).filter(isUnread)).find(({ length }) => length > 2)?.[0];
  if (doubtful !== undefined) throw doubtfulEncoding(sheet, quoted(doubtful));
}

const titles = (sheets: NamedSheet[]): string => listed(sheets.map(({ name }) => quoted(name)));

function choose(sheets: NamedSheet[], sheet: string | number): NamedSheet {
  const wanted = String(sheet).toLowerCase();
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted) ?? sheets[Number(sheet) - 1];
  if (named) return named;
  const others = sheets[0]?.name
    ? `Set \`sheet\` to one of ${titles(sheets)}.`
    : 'It has no sheets: leave `sheet` out.';
  throw new DataError(`The file has no sheet ${quoted(sheet)}. ${others}`, 'sheet');
}

function likeness({ columns }: Table, vocabulary: Vocabulary): number {
  const isNamed = columns.some(({ name }) => vocabulary.marksTable(name));
  const isDated = columns.some(({ kind }) => kind === 'date');
  return Number(isNamed) + Number(isDated) + Number(columns[0].sample.length >= 20);
}

/** Files that people may well try, by their first bytes. */
const UNSUPPORTED = [
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook (.xls), or one with a password'],
  ['PARE\x15', 'an encrypted Parquet file'],
  ['FEA1', 'in the first version of Feather'],
  ['%PDF', 'a PDF document'],
  ['BZh9', 'compressed with bzip2'],
  ['\xfd7zXZ', 'compressed with xz'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd'],
];

const startsWith = (bytes: Uint8Array, magic: string): boolean =>
  [...magic].every((character, i) => bytes[i] === character.charCodeAt(0));

const unsupported = (kind: string): DataError =>
  new DataError(`The file is ${kind}. Save it as CSV, Parquet, JSON or xlsx.`);

/** A file's sheets, judged by content alone. */
async function openFile(
  packed: Uint8Array,
  options: FileOptions,
  limits: SizeLimit,
  vocabulary: Vocabulary,
): Promise<NamedSheet[]> {
  checkSize(packed.length, limits);
  const bytes = startsWith(packed, '\x1f\x8b') ? await gunzip(packed, limits) : packed;
  if (!startsWith(bytes, 'PK\x03\x04'))
    return [{ name: '', open: () => sheetOf(bytes, options, limits, vocabulary) }];
  const archive = await openArchive(bytes, limits);
  if (archive.has('xl/workbook.xml')) return (await import('./formats/xlsx.ts')).workbookSheets(archive);
  if (archive.has('[Content_Types].xml') || archive.has('mimetype')) {
    throw unsupported('an office document other than an xlsx workbook');
  }
  return [...archive]
    .filter(([name]) => !/\/$|^__MACOSX\//.test(name))
    .map(([name, read]) => ({ name, open: async () => sheetOf(await read(), options, limits, vocabulary) }));
}

/** The libraries for a format are loaded only for a file of it. */
async function sheetOf(
  bytes: Uint8Array,
  options: FileOptions,
  limits: SizeLimit,
  vocabulary: Vocabulary,
): Promise<Sheet> {
  if (startsWith(bytes, 'PAR1') && !(bytes[4] >= 32 && bytes[4] < 127))
    return (await import('./columnar/parquet.ts')).parquetSheet(bytes, limits);
  const isArrow = startsWith(bytes, 'ARROW1\0') || startsWith(bytes, '\xff\xff\xff\xff');
  return isArrow
    ? (await import('./columnar/feather.ts')).featherSheet(bytes, limits)
    : plainSheet(bytes, options, vocabulary);
}

/** Fixed-width exports leave a few NULs in text. */
const isBinary = (start: string): boolean =>
  start.includes('\0') && start.replace(/[\P{Cc}\s]/gu, '').length > start.length / 20;

async function plainSheet(bytes: Uint8Array, options: FileOptions, vocabulary: Vocabulary): Promise<Sheet> {
  const kind = UNSUPPORTED.find(([magic]) => startsWith(bytes, magic))?.[1];
  if (kind) throw unsupported(kind);
  const text = await detectEncoding(bytes, options.encoding);
  const [start] = textChunks({ ...text, bytes: bytes.subarray(0, 2048) });
  if (isBinary(start)) throw unsupported('binary data of an unknown kind');
  if (/^\s*<(!doctype|html|\?xml|table|head)/i.test(start)) throw unsupported('a web page or XML document');
  const sheet = looksLikeJson(start) ? jsonSheet(text, vocabulary) : csvSheet(text, options.decimal);
  if (!text.encoding.startsWith('utf-') && options.encoding === undefined) {
    sheet.guessedEncoding = text.encoding;
    sheet.notes.push(`The text is read as ${text.encoding}. If names look wrong, set \`encoding\`.`);
  }
  return sheet;
}
