import { kindOf } from '../fields/kind.ts';
import type { Mark } from '../fields/numbers.ts';

export interface Dialect {
  separator: string;
  /** Whether each line is one quoted field, as when a spreadsheet saves a CSV file that it did not split. */
  wrapped: boolean;
}

/** Separates nothing, for a file of one column. */
const NO_SEPARATOR = '\0';
const SEPARATORS = ['\t', ';', '|', ','];

export const SEPARATOR_HINT = /^"?sep=(.)"?[,;\t]*$/i;

export const unwrap = (line: string): string =>
  /^"(.*)"[,;\t]*$/.exec(line)?.[1].replaceAll('""', '"') ?? line;

/** The dialect under which most of the digits in a file's first lines fall into numbers and dates. */
export function detectDialect(head: string[], decimal?: Mark): Dialect {
  const hint = SEPARATOR_HINT.exec(head[0] ?? '');
  if (hint) return { separator: hint[1], wrapped: false };
  const withDigits = head.filter((line) => /\d/.test(line));
  const stride = Math.ceil(withDigits.length / 12);
  const lines = withDigits.filter((_, i) => (withDigits.length - 1 - i) % stride === 0);
  const present = SEPARATORS.filter((separator) => lines.some((line) => line.includes(separator)));

  const candidates = isOneColumn(head, decimal) ? [NO_SEPARATOR, ...present] : [...present, NO_SEPARATOR];
  const marked = bestSeparator(lines, candidates);
  if (marked.share > 0.5) return { separator: marked.separator, wrapped: false };
  const wrapped = bestSeparator(lines.map(unwrap), SEPARATORS);
  if (wrapped.share > 0.5) return { separator: wrapped.separator, wrapped: true };
  const hasMarkedHeader = head.some((line) => /^[^\d,;|\t]*[,;|\t]\D+$/.test(line));
  const isSpaced = !hasMarkedHeader && readableShare(lines, ' ') > Math.max(0.8, marked.share);
  return { separator: isSpaced ? ' ' : marked.separator, wrapped: false };
}

function bestSeparator(lines: string[], separators: string[]): { separator: string; share: number } {
  let best = { separator: NO_SEPARATOR, share: -1 };
  for (const separator of separators) {
    const share = best.share < 1 ? readableShare(lines, separator) : 0;
    if (share > best.share) best = { separator, share };
  }
  return best;
}

/** 100,5 is one number or two. It is one under a header of one name, or if `decimal` is given. */
function isOneColumn(head: string[], decimal?: Mark): boolean {
  const header = head.findLast((line) => /[a-z]{2}/i.test(line));
  return header === undefined ? decimal !== undefined : !/[,;|\t]/.test(header);
}

function readableShare(lines: string[], separator: string): number {
  const digits = (texts: string[]): number => texts.join('').replace(/\D/g, '').length;
  const fields = lines.flatMap((line) => splitLine(line, separator) ?? []);
  // A tab inside a date would pass for a space.
  const readable = fields.filter((field) => !field.includes('\t') && kindOf(field) !== 'text');
  return digits(readable) / (digits(lines) || 1);
}

/**
 * A line's fields, trimmed and unquoted. Null if a quote is left open.
 * Unlike RFC 4180, and like real exports, it allows spaces around quotes and Excel's ="0012".
 */
export function splitLine(line: string, separator: string): string[] | null {
  if (separator === ' ')
    return (line.match(/"[^"]*"|\S+/g) ?? []).map((field) => field.replace(/^"|"$/g, ''));
  const fields: string[] = [];
  const hasQuotes = line.includes('"');
  let start = 0;
  do {
    let end = indexOrEnd(line, separator, start);
    let field = line.slice(start, end).trim();
    if (hasQuotes && (field.startsWith('"') || field.startsWith('="'))) {
      const opening = line.indexOf('"', start);
      const closing = closingQuote(line, opening);
      if (closing < 0) return null;
      end = indexOrEnd(line, separator, closing);
      field = (line.slice(opening + 1, closing).replaceAll('""', '"') + line.slice(closing + 1, end)).trim();
    }
    fields.push(field);
    start = end + separator.length;
  } while (start <= line.length);
  return fields;
}

function indexOrEnd(line: string, separator: string, start: number): number {
  const index = line.indexOf(separator, start);
  return index < 0 ? line.length : index;
}

function closingQuote(line: string, opening: number): number {
  let at = line.indexOf('"', opening + 1);
  while (at >= 0 && line[at + 1] === '"') at = line.indexOf('"', at + 2);
  return at;
}
