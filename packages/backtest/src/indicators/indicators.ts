// The indicators that strategies call. What is computed from a group's data is kept for the group's other cells.
import { InputError } from '@calfarm/core';
import { lifeOf } from '../market.ts';
import {
  averageTrueRange,
  exponentialMean,
  relativeStrength,
  rollingDeviation,
  rollingExtreme,
  rollingMean,
} from './formulas.ts';
import { Kept } from './kept.ts';
import { withQuickMap } from './quick-map.ts';

type Numbers = ArrayLike<number>;
type Indicator = (values: Numbers, window: number) => Float64Array;

// Their windows hold changes from row to row, so they need one row more.
const OF_CHANGES = ['rsi', 'atr'];

let current: SharedIndicators | null = null;

/** Only the data's columns and their indicators are known not to change, so only their indicators are kept. */
export class SharedIndicators {
  /** The first row on which all the indicators so far have a value. */
  readyRow = 0;
  readonly #names = new WeakMap<Numbers, number>();
  readonly #kept: Kept<{ result: Float64Array; compute(): Float64Array }>;
  #named = 0;

  constructor(columns: Float64Array[]) {
    for (const column of columns) this.#names.set(column, this.#named++);
    this.#kept = new Kept(columns[0].length);
  }

  /** Each indicator as it is kept, and as it should be. */
  recompute(): [kept: Float64Array, fresh: Float64Array][] {
    return [...this.#kept.values()].map(({ result, compute }) => [result, compute()]);
  }

  during<T>(work: () => T): T {
    const outer = current;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- Indicators are plain functions to their callers.
    current = this;
    try {
      return work();
    } finally {
      current = outer;
    }
  }

  get(key: string, inputs: Numbers[], compute: () => Float64Array): Float64Array {
    for (const input of inputs) {
      const name = this.#names.get(input);
      if (name === undefined) return compute();
      key += ` ${name}`;
    }
    return this.#kept.get(key, () => {
      const result = compute();
      this.#names.set(result, this.#named++);
      return { result, compute };
    }).result;
  }
}

function indicate(
  name: string,
  inputs: Numbers[],
  window: number,
  compute: (...columns: Float64Array[]) => Float64Array,
): Float64Array {
  if (inputs.some((values) => typeof values !== 'object' || typeof values?.length !== 'number'))
    throw new TypeError(
      `${name} needs an array of numbers. For a strategy's highs, lows or volumes, list them in its columns.`,
    );
  if (inputs.some(({ length }) => length !== inputs[0].length))
    throw new RangeError(`${name} needs arrays of one length.`);
  if (!Number.isInteger(window) || window < 1)
    throw new InputError(`${name} needs a whole window of 1 or more, not ${window}`);
  const fresh = (): Float64Array =>
    withQuickMap(
      compute(
        ...inputs.map((values) => (values instanceof Float64Array ? values : new Float64Array(values))),
      ),
    );
  if (!current) return fresh();
  const [start, end] = lifeOf(inputs[0]);
  const ready = (start < end ? start : 0) + window - (OF_CHANGES.includes(name) ? 0 : 1);
  current.readyRow = Math.max(current.readyRow, ready);
  return current.get(name + window, inputs, fresh);
}

/** The mean of the window that ends at each row. */
export const sma: Indicator = (values, window) =>
  indicate('sma', [values], window, (column) => rollingMean(column, window));

/** The exponential mean with weight 2/(window + 1), started from the plain mean of the first window. */
export const ema: Indicator = (values, window) =>
  indicate('ema', [values], window, (column) => exponentialMean(column, window));

/** Wilder's relative strength index, from 0 to 100. */
export const rsi: Indicator = (values, window) =>
  indicate('rsi', [values], window, (column) => relativeStrength(column, window));

/** The standard deviation of the window that ends at each row, with divisor `window`. */
export const rollingStd: Indicator = (values, window) =>
  indicate('rollingStd', [values], window, (column) => rollingDeviation(column, window));

/** The highest value of the window that ends at each row. */
export const highest: Indicator = (values, window) =>
  indicate('highest', [values], window, (column) => rollingExtreme(column, window, 1));

/** The lowest value of the window that ends at each row. */
export const lowest: Indicator = (values, window) =>
  indicate('lowest', [values], window, (column) => rollingExtreme(column, window, -1));

type Bars = Record<'high' | 'low' | 'close', Numbers>;

/** Wilder's average true range. */
export function atr(
  ...args: [data: Bars, window: number] | [high: Numbers, low: Numbers, close: Numbers, window: number]
): Float64Array {
  const [inputs, window] =
    args.length === 2
      ? [[args[0].high, args[0].low, args[0].close], args[1]]
      : [args.slice(0, 3) as Numbers[], args[3]];
  if (args.length === 2 && 'length' in args[0])
    throw new TypeError('Call atr(data, window) or atr(high, low, close, window).');
  return indicate('atr', inputs, window, (high, low, close) =>
    averageTrueRange({ high, low, close }, window),
  );
}
