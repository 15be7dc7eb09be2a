// A chunk's results as bytes, little-endian: four uint32 (format version, cells, columns, 0), the Float64
// columns with NaN for empty, then the failures as JSON: [[reason, [position, …]], …].
import { float64View, Grid, type Plan } from '@calfarm/core';

const FORMAT_VERSION = 1;
const HEADER_BYTES = 16;

export interface Chunk {
  cells: number;
  /** Column after column: column m of position p is at m · cells + p. */
  values: Float64Array;
  /** Reasons by position. */
  errors: Map<number, string>;
}

/** Where one value starts in an encoded chunk of `cells` cells. */
export function valueByteOffset(cells: number, metric: number, position: number): number {
  return HEADER_BYTES + (metric * cells + position) * Float64Array.BYTES_PER_ELEMENT;
}

/** Several chunks become one, row after row. */
export function encodeChunk(...chunks: Chunk[]): Uint8Array {
  const positionsByReason = new Map<string, number[]>();
  let cells = 0;
  for (const chunk of chunks) {
    for (const [position, reason] of [...chunk.errors].sort(([a], [b]) => a - b)) {
      const positions = positionsByReason.get(reason) ?? [];
      positionsByReason.set(reason, positions);
      positions.push(cells + position);
    }
    cells += chunk.cells;
  }
  const failures = Buffer.from(JSON.stringify([...positionsByReason]));
  const columns = chunks[0].values.length / chunks[0].cells;
  const failuresAt = valueByteOffset(cells, columns, 0);
  const bytes = Buffer.allocUnsafeSlow(failuresAt + failures.length);
  [FORMAT_VERSION, cells, columns, 0].forEach((word, i) => bytes.writeUInt32LE(word, 4 * i));
  const values = float64View(bytes, HEADER_BYTES, cells * columns);
  for (let column = 0, at = 0; column < columns; column++) {
    for (const chunk of chunks) {
      values.set(chunk.values.subarray(column * chunk.cells, (column + 1) * chunk.cells), at);
      at += chunk.cells;
    }
  }
  failures.copy(bytes, failuresAt);
  return bytes;
}

export function sliceChunk(chunk: Chunk, from: number, to: number): Chunk {
  const cells = to - from;
  if (cells === chunk.cells) return chunk;
  const columns = chunk.values.length / chunk.cells;
  const values = new Float64Array(cells * columns);
  for (let column = 0; column < columns; column++)
    values.set(chunk.values.subarray(column * chunk.cells + from, column * chunk.cells + to), column * cells);
  const errors = [...chunk.errors].filter(([position]) => position >= from && position < to);
  return { cells, values, errors: new Map(errors.map(([position, reason]) => [position - from, reason])) };
}

export function decodeChunk(encoded: Uint8Array): Chunk {
  const bytes = Buffer.from(encoded.buffer, encoded.byteOffset, encoded.length);
  const [formatVersion, cells, metrics] = [0, 4, 8].map((at) => bytes.readUInt32LE(at));
  if (formatVersion !== FORMAT_VERSION)
    throw new Error(`Results of format ${formatVersion} need a newer calfarm.`);
  const values = float64View(bytes, HEADER_BYTES, cells * metrics);
  const failures = JSON.parse(bytes.toString('utf8', HEADER_BYTES + values.byteLength)) as [
    string,
    number[],
  ][];
  const errors = new Map(
    failures.flatMap(([reason, positions]) => positions.map((at) => [at, reason] as const)),
  );
  return { cells, values, errors };
}

/** Columns by their number. The metrics come first. A chunk of rows that `keep` chose has one more: their indexes. */
export interface ChunkLayout {
  /** With `require`: 0 where it is met, else how far off the cell is. */
  shortfall: number | null;
  /** Where not all of the grid is computed: the first of one column for each axis. */
  positions: number | null;
  columns: number;
}

export function chunkLayout({
  spec,
  metrics,
  selection,
}: Pick<Plan, 'spec' | 'metrics' | 'selection'>): ChunkLayout {
  const count = Object.keys(metrics).length;
  const positions = count + (spec.require ? 1 : 0);
  return {
    shortfall: spec.require ? count : null,
    positions: selection ? positions : null,
    columns: positions + (selection ? new Grid(spec.params).axes.length : 0),
  };
}

export const columnOf = ({ values, cells }: Chunk, column: number): Float64Array =>
  values.subarray(column * cells, (column + 1) * cells);

/** The positions on the axes of the cell at `offset`, which is in this row of the chunk. */
export function positionsAt(
  grid: Grid,
  layout: ChunkLayout,
  chunk: Chunk,
  row: number,
  offset: number,
): number[] {
  const { positions } = layout;
  if (positions === null) return grid.positionsOf(offset);
  return grid.axes.map((_, axis) => chunk.values[(positions + axis) * chunk.cells + row]);
}

/** The indexes of a chunk's rows, if they are not those of its range. */
export function keptIndexes({ columns }: ChunkLayout, chunk: Chunk): Float64Array | null {
  return chunk.values.length > columns * chunk.cells ? columnOf(chunk, columns) : null;
}
