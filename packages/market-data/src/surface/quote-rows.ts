import type { Cell } from '../cells/cell.ts';
import { symbolKey } from '../cells/label-column.ts';
import { median } from '../median.ts';
import type { SurfaceOptions } from './options.ts';
import type { OptionType } from '../table/quote-fields.ts';
import { ColumnReader } from '../table/read-columns.ts';
import type { Column, Table } from '../table/table.ts';
import { DAY, dayOf } from '../time.ts';
import { parseContract } from './contract.ts';
import { optionType, type QuoteColumns } from './quote-columns.ts';
import { tenorYears } from './tenor.ts';

export interface Price {
  type?: OptionType;
  bid: number;
  ask: number;
}

/** One row of the file. What it does not give is NaN, or ''. */
export interface QuoteRow {
  line: number;
  strike: number;
  expiry: number;
  /** In years. */
  maturity: number;
  quoteDate: number;
  impliedVol: number;
  spot: number;
  forward: number;
  discount: number;
  rate: number;
  dividend: number;
  symbol: string;
  /** The start of the contract's name. */
  root: string;
  prices: Price[];
}

/** Far more than any one day's chain, and few enough to hold as objects. */
const MOST_ROWS = 1_000_000;

export function readQuoteRows(
  table: Table,
  columns: QuoteColumns,
  options: SurfaceOptions,
): { rows: QuoteRow[]; notes: string[] } {
  const reader = new ColumnReader(table, options);
  const notes: string[] = [];
  const numbers = (column?: Column): (() => ArrayLike<number>) => {
    const values = column && reader.numbers(column);
    return () => values?.().map((value) => (Number.isFinite(value) ? value : NaN)) ?? [];
  };
  /** As a fraction, where the column's name or the size of its values shows percent. */
  const fractions = (column: Column | undefined, largestFraction: number): (() => ArrayLike<number>) => {
    const read = numbers(column);
    return () => {
      const values = Array.from(read());
      if (!column || column.sample.some((cell) => String(cell).endsWith('%'))) return values;
      const isPercent =
        /%|percent|pct/i.test(column.name) || median(values.filter(Number.isFinite)) > largestFraction;
      if (isPercent) notes.push(`Column ${column.title} is read as percent.`);
      return isPercent ? values.map((value) => value / 100) : values;
    };
  };
  const texts = (column?: Column): string[] => {
    const cells: string[] = [];
    if (column) reader.collect(column, { add: (cell: Cell) => cells.push(String(cell)) });
    return cells;
  };
  const requests = [
    columns.strike,
    columns.maturity,
    columns.days,
    columns.spot,
    columns.forward,
    columns.discount,
  ].map(numbers);
  const fractionRequests = [
    fractions(columns.sides.length > 0 ? undefined : columns.impliedVol, 3),
    fractions(columns.rate, 0.6),
    fractions(columns.dividend, 0.3),
  ];
  const sideRequests = columns.sides.map(({ type, bid, ask }) => ({
    type,
    bid: numbers(bid),
    ask: numbers(ask),
  }));
  const [expiryRequest, quoteDateRequest] = [columns.expiry, columns.quoteDate].map(
    (column) => column && reader.dates(column),
  );
  const [symbols, types, contracts] = [columns.symbol, columns.type, columns.contract].map(texts);
  const tenors = texts(columns.tenor);
  const lines = reader.run(MOST_ROWS);

  const [strike, maturity, days, spot, forward, discount] = requests.map((read) => read());
  const [impliedVol, rate, dividend] = fractionRequests.map((read) => read());
  const sides = sideRequests.map(({ type, bid, ask }) => ({ type, bid: bid(), ask: ask() }));
  const expiries = expiryRequest?.();
  const quoteDates = quoteDateRequest?.(expiries?.order);
  const rows = Array.from(lines, (line, i): QuoteRow => {
    const contract = parseContract(contracts[i] ?? '');
    const type = optionType(types[i] ?? '') ?? contract?.type;
    return {
      line,
      strike: strike[i] ?? contract?.strike ?? NaN,
      expiry: expiries ? dayOf(expiries.times[i]) * DAY : (contract?.expiry ?? NaN),
      maturity: maturity[i] ?? (columns.days ? days[i] / 365 : tenorYears(tenors[i] ?? '')),
      quoteDate: dayOf(quoteDates?.times[i] ?? NaN) * DAY,
      impliedVol: impliedVol[i] ?? NaN,
      spot: spot[i] ?? NaN,
      forward: forward[i] ?? NaN,
      discount: discount[i] ?? NaN,
      rate: rate[i] ?? NaN,
      dividend: dividend[i] ?? NaN,
      symbol: symbolKey(symbols[i] ?? ''),
      root: contract?.root ?? '',
      prices: sides.map((side) => ({ type: side.type ?? type, bid: side.bid[i], ask: side.ask[i] })),
    };
  });
  return { rows, notes };
}
