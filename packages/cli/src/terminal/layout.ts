import { pipeline } from 'node:stream/promises';

const MAX_WIDTH = 100;

/** Users' text cannot move the cursor, recolour the terminal or turn a line round. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\n' ? ' ' : '\ufffd',
  );
}

export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}

/** Passes on a table's bytes as they are, except to a terminal. */
export async function printTable(pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void> {
  async function* shown(): AsyncGenerator<string> {
    const decoder = new TextDecoder();
    for await (const piece of pieces)
      yield decoder.decode(piece, { stream: true }).replace(/[^\n]+/g, printable);
  }
  await pipeline(process.stdout.isTTY ? shown() : pieces, process.stdout, { end: false });
}

export function printJson(value: unknown): void {
  print([JSON.stringify(value, null, 2)]);
}

/** A paragraph as lines that fit the terminal, the later ones indented to hang under `lead`. */
export function paragraph(text: string, lead = ''): string[] {
  const width = Math.min(process.stdout.columns || MAX_WIDTH, MAX_WIDTH) - lead.length;
  const lines: string[] = [];
  for (const word of printable(text).split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line, i) => (i === 0 ? lead : ' '.repeat(lead.length)) + line);
}

export function table(rows: readonly string[][], align: 'left' | 'right' = 'left'): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    align === 'left' ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

/** Names on the left, and beside each a text that wraps. */
export function definitions(entries: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...entries.map(([name]) => name.length));
  return entries.flatMap(([name, text]) => paragraph(text, `  ${printable(name).padEnd(width)}  `));
}
