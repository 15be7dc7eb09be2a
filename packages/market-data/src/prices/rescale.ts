// Takes out of a series the moves that nobody earned: those of splits, dividends and changes of contract.
import { count, DataError, formatTime } from '@calfarm/tables';
import type { PriceSeries } from '../types.ts';
import type { PriceColumn } from './price-columns.ts';
import { dropRows } from './series-rows.ts';
import { whereIs } from './warnings.ts';

/** By row, what the prices before it are multiplied by. The last row stays as traded. */
export type Breaks = Map<number, number>;

export function rescale(series: PriceSeries, breaks: Breaks, volume?: Float64Array): void {
  // The four prices of trades are one array.
  const prices = [...new Set([series.close, series.open, series.high, series.low])].filter((each) => !!each);
  for (let row = series.close.length - 2, scale = 1; row >= 0; row--) {
    scale *= breaks.get(row + 1) ?? 1;
    for (const values of prices) values[row] *= scale;
    if (volume) volume[row] /= scale;
  }
}

/** A smaller change of a factor, as a dividend makes, is lost among the prices' own moves. */
const VISIBLE = Math.log(1.15);

const isNeutral = (factor: number): boolean => !(factor > 0 && factor < Infinity) || factor === 1;

/** The logarithm of each change in a column that has a ratio on the day of a split, or a running factor on all. */
function changesOf(factors: Float64Array): { changes: [row: number, size: number][]; isRunning: boolean } {
  const isRunning = factors.some((factor, row) => !isNeutral(factor) && factor === factors[row + 1]);
  const changes: [number, number][] = [];
  for (let row = 0, last = isRunning ? NaN : 1; row < factors.length; row++) {
    const factor = factors[row];
    if (factor === last || !(factor > 0 && factor < Infinity)) continue;
    if (row > 0 && !Number.isNaN(last)) changes.push([row, Math.log(factor / last)]);
    if (isRunning) last = factor;
  }
  return { changes, isRunning };
}

/**
 * Applies a column of splits or of adjustment factors. Vendors multiply by theirs, divide by them, or list them
 * beside prices that are adjusted already, so the prices' own moves tell which.
 */
export function applyFactors(
  series: PriceSeries,
  factors: Float64Array,
  { title, meaning }: PriceColumn,
): void {
  const { close, open } = series;
  const { changes, isRunning } = changesOf(factors);
  // A column that is called just "factor" may be anything.
  if (meaning?.rank !== 0 && changes.length > 1 + close.length / 10) return;
  const powerOf = (some: typeof changes): number => {
    const miss = (power: number): number =>
      some.reduce(
        (sum, [row, size]) => sum + (Math.log((open ?? close)[row] / close[row - 1]) - power * size) ** 2,
        0,
      );
    return [0, 1, -1].reduce((best, power) => (miss(power) < miss(best) ? power : best));
  };
  const visible = changes.filter(([, size]) => Math.abs(size) > VISIBLE);
  // Dividends only ever add to a return.
  const shared =
    visible.length > 0 ? powerOf(visible) : -Math.sign(changes.reduce((sum, [, size]) => sum + size, 0));
  const breaks: Breaks = new Map();
  for (const [listed, size] of changes) {
    // Some vendors list a split on the last day before it.
    const isEarly = !isRunning && Math.abs(size) > VISIBLE && powerOf([[listed, size]]) === 0;
    const row = isEarly ? listed + 1 : listed;
    const power = isRunning ? shared : powerOf([[row, size]]);
    if (power !== 0) breaks.set(row, Number(Math.exp(power * size).toPrecision(15)));
  }
  if (breaks.size === 0) return;
  rescale(series, breaks, series.volume);
  series.notes.push(
    `The prices are adjusted by column ${title} in ${count(breaks.size, 'place')}, first ${whereIs(series, [...breaks.keys()][0])}. Set \`adjust\` to false for the prices as traded.`,
  );
}

/**
 * Joins futures contracts so that a change from one to the next is no return. Where both have a row on the day of
 * the change, their gap is known. Elsewhere it is taken to be the whole move to the new contract's first price.
 */
export function rollContracts(series: PriceSeries, contracts: Float64Array, adjust: boolean): void {
  const { times, close, open } = series;
  const breaks: Breaks = new Map();
  const twice: number[] = [];
  for (let row = 1; row < close.length; row++) {
    if (contracts[row] === contracts[row - 1]) continue;
    const isSameTime = times !== null && times[row] === times[row - 1];
    if (isSameTime) twice.push(row);
    const ratio = (isSameTime ? close : (open ?? close))[row] / close[row - 1];
    if (ratio > 0 && ratio < Infinity) breaks.set(row, ratio);
  }
  if (times && twice.length > 1 + close.length / 5) {
    throw new DataError(
      `The file has several contracts on each date, first on ${formatTime(times[twice[0]])}. Keep one contract a date, or give each its own symbol.`,
    );
  }
  // A column that changes in most rows, such as a quantity for delivery, names no contract.
  if (adjust && breaks.size > 0 && breaks.size <= 1 + close.length / 2) {
    rescale(series, breaks);
    series.notes.push(
      `The contract changes ${count(breaks.size, 'time')}, first ${whereIs(series, [...breaks.keys()][0])}. Earlier prices are scaled so that a change is no return. Set \`adjust\` to false for the prices as traded.`,
    );
  }
  dropRows(series, twice);
}
