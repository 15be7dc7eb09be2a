import {
  type Block,
  ClockColumn,
  type Column,
  ColumnReader,
  DateColumn,
  type DateOrder,
  DAY,
  dayOf,
  type Dates,
  type Field,
  findZone,
  FloatList,
  parseDateFormat,
  roughNumber,
  type Row,
  symbolKey,
  type Table,
} from '@calfarm/tables';
import { exerciseStyle, optionType, settlementTime } from './column-kinds.ts';
import { letteredStrike, parseContract, tenorYears } from './contract.ts';
import type { SurfaceOptions } from './options.ts';
import type { QuoteColumns } from './quote-columns.ts';
import { type QuoteBatch, SETTLEMENTS, STYLES, TYPES, VENUES } from './quote-row.ts';

const MOST_CACHED = 100_000;

/** Each distinct field is worked out once. Contracts come and go, so now and then all are forgotten. */
function cached<T>(work: (field: Field) => T): (field: Field) => T {
  const known = new Map<Field, T>();
  return (field) => {
    let value = known.get(field);
    if (value !== undefined) return value;
    if (known.size === MOST_CACHED) known.clear();
    known.set(field, (value = work(field)));
    return value;
  };
}

/** The table in consecutive batches of about `size` rows, from one scan. Each must be read before the next. */
function* inBatches(table: Table, size: number): Generator<Table> {
  let items: Iterator<Row | Block> | undefined;
  let next: IteratorResult<Row | Block> | undefined;
  function* scan(forms: Parameters<Table['scan']>[0]): Generator<Row | Block> {
    items ??= table.scan(forms)[Symbol.iterator]();
    next ??= items.next();
    for (let rows = 0; !next.done && rows < size; next = items.next()) {
      const item = next.value;
      if ('fields' in item) {
        yield item;
        rows++;
        continue;
      }
      // Collectors make room for all the rows that they are told to expect.
      const mostRows = Math.min(item.mostRows, 2 * size);
      for (const vector of item.vectors.values()) vector.mostRows = mostRows;
      yield { ...item, mostRows };
      rows += item.length;
    }
  }
  while (!next?.done) yield { ...table, scan };
}

