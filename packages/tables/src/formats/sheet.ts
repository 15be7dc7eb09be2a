import type { Field, ParseAs, Vector } from '../fields/field.ts';
import type { Mark } from '../fields/numbers.ts';

export const MOST_ROWS = 20_000_000;

export interface Row {
  fields: Field[];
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

export interface ScanRequest {
  /** By the column's index. */
  forms: Map<number, ParseAs>;
  firstLine: number;
  /** A row goes into a block only if it has this many fields, and those past `namedWidth` are empty. */
  width: number;
  namedWidth: number;
}

/** A grid of fields, whatever kind of file it came from. */
export interface Sheet {
  /** The rows that hold something, from the top on each call. They are made as they are asked for. */
  rows(): Iterable<Row>;
  /** The same rows, but faster: runs of them may come as blocks. */
  scan?(request: ScanRequest): Iterable<Row | Block>;
  /** Set where the first row is known to hold the names, and all others to be data. */
  hasNames?: boolean;
  /** A text table's separator, with ' ' for any run of spaces. */
  separator?: string;
  /** The legacy code page that its text was taken to be in, where nothing named one. */
  guessedEncoding?: string;
  /** Of several files that are read as one: the file that a line is in, and its line there. */
  partAt?(line: number): { name: string; line: number };
  /** Those of them that could not be read. */
  leftOut?: { name: string; reason: string }[];
  /** What messages call a row. */
  rowName: 'line' | 'row' | 'record';
  notes: string[];
}

/** A line's number, with its file if there are several. */
export function lineName({ partAt }: Sheet, line: number): string {
  const part = partAt?.(line);
  return part ? `${part.line} of ${part.name}` : String(line);
}

/** What the caller knows of column names. It tells a header from a title, and the wanted table from others. */
export interface Vocabulary {
  isKnown(name: string): boolean;
  /** Whether a column of this name holds numbers, and so cannot be the dates that start each row. */
  isNumeric(name: string): boolean;
  /** Whether a column of this name marks the wanted table. */
  marksTable(name: string): boolean;
  /** Whether this key does, among JSON tables of one shape. */
  marksJsonTable(key: string): boolean;
  isDate(name: string): boolean;
  /** Whether a column of this name holds the values that are wanted, as opposed to a list of what there is. */
  holdsValues(name: string): boolean;
  /** Whether a column of this name marks a sheet that is not joined with its neighbours, whatever their names. */
  standsAlone(name: string): boolean;
  /**
   * For JSON tables with this header and a row like this: the columns that they get from the keys that lead to
   * each, and from the values in the objects around it, the nearest object first.
   */
  columnsAbove(
    header: string[],
    row: Field[],
  ): (
    keys: { key: string; varies: boolean }[],
    levels: [name: string, value: Field][][],
  ) => Map<string, Field>;
}

export interface FileOptions {
  dateFormat?: string;
  decimal?: Mark;
  encoding?: string;
  sheet?: string | number;
}

export interface SizeLimit {
  /** The most bytes that a file may hold once unpacked. */
  maxBytes: number;
}

/** A workbook's sheet, an archive's file, or all of a plain file. */
export interface NamedSheet {
  name: string;
  hidden?: boolean;
  open(): Promise<Sheet>;
}
