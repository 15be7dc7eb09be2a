// A string for each field would take ten times as long as the rest of planning. Hence a kernel.
import { EMPTY, type ParseAs, type Vector } from '../fields/field.ts';
import { lazy } from '../lazy.ts';
import kernelBytes from './scan.wasm';
import type { Block, ScanRequest } from './sheet.ts';

type ScanArguments = [
  at: number,
  end: number,
  separator: number,
  columns: number,
  width: number,
  rows: number,
];

interface Kernel {
  memory: WebAssembly.Memory;
  FIRST_FREE_BYTE: WebAssembly.Global;
  stoppedAt: WebAssembly.Global;
  scan(...addressesAndSizes: ScanArguments): number;
  countByte(at: number, end: number, byte: number): number;
}

const FORMS: Record<ParseAs, number> = { text: 1, number: 2, date: 3 };
const MUST_BE_EMPTY = 4;
const PAGE_BYTES = 65_536;
/** The kernel sees this much of the text at a time. */
const WINDOW_BYTES = 1 << 21;
const OVERRUN_BYTES = 64;
const BYTES_A_FIELD = 20;
const MOST_FIELDS = 1 << 20;
const MOST_ROWS = 1 << 15;

export const LINE_FEED = 10;
export const RETURN = 13;

const loadKernel = lazy(() => {
  const kernel = new WebAssembly.Instance(new WebAssembly.Module(kernelBytes)).exports as unknown as Kernel;
  const windowAt = PAGE_BYTES * Math.ceil((kernel.FIRST_FREE_BYTE.value as number) / PAGE_BYTES);
  const growTo = (end: number): void => {
    const missing = end - kernel.memory.buffer.byteLength;
    if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
  };
  const show = (text: Uint8Array): void => {
    const window = new Uint8Array(kernel.memory.buffer, windowAt, text.length + OVERRUN_BYTES);
    window.fill(0, text.length).set(text);
  };
  const freeAt = windowAt + WINDOW_BYTES + OVERRUN_BYTES;
  growTo(freeAt);
  return { kernel, windowAt, freeAt, growTo, show };
});

export function countByte(bytes: Uint8Array, character: string): number {
  const { kernel, windowAt, show } = loadKernel();
  let count = 0;
  for (let at = 0; at < bytes.length; at += WINDOW_BYTES) {
    const piece = bytes.subarray(at, at + WINDOW_BYTES);
    show(piece);
    count += kernel.countByte(windowAt, windowAt + piece.length, character.charCodeAt(0));
  }
  return count;
}

export interface ScannedText {
  bytes: Uint8Array;
  separator: string;
  mostLines: number;
  decode(start: number, end: number): string;
}

/** Takes the plain lines from byte `at` on. `isStuck` says that the line at `end` is for the caller to read. */
export type Scanner = (at: number, line: number) => { block?: Block; end: number; isStuck: boolean };

/** Scanners share one memory, so each must be done with before the next is made. */
export function scanner(text: ScannedText, { forms, width, namedWidth }: ScanRequest): Scanner {
  const { kernel, windowAt, freeAt, growTo, show } = loadKernel();
  const { bytes } = text;
  const mostRows = Math.min(text.mostLines, Math.ceil(bytes.length / width));
  const capacity = 2 * Math.ceil(Math.min(MOST_ROWS, MOST_FIELDS / (forms.size + 1), mostRows) / 2);
  const wanted = [...forms].map(([column, form], i) => ({
    column,
    form,
    output: freeAt + 8 * width + i * BYTES_A_FIELD * capacity,
  }));
  growTo(freeAt + 8 * width + forms.size * BYTES_A_FIELD * capacity);
  const { buffer } = kernel.memory;
  const columns = new Int32Array(buffer, freeAt, 2 * width).fill(0);
  for (let column = namedWidth; column < width; column++) columns[2 * column] = MUST_BE_EMPTY;
  for (const { column, form, output } of wanted)
    if (column < width) columns.set([FORMS[form], output], 2 * column);

  let shownFrom = 0;
  let shownTo = 0;
  const vector = (column: number, output: number, rows: number): Vector => {
    const values = new Float64Array(buffer, output, rows);
    const bounds = new Uint32Array(buffer, output + 8 * capacity, 2 * rows);
    const tags = new Int32Array(buffer, output + 16 * capacity, rows);
    if (column >= width) return { values, tags: tags.fill(EMPTY), mostRows, fieldAt: () => '' };
    const shift = shownFrom - windowAt;
    const fieldAt = (row: number): string =>
      text.decode(bounds[2 * row] + shift, bounds[2 * row + 1] + shift).trim();
    return { values, tags, mostRows, fieldAt };
  };
  return (at, line) => {
    if (at >= shownTo) {
      [shownFrom, shownTo] = [at, endOfWholeLines(bytes, at)];
      show(bytes.subarray(shownFrom, shownTo));
    }
    const shift = windowAt - shownFrom;
    const length = kernel.scan(
      at + shift,
      shownTo + shift,
      text.separator.charCodeAt(0),
      freeAt,
      width,
      capacity,
    );
    const end = (kernel.stoppedAt.value as number) - shift;
    if (length === 0) return { end, isStuck: true };
    const vectors = new Map(wanted.map(({ column, output }) => [column, vector(column, output, length)]));
    return { block: { line, length, mostRows, vectors }, end, isStuck: length < capacity && end < shownTo };
  };
}

function endOfWholeLines(bytes: Uint8Array, start: number): number {
  let end = Math.min(bytes.length, start + WINDOW_BYTES);
  const endsLine = (at: number): boolean =>
    bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED);
  while (end > start && !endsLine(end - 1)) end--;
  return end;
}
