import { isUtf8 } from 'node:buffer';
import { DataError } from '../data-error.ts';
import { priceField } from '../table/price-fields.ts';
import { quoted } from '../wording.ts';

export interface Text {
  bytes: Uint8Array;
  encoding: string;
}

/** In order of preference. */
const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1254',
  'windows-1253',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
  'koi8-r',
  'macintosh',
];

/** Text from bytes in UTF-8, UTF-16 (with or without a byte-order mark) or a legacy code page. */
export function decodeText(bytes: Uint8Array): string {
  return [...textChunks(detectEncoding(bytes))].join('');
}

/** What the bytes themselves mark wins over `codePage`. */
export function detectEncoding(bytes: Uint8Array, codePage?: string): Text {
  const chosen = codePage === undefined ? undefined : knownEncoding(codePage);
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const marked = hasUtf8Mark ? 'utf-8' : utf16Order(bytes);
  return { bytes, encoding: marked ?? chosen ?? (isUtf8(bytes) ? 'utf-8' : guessCodePage(bytes)) };
}

function knownEncoding(name: string): string {
  const aliases: Record<string, string> = {
    cp932: 'shift_jis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
  };
  try {
    return new TextDecoder(aliases[name.toLowerCase()] ?? name).encoding;
  } catch {
    throw new DataError(
      `Unknown encoding ${quoted(name)}. Set \`encoding\` to a name like windows-1252, shift_jis or gbk.`,
      'encoding',
    );
  }
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, digits and separators leave a zero in every other byte.
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A header is too short for letter statistics, so this takes the page that spells the most known names. */
function guessCodePage(bytes: Uint8Array): string {
  const headIn = (encoding: string): string =>
    [...textChunks({ bytes: bytes.subarray(0, 4096), encoding })].join('');
  const asUtf8 = headIn('utf-8').replace(/\p{ASCII}/gu, '');
  const hasStrayBytes = asUtf8.replaceAll('\ufffd', '').length > 0.8 * asUtf8.length;
  if (hasStrayBytes) return 'utf-8';
  const scores = CODE_PAGES.map((encoding) => {
    const names = headIn(encoding)
      .split(/[,;|"\t\r\n]/)
      .filter((name) => /[^ -~]/.test(name) && !name.includes('\ufffd'));
    // A wrong page turns letters into signs, and leaves what may pass for a shorter name.
    return names.filter((name) => !/[\u0080-\u009f¡-¿]/.test(name) && priceField(name)).length;
  });
  return CODE_PAGES[scores.indexOf(Math.max(...scores))];
}

/** The text in pieces, so that no string nears V8's limit. */
export function* textChunks({ bytes, encoding }: Text): Generator<string> {
  const decoder = new TextDecoder(encoding);
  const size = 1 << 13;
  // Streaming also keeps Node 20 off a fast path that reads windows-1252 as Latin-1.
  for (let at = 0; at < bytes.length; at += size)
    yield decoder.decode(bytes.subarray(at, at + size), { stream: true });
  yield decoder.decode();
}

/** Decodes whole characters from anywhere in the text. */
export function sliceDecoder({ bytes, encoding }: Text): (start: number, end: number) => string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const decoder = new TextDecoder(encoding);
  return (start, end) =>
    encoding === 'utf-8' && start > 0
      ? buffer.toString('utf8', start, end)
      : decoder.decode(bytes.subarray(start, end), { stream: true }) + decoder.decode();
}

export function checkLineLength(length: number): void {
  if (length > 1 << 22) throw new DataError('The file is not a table: it has a line of over 4 MB.');
}

/** The lines, at any kind of line end. The last is '' if the text ends in one. */
export function* textLines(text: Text): Generator<string> {
  let rest = '';
  let endedInReturn = false;
  for (const chunk of textChunks(text)) {
    const lineEnd = chunk.includes('\r') ? /\r\n?|\n/ : '\n';
    const lines = chunk.slice(endedInReturn && chunk[0] === '\n' ? 1 : 0).split(lineEnd);
    endedInReturn = chunk.endsWith('\r');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    checkLineLength(rest.length);
    yield* lines;
  }
  yield rest;
}
