import type { Cell } from '../cells/cell.ts';
import { DateColumn } from '../cells/date-column.ts';
import { parseDateFormat, type DateOrder } from '../cells/date-format.ts';
import { FloatList } from '../cells/float-list.ts';
import { symbolKey } from '../cells/label-column.ts';
import type { Block, Row } from '../file/sheet.ts';
import { ColumnReader } from '../table/read-columns.ts';
import type { Column, Table } from '../table/table.ts';
import { DAY, dayOf } from '../time.ts';
import { exerciseStyle, optionType } from './column-kinds.ts';
import { parseContract } from './contract.ts';
import { orderFromTerms } from './date-order.ts';
import type { SurfaceOptions } from './options.ts';
import type { QuoteColumns } from './quote-columns.ts';
import { STYLES, TYPES, VENUES, type Packed } from './quote-row.ts';
import { tenorYears } from './tenor.ts';

const MOST_CACHED = 100_000;

/** Each distinct cell is worked out once. Contracts come and go, so now and then all are forgotten. */
function cached<T>(work: (cell: Cell) => T): (cell: Cell) => T {
  const known = new Map<Cell, T>();
  return (cell) => {
    let value = known.get(cell);
    if (value !== undefined) return value;
    if (known.size === MOST_CACHED) known.clear();
    known.set(cell, (value = work(cell)));
    return value;
  };
}

/** The table in consecutive parts of about `size` rows, from one scan. Each must be read before the next. */
function* inRuns(table: Table, size: number): Generator<Table> {
  let parts: Iterator<Row | Block> | undefined;
  let next: IteratorResult<Row | Block> | undefined;
  function* scan(forms: Parameters<Table['scan']>[0]): Generator<Row | Block> {
    parts ??= table.scan(forms)[Symbol.iterator]();
    next ??= parts.next();
    for (let rows = 0; !next.done && rows < size; next = parts.next()) {
      const part = next.value;
      if ('cells' in part) {
        yield part;
        rows++;
        continue;
      }
      // Collectors make room for all the rows that they are told to expect.
      const mostRows = Math.min(part.mostRows, 2 * size);
      for (const vector of part.vectors.values()) vector.mostRows = mostRows;
      yield { ...part, mostRows };
      rows += part.length;
    }
  }
  while (!next?.done) yield { ...table, scan };
}

const NUMBERS = [
  'strike',
  'maturity',
  'impliedVol',
  'weight',
  'spot',
  'forward',
  'discount',
  'rate',
  'dividend',
] as const;

/** Reads a table's quotes a run of rows at a time, so that a long file is never held whole. */
export class QuoteReader {
  /** The symbols and roots, by their codes. */
  readonly names = [''];
  readonly #codes = new Map([['', 0]]);
  /** Each date column keeps the order of day and month that its first run shows. */
  readonly #orders = new Map<Column, DateOrder | undefined>();

  constructor(
    private readonly table: Table,
    private readonly columns: QuoteColumns,
    private readonly options: SurfaceOptions,
  ) {}

  *runs(size: number): Generator<Packed> {
    const contractOf = cached((cell) => {
      const { root = '', strike = NaN, expiry = NaN, type, venue } = parseContract(cell) ?? {};
      return {
        root: this.#code(root),
        strike,
        expiry,
        type: codeOf(TYPES, type),
        venue: codeOf(VENUES, venue),
      };
    });
    for (const run of inRuns(this.table, size))
      yield this.#read(new ColumnReader(run, this.options), contractOf);
  }

  #code(name: string): number {
    if (!this.#codes.has(name)) this.#codes.set(name, this.names.push(name) - 1);
    return this.#codes.get(name) ?? 0;
  }