const NUMBERS = [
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

  *batches(size: number): Generator<QuoteBatch> {
    const contractOf = cached((field) => {
      const { root = '', strike = NaN, expiry = NaN, type, venue } = parseContract(field) ?? {};
      return {
        root: this.#code(root),
        strike,
        expiry,
        type: codeOf(TYPES, type),
        venue: codeOf(VENUES, venue),
      };
    });
    for (const run of inBatches(this.table, size))
      yield this.#read(new ColumnReader(run, this.options), contractOf);
  }

  #code(name: string): number {
    if (!this.#codes.has(name)) this.#codes.set(name, this.names.push(name) - 1);
    return this.#codes.get(name) ?? 0;
  }

  #read(reader: ColumnReader, contractOf: (field: Field) => Record<ContractPart, number>): QuoteBatch {
    const { columns } = this;
    const numbers = (column?: Column): (() => Float64Array) | undefined => {
      const read = column && reader.numbers(column);
      return read && (() => finite(read()));
    };
    const coded = (
      column: Column | undefined,
      code: (field: Field) => number,
    ): (() => Float64Array) | undefined => {
      if (!column) return undefined;
      const list = new FloatList();
      const codeFor = cached(code);
      reader.collect(column, { add: (field: Field) => list.push(codeFor(field)) });
      return () => list.view();
    };
    const lettered = columns.hasLetters ? columns.strike : undefined;
    const requests = {
      ...Object.fromEntries(NUMBERS.map((role) => [role, numbers(columns[role])])),
      strike: coded(lettered, (field) => letteredStrike(field)?.strike ?? NaN) ?? numbers(columns.strike),
      ...Object.fromEntries(
        columns.sides.flatMap(({ bid, ask }, side) => [
          [`bid${side}`, numbers(bid)],
          [`ask${side}`, numbers(ask)],
        ]),
      ),
      symbol: coded(columns.symbol, (field) => this.#code(symbolKey(String(field)))),
      root: coded(columns.root, (field) => this.#code(symbolKey(String(field)))),
      type: coded(columns.type ?? lettered, (field) =>
        codeOf(TYPES, optionType(field) ?? letteredStrike(field)?.type),
      ),
      settlement: coded(columns.settlement, (field) => codeOf(SETTLEMENTS, settlementTime(field))),
      style: coded(columns.style ?? columns.type, (field) => codeOf(STYLES, exerciseStyle(field))),
    } as Record<string, (() => Float64Array) | undefined>;
    const [days, bidVol, askVol] = [columns.days, columns.bidVol, columns.askVol].map(numbers);
    const tenors = coded(columns.tenor, tenorYears);
    const dates = this.#dates(reader);
    const contracts: Record<ContractPart, number>[] = [];
    if (columns.contract)
      reader.collect(columns.contract, { add: (field: Field) => contracts.push(contractOf(field)) });
    reader.run();

    const rows: Partial<QuoteBatch> = Object.fromEntries(
      Object.entries(requests).map(([key, read]) => [key, read?.()]),
    );
    Object.assign(rows, dates());
    rows.maturity ??= days?.().map((count) => count / 365) ?? tenors?.();
    if (bidVol && askVol) {
      const bids = bidVol();
      const asks = askVol();
      rows.spread = asks.map((ask, i) => (bids[i] > 0 && ask >= bids[i] ? ask - bids[i] : NaN));
      rows.impliedVol ??= rows.spread.map((spread, i) => bids[i] + spread / 2);
    }
    for (const item of columns.contract ? CONTRACT_PARTS : []) {
      const own = rows[item];
      if (own && item !== 'type') continue;
      rows[item] = new Float64Array(contracts.length).map((_, i) =>
        own && own[i] >= 0 ? own[i] : contracts[i][item],
      );
    }
    return Object.fromEntries(Object.entries(rows).filter(([, values]) => values)) as QuoteBatch;
  }

  #dates(reader: ColumnReader): () => Pick<QuoteBatch, 'expiry' | 'stamp' | 'offset'> {
    const format = parseDateFormat(this.options.dateFormat ?? '') ?? undefined;
    const { expiry, quoteDate, clock } = this.columns;
    const clocks = quoteDate && clock && reader.collect(clock, new ClockColumn());
    const [expiries, stamps] = [expiry, quoteDate].map((column) => {
      if (!column) return undefined;
      const collector = reader.collect(column, new DateColumn(format ?? this.#orders.get(column)), 'date');
      return (): Dates => {
        const fallback =
          (expiry && this.#orders.get(expiry)) ??
          (this.#orders.has(column) ? undefined : orderFromTerms(this.columns));
        const dates = collector.finish(fallback);
        this.#orders.set(column, dates.order ?? this.#orders.get(column));
        return dates;
      };
    });
    return () => {
      const expiry = expiries?.().times.map((time) => dayOf(time) * DAY);
      const quoted = stamps?.();
      if (quoted && clocks)
        clocks.finish().forEach((time, row) => {
          if (time > 0) quoted.times[row] = dayOf(quoted.times[row]) * DAY + time;
        });
      return { expiry, stamp: quoted?.times, offset: quoted && offsetsOf(quoted) };
    };
  }
}

function offsetsOf({ times, offsetAt, zoneName }: Dates): Float64Array {
  if (offsetAt) return times.map((_, row) => offsetAt(row));
  const zone = zoneName === undefined ? null : findZone(zoneName);
  return zone
    ? times.map((time) => (Number.isNaN(time) ? NaN : zone.offsetOf(time)))
    : new Float64Array(times.length).fill(NaN);
}

const CONTRACT_PARTS = ['root', 'venue', 'strike', 'expiry', 'type'] as const;
type ContractPart = (typeof CONTRACT_PARTS)[number];

const codeOf = (values: readonly string[], value = ''): number => values.indexOf(value);

/** An unreadable field counts as an empty one. */
function finite(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++)
    if (values[i] === Infinity || values[i] === -Infinity) values[i] = NaN;
  return values;
}

function readIn(order: DateOrder, fields: Field[] = []): Float64Array {
  const column = new DateColumn(order);
  for (const field of fields) column.add(field);
  return column.finish().times;
}

/**
 * The only order of day and month that the rest of the first rows bears out: the expiry is the one in the
 * contract's name, the quote comes before it, and the days or years between them are those that the file gives.
 */
function orderFromTerms({
  expiry,
  quoteDate,
  contract,
  days,
  maturity,
}: QuoteColumns): DateOrder | undefined {
  const named = contract?.sample.map((field) => parseContract(field)?.expiry ?? NaN);
  const spans = (days ?? maturity)?.sample.map((field) => roughNumber(field) * (days ? 1 : 365));
  const fits = (order: DateOrder): boolean => {
    const written = readIn(order, expiry?.sample);
    const stamps = readIn(order, quoteDate?.sample);
    const agreements = Array.from((expiry ? written : named) ?? [], (end, i) => {
      const span = (end - stamps[i]) / DAY;
      // Old contracts are named for the Saturday after their last day, and years may be counted in trading days.
      if (named && !(Math.abs(end - named[i]) < 2 * DAY)) return false;
      return !quoteDate || (span > -4 && !(spans && Math.abs(span - spans[i]) > 4 + (days ? 0 : span / 20)));
    });
    return agreements.filter(Boolean).length > 0.9 * agreements.length;
  };
  const orders = (['DMY', 'MDY', 'YMD'] as const).filter(fits);
  return orders.length === 1 ? orders[0] : undefined;
}
