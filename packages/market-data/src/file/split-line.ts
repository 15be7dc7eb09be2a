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