  #read(reader: ColumnReader, contractOf: (cell: Cell) => Record<ContractPart, number>): Packed {
    const { columns } = this;
    const numbers = (column?: Column): (() => Float64Array) | undefined => {
      const read = column && reader.numbers(column);
      return read && (() => finite(read()));
    };
    const coded = (
      column: Column | undefined,
      code: (cell: Cell) => number,
    ): (() => Float64Array) | undefined => {
      if (!column) return undefined;
      const [list, codeFor] = [new FloatList(), cached(code)];
      reader.collect(column, { add: (cell: Cell) => list.push(codeFor(cell)) });
      return () => list.view();
    };
    const requests = {
      ...Object.fromEntries(NUMBERS.map((role) => [role, numbers(columns[role])])),
      ...Object.fromEntries(
        columns.sides.flatMap(({ bid, ask }, side) => [
          [`bid${side}`, numbers(bid)],
          [`ask${side}`, numbers(ask)],
        ]),
      ),
      symbol: coded(columns.symbol, (cell) => this.#code(symbolKey(String(cell)))),
      type: coded(columns.type, (cell) => codeOf(TYPES, optionType(cell))),
      style: coded(columns.style ?? columns.type, (cell) => codeOf(STYLES, exerciseStyle(cell))),
    } as Record<string, (() => Float64Array) | undefined>;
    const [days, bidVol, askVol] = [columns.days, columns.bidVol, columns.askVol].map(numbers);
    const tenors = coded(columns.tenor, tenorYears);
    const dates = this.#dates(reader);
    const contracts: Record<ContractPart, number>[] = [];
    if (columns.contract)
      reader.collect(columns.contract, { add: (cell: Cell) => contracts.push(contractOf(cell)) });
    reader.run();

    const rows: Partial<Packed> = Object.fromEntries(
      Object.entries(requests).map(([field, read]) => [field, read?.()]),
    );
    Object.assign(rows, dates());
    rows.maturity ??= days?.().map((count) => count / 365) ?? tenors?.();
    if (bidVol && askVol) {
      const [bids, asks] = [bidVol(), askVol()];
      rows.spread = asks.map((ask, i) => (bids[i] > 0 && ask >= bids[i] ? ask - bids[i] : NaN));
      rows.impliedVol ??= rows.spread.map((spread, i) => bids[i] + spread / 2);
    }
    for (const part of columns.contract ? CONTRACT_PARTS : []) {
      const own = rows[part];
      if (own && part !== 'type') continue;
      rows[part] = new Float64Array(contracts.length).map((_, i) =>
        own && own[i] >= 0 ? own[i] : contracts[i][part],
      );
    }
    return Object.fromEntries(Object.entries(rows).filter(([, values]) => values)) as Packed;
  }

  #dates(reader: ColumnReader): () => Pick<Packed, 'expiry' | 'stamp'> {
    const format = parseDateFormat(this.options.dateFormat ?? '') ?? undefined;
    const { expiry, quoteDate } = this.columns;
    const [expiries, stamps] = [expiry, quoteDate].map((column) => {
      if (!column) return undefined;
      const collector = reader.collect(column, new DateColumn(format ?? this.#orders.get(column)), 'date');
      return (): Float64Array => {
        const fallback =
          (expiry && this.#orders.get(expiry)) ??
          (this.#orders.has(column) ? undefined : orderFromTerms(this.columns));
        const { times, order } = collector.finish(fallback);
        this.#orders.set(column, order ?? this.#orders.get(column));
        return times;
      };
    });
    return () => ({ expiry: expiries?.().map((time) => dayOf(time) * DAY), stamp: stamps?.() });
  }
}

const CONTRACT_PARTS = ['root', 'venue', 'strike', 'expiry', 'type'] as const;
type ContractPart = (typeof CONTRACT_PARTS)[number];

const codeOf = (values: readonly string[], value = ''): number => values.indexOf(value);

/** An unreadable cell counts as an empty one. */
function finite(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++)
    if (values[i] === Infinity || values[i] === -Infinity) values[i] = NaN;
  return values;
}
