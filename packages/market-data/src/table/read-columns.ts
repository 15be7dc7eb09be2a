import type { Cell } from '../cells/cell.ts';
import { DateColumn, type Dates } from '../cells/date-column.ts';
import { parseDateFormat } from '../cells/date-format.ts';
import { NumberColumn, type DecimalHints } from '../cells/number-column.ts';
import { parseNumber, type Mark } from '../cells/number-text.ts';
import type { Form, Vector } from '../cells/vector.ts';
import { DataError } from '../data-error.ts';
import type { Block, Row, Stretch } from '../file/sheet.ts';
import { lazy } from '../lazy.ts';
import type { FileOptions } from '../options.ts';
import { LineNumbers } from './line-numbers.ts';
import type { Column, Table } from './table.ts';

interface Collector {
  add(cell: Cell): void;
  /** Does what `add` would for each cell, faster. */
  addAll?(vector: Vector): void;
}

/** Where a collector's cell comes from: one column, or several joined, as year, month and day are. */
type Source = Column | Column[];

/** A text that repeats is decoded once. */
function addEach(collector: Collector, { tags, cellAt }: Vector): void {
  const cells: Cell[] = [];
  for (let row = 0; row < tags.length; row++)
    collector.add((cells[row] = tags[row] >= 0 && tags[row] < row ? cells[tags[row]] : cellAt(row)));
}

/**
 * Reads chosen columns in one pass, so that rows are never all held as text.
 * Ask for each column, call `run`, and then call what each request returned.
 */
export class ColumnReader {
  readonly #collectors: { indexes: number[]; collector: Collector }[] = [];
  readonly #numbers = new Map<
    number,
    { column: Column; collector: NumberColumn; values: () => Float64Array }
  >();
  readonly #dates: DateColumn[] = [];
  readonly #forms = new Map<number, Form>();
  readonly #hints: DecimalHints;

  constructor(
    private readonly table: Table,
    private readonly options: FileOptions,
  ) {
    // Japanese, Chinese and Korean files have no decimal comma.
    const isEastAsian = table.columns.some(({ name }) => /[\u3040-\u9fff\uac00-\ud7af]/.test(name));
    const proven = lazy(() => this.#provenMark() ?? (isEastAsian ? '.' : undefined));
    this.#hints = { proven, doubtsPoint: table.sheet.separator === ';' };
  }

  collect<T extends Collector>(source: Source, collector: T, form: Form = 'text'): T {
    const indexes = [source].flat().map(({ index }) => index);
    this.#collectors.push({ indexes, collector });
    for (const index of indexes)
      if ((this.#forms.get(index) ?? 'text') === 'text')
        this.#forms.set(index, indexes.length > 1 ? 'text' : form);
    return collector;
  }

  numbers(column: Column): () => Float64Array {
    const known = this.#numbers.get(column.index);
    if (known) return known.values;
    const collector = this.collect(column, new NumberColumn(column.title, this.options.decimal), 'number');
    const values = lazy(() => collector.finish(this.#hints));
    this.#numbers.set(column.index, { column, collector, values });
    return values;
  }

  dates(source: Source): () => Dates {
    const format = parseDateFormat(this.options.dateFormat ?? '') ?? undefined;
    const collector = this.collect(source, new DateColumn(format), 'date');
    this.#dates.push(collector);
    return lazy(() => collector.finish());
  }

  /** Returns each row's line. */
  run(stretch?: Stretch): LineNumbers {
    const lines = new LineNumbers();
    const [probe] = this.#numbers.values();
    for (const part of this.table.scan(this.#forms, stretch)) {
      if ('cells' in part) this.#addRow(part, probe?.column);
      else this.#addBlock(part);
      lines.add(part.line, 'cells' in part ? 1 : part.length);
    }
    return lines;
  }

  /** Once finished: the one decimal mark, or ''. Null if more rows of the same kind could change how these are read. */
  firmMark(): string | null {
    const marks = new Set([...this.#numbers.values()].flatMap(({ collector }) => collector.marks));
    const isFirm = marks.size <= 1 && !marks.has(null) && this.#dates.every(({ isFirm }) => isFirm);
    return isFirm ? [...marks].join() : null;
  }

  /** The last cell of a row that was cut off is read as unreadable text. */
  #addRow({ cells, line, unfinished }: Row, probe?: Column): void {
    const { usualWidth, sheet } = this.table;
    if (cells.length < usualWidth && unfinished) cells[cells.length - 1] += ' (cut off)';
    // Between spaces an empty cell leaves no trace, so the rest may be in the wrong columns.
    if (cells.length !== usualWidth && sheet.separator === ' ') cells.length = 1;
    if (probe?.name && cells[probe.index] !== probe.name && cells.includes(probe.name))
      this.#refuseNewHeader(cells, line);
    for (const { indexes, collector } of this.#collectors)
      collector.add(
        indexes.length === 1 ? (cells[indexes[0]] ?? '') : indexes.map((i) => cells[i]).join('-'),
      );
  }

  #addBlock({ vectors, length }: Block): void {
    for (const { indexes, collector } of this.#collectors) {
      const own = indexes.flatMap((index) => vectors.get(index) ?? []);
      if (own.length > 1)
        for (let row = 0; row < length; row++) collector.add(own.map(({ cellAt }) => cellAt(row)).join('-'));
      else if (collector.addAll) collector.addAll(own[0]);
      else addEach(collector, own[0]);
    }
  }

  #refuseNewHeader(cells: Cell[], line: number): void {
    if (this.table.columns.filter(({ name }) => name && cells.includes(name)).length < 2) return;
    throw new DataError(
      `A second header on ${this.table.sheet.rowName} ${line} orders the columns differently. Keep one table to a file.`,
    );
  }

  /** The columns that are read have the first say, and then the first rows of all others. */
  #provenMark(): Mark | undefined {
    const read = [...this.#numbers.values()].flatMap(
      ({ collector }) => Object.keys(collector.proofs) as Mark[],
    );
    const sampled = (): (Mark | undefined)[] =>
      this.table.columns
        .filter(({ kind, index }) => kind === 'number' && !this.#numbers.has(index))
        .flatMap(({ sample }) =>
          sample.map((cell) => (typeof cell === 'string' ? parseNumber(cell)?.decimal : undefined)),
        );
    const marks = new Set(read.length > 0 ? read : sampled().filter(Boolean));
    return marks.size === 1 ? [...marks][0] : undefined;
  }
}
