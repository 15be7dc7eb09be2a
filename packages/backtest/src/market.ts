// A group's data as strategies use it.
import { type Context, InputError } from '@calfarm/core';
import { periodsPerYear, type PriceSeries } from '@calfarm/market-data';
import { formatTime } from '@calfarm/tables';

export type Market = PriceSeries & { assets?: PriceSeries[] };

export const assetsOf = (data: Market): PriceSeries[] => data.assets ?? [data];

export const nameRow = ({ times }: PriceSeries, row: number): string =>
  times ? formatTime(times[row]) : `row ${row + 1}`;

/** The same market with each column of prices or volumes changed, and only as many dates as they then have. */
export function mapColumns(
  data: Market,
  change: (column: Float64Array, asset: number) => Float64Array,
): Market {
  const assets = assetsOf(data).map((asset, place) => {
    const columns = Object.entries(asset).filter(
      ([name, value]) => value instanceof Float64Array && name !== 'times',
    );
    const changed = {
      ...asset,
      ...Object.fromEntries(columns.map(([name, column]) => [name, change(column, place)])),
    };
    return { ...changed, times: asset.times?.subarray(0, changed.close.length) ?? null };
  });
  return data.assets ? { ...assets[0], symbol: data.symbol, assets } : assets[0];
}

export function columnsOf(data: Market): Float64Array[] {
  return assetsOf(data).flatMap((asset) =>
    Object.values(asset).filter((value) => value instanceof Float64Array),
  );
}

/** 'stale' opens mostly repeat a close, so a fill at them is a fill at a close. */
type Opens = 'real' | 'stale' | 'none';

function opensOf({ open, close }: PriceSeries): Opens {
  if (!open) return 'none';
  let repeats = 0;
  for (let t = 1; t < open.length; t++) {
    if (!(open[t] > 0)) return 'none';
    const gap = Math.min(Math.abs(open[t] - close[t]), Math.abs(open[t] - close[t - 1]));
    if (gap <= 1e-6 * open[t]) repeats++;
  }
  return 2 * repeats >= open.length ? 'stale' : 'real';
}

export function factsOf({ data, memo }: Context<Market>): { opens: Opens; perYear: number } {
  return memo('calfarm market', 0, () => {
    const all = assetsOf(data).map(opensOf);
    const opens = (['none', 'stale'] as const).find((kind) => all.includes(kind)) ?? 'real';
    return { opens, perYear: periodsPerYear(data) };
  });
}

/** For a built-in strategy, whose parameter `name` is the rows that it needs before its first position. */
export function checkHistory(name: string, needed: number, { close }: PriceSeries): void {
  if (needed >= close.length)
    throw new InputError(
      `${needed} leaves no row to trade: the data has ${close.length} rows.`,
      `params.${name}`,
    );
}

/** Each asset's return from close to close. */
export function movesOf(data: Market): Float64Array[] {
  return assetsOf(data).map(({ close }) => {
    const moves = new Float64Array(close.length);
    for (let t = 1; t < close.length; t++) moves[t] = close[t] / close[t - 1] - 1;
    return moves;
  });
}

/** The returns of equal shares in all assets. */
export function benchmarkOf(moves: Float64Array[]): Float64Array {
  const returns = new Float64Array(moves[0].length);
  for (const move of moves) for (let t = 0; t < returns.length; t++) returns[t] += move[t] / moves.length;
  return returns;
}

export function compounded(returns: Float64Array): number {
  let equity = 1;
  for (let t = 0; t < returns.length; t++) equity *= Math.max(0, 1 + returns[t]);
  return equity - 1;
}
