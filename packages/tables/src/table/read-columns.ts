import { Steps } from '../arrays.ts';
import { DataError } from '../data-error.ts';
import { DateColumn, type Dates } from '../fields/date-column.ts';
import { parseDateFormat } from '../fields/date-order.ts';
import type { Field, ParseAs, Vector } from '../fields/field.ts';
import { type DecimalHints, type Mark, NumberColumn, parseNumber } from '../fields/numbers.ts';
import { type Block, type FileOptions, lineName, type Row } from '../formats/sheet.ts';
import { lazy } from '../lazy.ts';
import type { Column, Table } from './table.ts';

interface Collector {
  add(field: Field): void;
  /** Does what `add` would for each field, faster. */
  addAll?(vector: Vector): void;
}

/** Where a collector's field comes from: one column, or several joined, as year, month and day are. */
type Source = Column | Column[];

/** A text that repeats is decoded once. */
function addEach(collector: Collector, { tags, fieldAt }: Vector): void {
  const fields: Field[] = [];
  for (let row = 0; row < tags.length; row++)
    collector.add((fields[row] = tags[row] >= 0 && tags[row] < row ? fields[tags[row]] : fieldAt(row)));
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
  readonly #forms = new Map<number, ParseAs>();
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

  collect<T extends Collector>(source: Source, collector: T, form: ParseAs = 'text'): T {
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
    return lazy(() => collector.finish());
  }

  /** Returns each row's line. */
  run(): LineNumbers {
    const lines = new LineNumbers();
    const [probe] = this.#numbers.values();
    for (const item of this.table.scan(this.#forms)) {
      if ('fields' in item) this.#addRow(item, probe?.column);
      else this.#addBlock(item);
      lines.add(item.line, 'fields' in item ? 1 : item.length);
    }
    return lines;
  }

  #addRow({ fields, line }: Row, probe?: Column): void {
    if (probe?.name && fields[probe.index] !== probe.name && fields.includes(probe.name))
      this.#refuseNewHeader(fields, line);
    for (const { indexes, collector } of this.#collectors)
      collector.add(
        indexes.length === 1 ? (fields[indexes[0]] ?? '') : indexes.map((i) => fields[i]).join('-'),
      );
  }

  #addBlock({ vectors, length }: Block): void {
    for (const { indexes, collector } of this.#collectors) {
      const own = indexes.flatMap((index) => vectors.get(index) ?? []);
      if (own.length > 1)
        for (let row = 0; row < length; row++)
          collector.add(own.map(({ fieldAt }) => fieldAt(row)).join('-'));
      else if (collector.addAll) collector.addAll(own[0]);
      else addEach(collector, own[0]);
    }
  }

  #refuseNewHeader(fields: Field[], line: number): void {
    if (this.table.columns.filter(({ name }) => name && fields.includes(name)).length < 2) return;
    throw new DataError(
      `A second header on ${this.table.sheet.rowName} ${lineName(this.table.sheet, line)} orders the columns differently. Keep one table to a file.`,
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
          sample.map((field) => (typeof field === 'string' ? parseNumber(field)?.decimal : undefined)),
        );
    const marks = new Set(read.length > 0 ? read : sampled().filter(Boolean));
    return marks.size === 1 ? [...marks][0] : undefined;
  }
}

/** The line of each row. Only messages need one, so only the places where lines are skipped are kept. */
export class LineNumbers {
  length = 0;
  readonly #shifts = new Steps();

  add(line: number, count: number): void {
    this.#shifts.set(this.length, line - this.length);
    this.length += count;
  }

  at(row: number): number {
    return row + this.#shifts.at(row);
  }
}
