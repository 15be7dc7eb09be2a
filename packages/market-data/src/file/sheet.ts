import type { Cell } from '../cells/cell.ts';
import type { Form, Vector } from '../cells/vector.ts';

export const MOST_ROWS = 20_000_000;

export interface Row {
  cells: Cell[];
  /** Its line in a text file or row in a sheet, from 1. In JSON, the number of its record. */
  line: number;
  /** Set on a text file's last line if that has no line end, and so may have been cut off. */
  unfinished?: boolean;
}

/** Rows on consecutive lines, as a vector for each wanted column. It is valid until the next is made. */
export interface Block {
  line: number;
  length: number;
  /** The most rows that the whole table can have. */
  mostRows: number;
  vectors: Map<number, Vector>;
}

/** Whole lines from anywhere in a text file. */
export interface Stretch {
  bytes: Uint8Array;
  firstLine: number;
}

export interface ScanRequest {
  /** Read in place of the sheet, which then need only be the start of its file. */
  stretch?: Stretch;
  /** By the column's index. */
  forms: Map<number, Form>;
  firstLine: number;
  /** A row goes into a block only if it has this many cells, and those past `namedWidth` are empty. */
  width: number;
  namedWidth: number;
}

/** A grid of cells, whatever kind of file it came from. */
export interface Sheet {
  /** The rows that hold something, from the top on each call. They are made as they are asked for. */
  rows(): Iterable<Row>;
  /** The same rows, but faster: runs of them may come as blocks. */
  scan?(request: ScanRequest): Iterable<Row | Block>;
  /** Set where the first row is known to hold the names, and all others to be data. */
  hasNames?: boolean;
  /** A text table's separator, with ' ' for any run of spaces. */
  separator?: string;
  /** What messages call a row. */
  rowName: 'line' | 'row' | 'record';
  notes: string[];
}

/** A workbook's sheet, an archive's file, or all of a plain file. */
export interface Part {
  name: string;
  hidden?: boolean;
  open(): Promise<Sheet>;
}
