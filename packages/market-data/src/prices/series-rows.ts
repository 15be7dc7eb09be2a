import type { PriceSeries } from '../types.ts';

/** Replaces each column of a series, its times and a study's own columns included. */
export function mapColumns(
  series: PriceSeries,
  map: (values: Float64Array, name: string) => Float64Array,
): void {
  for (const [name, values] of Object.entries(series))
    if (values instanceof Float64Array) Object.assign(series, { [name]: map(values, name) });
}

export function dropRows(series: PriceSeries, rows: number[]): void {
  const dropped = new Set(rows);
  if (dropped.size > 0) mapColumns(series, (values) => values.filter((_, row) => !dropped.has(row)));
}
