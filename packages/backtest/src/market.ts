// A group's data as strategies use it.
import { type Context, InputError } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { formatTime } from '@calfarm/tables';
import { firstTimes } from './calendar.ts';

export type Series = PriceSeries & { missing?: Uint8Array };

export type Market = Series & { assets?: Series[]; inputs?: Record<string, Float64Array> };

export const assetsOf = (data: Market): Series[] => data.assets ?? [data];

export const nameRow = ({ times }: PriceSeries, row: number): string =>
  times ? formatTime(times[row]) : `row ${row + 1}`;

/** The first row with a value, and the row after the last. */
export function lifeOf(values: ArrayLike<number>): [start: number, end: number] {
  let start = 0;
  let end = values.length;
  while (start < end && Number.isNaN(values[start])) start++;
  while (start < end && Number.isNaN(values[end - 1])) end--;
  return [start, end];
}

/** The same market with other assets. It reads as the first of them too. */
export function withAssets({ symbol, assets: isBasket, inputs }: Market, assets: Series[]): Market {
  return { ...assets[0], ...(isBasket && { symbol, assets }), ...(inputs && { inputs }) };
}

/** The same market with each column changed, inputs too, and only as many dates as they then have. */
export function mapColumns(
  data: Market,
  change: (column: Float64Array, asset: number) => Float64Array,
): Market {
  const mapValues = (series: object, place: number): Record<string, Float64Array> =>
    Object.fromEntries(
      Object.entries(series)
        .filter(([name, value]) => value instanceof Float64Array && name !== 'times')
        .map(([name, column]) => [name, change(column, place)]),
    );
  const assets = assetsOf(data).map((asset, place) => {
    const changed = { ...asset, ...mapValues(asset, place) };
    const rows = changed.close.length;
    if (asset.missing) changed.missing = asset.missing.slice(0, rows);
    return { ...changed, times: asset.times && firstTimes(asset.times, rows) };
  });
  return withAssets({ ...data, inputs: data.inputs && mapValues(data.inputs, 0) }, assets);
}

export const firstRows = (data: Market, rows: number): Market =>
  mapColumns(data, (column) => column.subarray(0, rows));

export function columnsOf(data: Market): Float64Array[] {
  return [...assetsOf(data), data.inputs ?? {}].flatMap((series) =>
    Object.values(series).filter((value) => value instanceof Float64Array),
  );
}

/** 'stale' opens mostly repeat a close, so a fill at them is a fill at a close. */
type Opens = 'real' | 'stale' | 'none';

function opensOf({ open, close, missing }: Series): Opens {
  if (!open) return 'none';
  const [start, end] = lifeOf(close);
  let rows = end - start;
  let repeats = 0;
  for (let t = start + 1; t < end; t++) {
    if (!(open[t] > 0)) return 'none';
    const near = 1e-6 * open[t];
    if (missing?.[t]) rows--;
    else if (Math.abs(open[t] - close[t]) <= near || Math.abs(open[t] - close[t - 1]) <= near) repeats++;
  }
  return 2 * repeats >= rows ? 'stale' : 'real';
}

/** The worst of the assets'. */
export function opensIn({ data, memo }: Context<Market>): Opens {
  return memo('calfarm opens', 0, () => {
    const all = assetsOf(data).map(opensOf);
    return (['none', 'stale'] as const).find((kind) => all.includes(kind)) ?? 'real';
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

/** Each asset's return from close to close, and on the row after one of `dayEnds` from the open. NaN where a price is. */
export function movesOf(data: Market, dayEnds?: ArrayLike<number>): Float64Array[] {
  return assetsOf(data).map(({ open, close }) => {
    const moves = new Float64Array(close.length);
    for (let t = 1; t < close.length; t++) moves[t] = close[t] / close[t - 1] - 1;
    for (let t = 1; dayEnds && open && t < close.length; t++)
      if (dayEnds[t - 1]) moves[t] = close[t] / open[t] - 1;
    return moves;
  });
}

/**
 * The equity at each close of buying equal amounts at the close before row `start`, and never trading. An asset that
 * has no price then is not bought, and one that ends keeps its last value.
 */
export function buyAndHoldEquity(data: Market, start: number): Float64Array {
  const bought = assetsOf(data).filter(({ close }) => close[start - 1] > 0);
  const equity = new Float64Array(data.close.length).fill(1, 0, bought.length > 0 ? start : undefined);
  for (const { close } of bought) {
    const shares = 1 / (bought.length * close[start - 1]);
    const last = lifeOf(close)[1] - 1;
    for (let t = start; t < equity.length; t++) equity[t] += shares * close[Math.min(t, last)];
  }
  return equity;
}
