// Cuts a long table between symbols. A cut is only a guess, which the seams of what is then read must bear out.
import { countByte, LINE_FEED } from '../../file/scan.ts';
import { MOST_ROWS } from '../../file/sheet.ts';
import { splitLine } from '../../file/split-line.ts';

/** Where a line has its symbol. */
export interface SymbolPlace {
  separator: string;
  column: number;
}

export interface StretchPlace {
  start: number;
  length: number;
  firstLine: number;
}

/** The start of a line whose symbol is not that of the line before, found by bisection. */
function findCut(block: Uint8Array, { separator, column }: SymbolPlace): number | null {
  const bytes = Buffer.from(block.buffer, block.byteOffset, block.length);
  const lineAfter = (at: number): number => bytes.indexOf(LINE_FEED, at) + 1;
  const lineAround = (at: number): number => bytes.subarray(0, Math.max(0, at)).lastIndexOf(LINE_FEED) + 1;
  const symbolAt = (line: number): string | undefined =>
    splitLine(bytes.toString('utf8', line, lineAfter(line)), separator)?.[column];
  let [low, high] = [lineAfter(0), lineAround(bytes.lastIndexOf(LINE_FEED))];
  const first = symbolAt(low);
  if (high <= low || symbolAt(high) === first) return null;
  while (lineAfter(low) < high) {
    const middle = Math.max(lineAfter(low), lineAround((low + high) >>> 1));
    if (symbolAt(middle) === first) low = middle;
    else high = middle;
  }
  // An empty cell repeats the symbol above it.
  return symbolAt(high) ? high : null;
}

/** Cuts in each of a file's blocks but the first, where it can. A file of too many lines stays whole, to be refused. */
export async function cutTable(
  blocks: AsyncIterable<Uint8Array>,
  place: SymbolPlace,
): Promise<StretchPlace[]> {
  const cuts = [{ start: 0, firstLine: 1 }];
  let [end, lineEnds] = [0, 0];
  for await (const block of blocks) {
    const cut = end > 0 ? findCut(block, place) : null;
    lineEnds += countByte(block.subarray(0, cut ?? 0), '\n');
    if (cut) cuts.push({ start: end + cut, firstLine: lineEnds + 1 });
    lineEnds += countByte(block.subarray(cut ?? 0), '\n');
    end += block.length;
  }
  if (lineEnds > MOST_ROWS) cuts.length = 1;
  return cuts.map((cut, i) => ({ ...cut, length: (cuts.at(i + 1)?.start ?? end) - cut.start }));
}
