// What `positions` returns, checked and put as the account takes it.
import { CellError, type Context, InputError, suggest } from '@calfarm/core';
import type { OrderWriter, Signal, Stop } from '../account/portfolio.ts';
import { lastOf } from '../calendar.ts';
import { assetsOf, type Market, nameRow, opensIn } from '../market.ts';

type Column = ArrayLike<number>;

/** Positions with what else a rule asks of the account. `P` is an array, or with several assets a list of them. */
export interface Orders<P = Column> {
  positions: P;
  /** When to order although no target changed: a flag for each row, a list of row numbers, or true for all rows. */
  rebalance?: ArrayLike<number | boolean> | boolean;
  /** A fraction of the entry price. An array is read on the row that decided the entry. 0 and NaN are no stop. */
  stopLoss?: number | Column | P;
  takeProfit?: number | Column | P;
  /** The same, from the best price since the entry. */
  trailingStop?: number | Column | P;
  /** With false, nothing is held from each day's last close to the next open. */
  overnight?: boolean;
}

/** A built-in rule gives its orders alone, so that its time follows what it holds. */
export class OrderList {
  constructor(readonly write: OrderWriter) {}
}

export const STOPS = ['stopLoss', 'takeProfit', 'trailingStop'] as const;
const KEYS = ['positions', 'rebalance', ...STOPS, 'overnight'];

const isArray = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

function checkColumn(name: string, column: unknown, data: Market): Column {
  const rows = data.close.length;
  if (!isArray(column))
    throw new TypeError(`${name} must give an array of numbers${data.assets ? ' for each asset' : ''}`);
  if (column.length !== rows)
    throw new TypeError(`${name} must give one number for each of the ${rows} rows, not ${column.length}`);
  // A word such as 'long' would otherwise read as NaN, which is out of the market.
  for (let row = 0; Array.isArray(column) && row < rows; row++) {
    const value: unknown = column[row];
    if (typeof value !== 'number' && typeof value !== 'boolean' && value !== null && value !== undefined)
      throw new TypeError(
        `${name} must give numbers, but that of ${nameRow(data, row)} is of type ${typeof value}`,
      );
  }
  return column as Column;
}

function checkColumns(name: string, given: unknown, data: Market): Column[] {
  if (!data.assets) return [checkColumn(name, given, data)];
  if (!Array.isArray(given) || given.length !== data.assets.length)
    throw new TypeError(`${name} must give a list of ${data.assets.length} arrays, one for each asset`);
  return given.map((column) => checkColumn(name, column, data));
}

function rebalanceRows(given: unknown, data: Market): number[] {
  const rows = data.close.length;
  if (!given) return [];
  if (given === true) return [...data.close.keys()];
  if (!isArray(given)) throw new TypeError('rebalance must be an array, or true for every row');
  const marked: number[] = [];
  for (let i = 0; i < given.length; i++) {
    const value = given[i];
    if (given.length === rows) {
      if (value) marked.push(i);
    } else if (Number.isInteger(value) && Number(value) > (marked.at(-1) ?? -1)) marked.push(Number(value));
    else
      throw new TypeError(
        `rebalance must have a flag for each of the ${rows} rows, or be rising row numbers`,
      );
  }
  return marked.filter((row) => row < rows);
}

function stopOf(name: string, given: unknown, data: Market): Stop {
  if (given === undefined || given === null) return 0;
  if (typeof given === 'number') {
    if (given < 0)
      throw new CellError(`${name} is ${given}. It must be a positive fraction, for shorts too.`);
    return given;
  }
  if (data.assets && isArray(given) && isArray(given[0])) return checkColumns(name, given, data);
  const column = checkColumn(name, given, data);
  return assetsOf(data).map(() => column);
}

function dayEndsOf(context: Context<Market>): Float64Array {
  const { data, memo } = context;
  if (opensIn(context) === 'none')
    throw new InputError('overnight: false buys at the open, and the data has no opens.', 'data');
  return memo('calfarm day ends', 0, () => (data.times ? lastOf(data, 'day') : data.close.map(() => 1)));
}

export function signalOf(given: unknown, context: Context<Market>): Signal {
  const { data } = context;
  if (given instanceof OrderList) return { positions: given.write };
  if (isArray(given) || typeof given !== 'object' || given === null)
    return { positions: checkColumns('positions', given, data) };
  const orders = given as Record<string, unknown>;
  const unknown = Object.keys(orders).find((key) => !KEYS.includes(key));
  if (unknown) throw new TypeError(`positions gives an unknown key, ${unknown}. ${suggest(unknown, KEYS)}`);
  const { overnight } = orders;
  if (typeof (overnight ?? true) !== 'boolean') throw new TypeError('overnight must be true or false');
  const [loss, profit, trail] = STOPS.map((name) => stopOf(name, orders[name], data));
  const hasStops = Boolean(loss || profit || trail);
  const rangeless = hasStops && assetsOf(data).find(({ high, low }) => !high || !low);
  if (rangeless)
    throw new InputError(
      `a stop is filled within a row, and ${data.assets ? rangeless.symbol : 'the file'} has no highs and lows that can be used. ` +
        "To learn why, list both in the strategy: columns: ['high', 'low'].",
      'study',
    );
  return {
    positions: checkColumns('positions', orders.positions, data),
    rebalance: rebalanceRows(orders.rebalance, data),
    stops: hasStops ? [loss, profit, trail] : undefined,
    dayEnds: overnight === false ? dayEndsOf(context) : undefined,
  };
}
