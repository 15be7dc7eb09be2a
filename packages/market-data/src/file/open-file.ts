import { DataError } from '../data-error.ts';
import type { FileOptions, ReadLimits } from '../options.ts';
import { detectEncoding, textChunks } from './encoding.ts';
import { jsonSheet, looksLikeJson } from './json-sheet.ts';
import type { Part, Sheet } from './sheet.ts';
import { textSheet } from './text-sheet.ts';
import { checkSize, gunzip, openArchive } from './unpack.ts';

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
export async function openFile(
  packed: Uint8Array,
  options: FileOptions,
  limits: ReadLimits,
): Promise<Part[]> {
  checkSize(packed.length, limits);
  const bytes = startsWith(packed, '\x1f\x8b') ? await gunzip(packed, limits) : packed;
  if (!startsWith(bytes, 'PK\x03\x04')) return [{ name: '', open: () => sheetOf(bytes, options, limits) }];
  const archive = await openArchive(bytes, limits);
  if (archive.has('xl/workbook.xml')) return (await import('./workbook.ts')).workbookParts(archive);
  if (archive.has('[Content_Types].xml') || archive.has('mimetype')) {
    throw unsupported('an office document other than an xlsx workbook');
  }
  return [...archive]
    .filter(([name]) => !/\/$|^__MACOSX\//.test(name))
    .map(([name, read]) => ({ name, open: async () => sheetOf(await read(), options, limits) }));
}

/** The libraries for a format are loaded only for a file of it. */
async function sheetOf(bytes: Uint8Array, options: FileOptions, limits: ReadLimits): Promise<Sheet> {
  if (startsWith(bytes, 'PAR1') && !(bytes[4] >= 32 && bytes[4] < 127))
    return (await import('./columnar/parquet.ts')).parquetSheet(bytes, limits);
  const isArrow = startsWith(bytes, 'ARROW1\0') || startsWith(bytes, '\xff\xff\xff\xff');
  return isArrow
    ? (await import('./columnar/feather.ts')).featherSheet(bytes, limits)
    : plainSheet(bytes, options);
}

/** Fixed-width exports leave a few NULs in text. */
const isBinary = (start: string): boolean =>
  start.includes('\0') && start.replace(/[\P{Cc}\s]/gu, '').length > start.length / 20;

function plainSheet(bytes: Uint8Array, options: FileOptions): Sheet {
  const kind = UNSUPPORTED.find(([magic]) => startsWith(bytes, magic))?.[1];
  if (kind) throw unsupported(kind);
  const text = detectEncoding(bytes, options.encoding);
  const [start] = textChunks({ ...text, bytes: bytes.subarray(0, 2048) });
  if (isBinary(start)) throw unsupported('binary data of an unknown kind');
  if (/^\s*<(!doctype|html|\?xml|table|head)/i.test(start)) throw unsupported('a web page or XML document');
  const sheet = looksLikeJson(start) ? jsonSheet(text) : textSheet(text, options.decimal);
  if (!text.encoding.startsWith('utf-') && options.encoding === undefined) {
    sheet.notes.push(`The text is read as ${text.encoding}. If names look wrong, set \`encoding\`.`);
  }
  return sheet;
}
