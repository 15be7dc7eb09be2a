import type { Cell } from '../cells/cell.ts';
import { bareNumber } from '../cells/date-column.ts';
import { roughNumber } from '../cells/number-text.ts';
import { DataError } from '../data-error.ts';
import { titlesOf } from '../table/find-column.ts';
import {
  quoteField,
  withoutTwinMark,
  type OptionType,
  type QuoteField,
  type QuoteRole,
} from '../table/quote-fields.ts';
import type { Column, Table } from '../table/table.ts';
import { parseContract } from './contract.ts';
import { tenorYears } from './tenor.ts';

/** The columns of one option's price. A row with a call and a put has two. */
export interface Side {
  type?: OptionType;
  bid: Column;
  /** The same as `bid` where the file has a single price. */
  ask: Column;
}

export interface QuoteColumns extends Partial<Record<Exclude<QuoteRole, 'bid' | 'ask' | 'price'>, Column>> {
  /** Holds call or put. */
  type?: Column;
  /** Holds names like SPXW240105C01200000. */
  contract?: Column;
  /** Holds maturities like 3M. */
  tenor?: Column;
  /** Empty for the plain form. */
  sides: Side[];
}

export function optionType(cell: Cell): OptionType | undefined {
  const text = String(cell);
  return /^(c|ce|calls?)$/i.test(text) ? 'call' : /^(p|pe|puts?)$/i.test(text) ? 'put' : undefined;
}

type Named = Column & { field?: QuoteField };

const mostly = ({ sample }: Column, test: (cell: Cell) => unknown): boolean =>
  sample.filter(test).length > sample.length / 2;

const isContract = (column: Column): boolean => column.kind === 'text' && mostly(column, parseContract);

const isTenor = (column: Column): boolean => mostly(column, tenorYears);

/** The history of one contract repeats its name. */
const listsContracts = (column: Column): boolean =>
  isContract(column) && new Set(column.sample).size > Math.max(1, column.sample.length / 2);

const hasFraction = (cell: Cell): boolean => roughNumber(cell) % 1 > 0 && !/,\d{3}$/.test(String(cell));

/** "Vol" is short for both volatility and volume. */
const mayBeVolume = ({ name, sample }: Column): boolean =>
  /^vol\.?$/i.test(name) && !sample.some(hasFraction);

/** Whether a table holds option quotes and not a price history. K is also a ticker, so it needs company. */
export function holdsQuotes({ columns }: Table): boolean {
  const fields = columns.map(({ name }) => quoteField(name));
  const hasTerms = fields.some((field) => field?.role === 'impliedVol' || field?.role === 'bid');
  return (
    fields.some((field) => field?.role === 'strike' && (field.rank === 0 || hasTerms)) ||
    (hasTerms && columns.some(listsContracts))
  );
}

export function findQuoteColumns(table: Table): QuoteColumns {
  const columns: Named[] = table.columns.map((column) => ({ ...column, field: quoteField(column.name) }));
  const all = (role: QuoteRole, test: (column: Column) => boolean): Named[] => {
    const found = columns.filter((column) => column.field?.role === role && test(column));
    const best = Math.min(...found.map(({ field }) => field?.rank ?? 0));
    return found.filter(({ field }) => field?.rank === best);
  };
  const isNumeric = ({ kind }: Column): boolean => kind === 'number';
  const isDated = (column: Column): boolean =>
    column.kind === 'date' || mostly(column, (cell) => bareNumber(cell) > 20_000);
  const isYears = (column: Column): boolean => isNumeric(column) && !isDated(column);
  const number = (role: QuoteRole): Column | undefined => all(role, isNumeric)[0];
  const isSymbol = (column: Column): boolean =>
    column.kind === 'text' && !isContract(column) && !mostly(column, optionType);

  const strike = number('strike');
  const [bids, asks, prices] = (['bid', 'ask', 'price'] as const).map((role) => all(role, isNumeric));
  const type = columns.find((column) => mostly(column, optionType));
  const contract = columns.find(isContract);
  const [impliedVol] = all(
    'impliedVol',
    (column) => isNumeric(column) && !(prices[0] && mayBeVolume(column)),
  );
  const isTyped = type !== undefined || contract !== undefined || bids.length > 1;
  const isQuoted = bids.length > 0 && bids.length === asks.length && (isTyped || !impliedVol);
  const sides = isQuoted ? pairUp(bids, asks) : impliedVol ? [] : pairUp(prices, prices);
  const hasStrikes = strike !== undefined || contract !== undefined;
  if (!hasStrikes || (sides.length === 0 && !impliedVol)) {
    const lack = hasStrikes ? 'impliedVol, or bid and ask' : 'strike';
    throw new DataError(
      `An option surface needs a column of numbers named ${lack}. The file has ${titlesOf(columns)}.`,
    );
  }
  return {
    strike,
    impliedVol,
    sides,
    expiry: all('expiry', isDated)[0] ?? all('maturity', isDated)[0],
    maturity: all('maturity', isYears)[0] ?? all('expiry', isYears)[0],
    tenor: all('maturity', isTenor)[0] ?? all('expiry', isTenor)[0],
    quoteDate: all('quoteDate', isDated)[0],
    days: number('days'),
    spot: number('spot'),
    forward: number('forward'),
    discount: number('discount'),
    rate: number('rate'),
    dividend: number('dividend'),
    symbol: all('symbol', isSymbol)[0] ?? all('spot', isSymbol)[0],
    type,
    contract,
  };
}

/** Two sets of prices with the same names are a call's and a put's. Which is which shows in the prices. */
function pairUp(bids: Named[], asks: Named[]): Side[] {
  const areTwins = bids.length === 2 && withoutTwinMark(bids[0].name) === withoutTwinMark(bids[1].name);
  const typed = bids.filter(({ field }) => field?.type);
  return (typed.length > 0 ? typed : bids.slice(0, areTwins ? 2 : 1)).map((bid, i) => ({
    type: bid.field?.type ?? (areTwins ? (['call', 'put'] as const)[i] : undefined),
    bid,
    ask: asks.find(({ field }) => field?.type && field.type === bid.field?.type) ?? asks[i],
  }));
}
