import { isUtf8 } from 'node:buffer';
import { DataError } from '../data-error.ts';
import { quoted } from '../wording.ts';

export interface Text {
  bytes: Uint8Array;
  encoding: string;
}

/** By the first bytes in hex: a byte-order mark, or the zeros of ASCII in UTF-16. */
const MARKS = { 'utf-8': /^efbbbf/, 'utf-16le': /^(fffe|..00..00)/, 'utf-16be': /^(feff|00..00)/ };

/** The encodings that jschardet chooses among. */
const CANDIDATES = 'utf-8 cp1250 cp1251 cp1252 cp1253 cp1254 cp932 cp949 gb18030 big5hkscs koi8-r mac-roman';

/** TextDecoder's names for those that Windows and jschardet call otherwise. */
const ALIASES: Record<string, string | undefined> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  macroman: 'macintosh',
};

export async function decodeText(bytes: Uint8Array, codePage?: string): Promise<string> {
  return [...textChunks(await detectEncoding(bytes, codePage))].join('');
}

export function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  return Object.entries(MARKS).find(([, mark]) => mark.test(start))?.[0];
}

/** What the bytes mark wins over `codePage`. */
export async function detectEncoding(bytes: Uint8Array, codePage?: string): Promise<Text> {
  const named = codePage === undefined ? undefined : knownEncoding(codePage);
  return {
    bytes,
    encoding: markedEncoding(bytes) ?? named ?? (isUtf8(bytes) ? 'utf-8' : await guess(bytes)),
  };
}

/** The library is shown the distinct lines without their digits, as rows of numbers drown a header's letters. */
async function guess(bytes: Uint8Array): Promise<string> {
  const { detect } = await import('jschardet');
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 2048);
  const text = Buffer.from(bytes.subarray(start, start + 4096)).toString('latin1');
  const sample = [...new Set(text.replace(/\d/g, '').split('\n'))].join('\n');
  const { encoding } = detect(sample, { detectEncodings: CANDIDATES.split(' ') });
  if (encoding) return knownEncoding(encoding);
  throw new DataError(
    'The file is binary data of an unknown kind. Save it as CSV, Parquet, JSON or xlsx. If it is text, set `encoding`.',
    'encoding',
  );
}

function knownEncoding(name: string): string {
  try {
    return new TextDecoder(ALIASES[name.toLowerCase()] ?? name).encoding;
  } catch {
    throw new DataError(
      `Unknown encoding ${quoted(name)}. Set \`encoding\` to a name like windows-1252, shift_jis or gbk.`,
      'encoding',
    );
  }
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
