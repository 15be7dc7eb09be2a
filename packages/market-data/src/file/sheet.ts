import type { Cell } from '../cells/cell.ts';

export interface Row {
  cells: Cell[];
  /** Its line in a text file or row in a sheet, from 1. In JSON, the number of its record. */
  line: number;
  /** Set on a text file's last line if that has no line end, and so may have been cut off. */
  unfinished?: boolean;
}

/** A grid of cells, whatever kind of file it came from. */
export interface Sheet {
  /** The rows that hold something, from the top on each call. They are made as they are asked for. */
  rows(): Iterable<Row>;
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
