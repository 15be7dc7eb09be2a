import { formatParams, type GroupResults, type Params, type Row, sweptNames } from '@calfarm/core';

/** The answered cells that share their values on some axes. */
export interface Slice<P, M extends string> {
  /** Those values. */
  params: Params;
  /** The same in words; empty if there are no such axes. */
  label: string;
  rows: Row<P, M>[];
}

/** Splits the answered cells by every axis other than those named in `across`, in the sweep's order. */
export function slicesOf<P, M extends string>(results: GroupResults<P, M>, across: string[]): Slice<P, M>[] {
  const names = sweptNames(results).filter((name) => !across.includes(name));
  const slices = new Map<string, Slice<P, M>>();
  for (const row of results.rows()) {
    if (row.error !== null) continue;
    const values = names.map((name) => [name, (row.params as Params)[name]] as const);
    const key = values.join();
    const slice = slices.get(key) ?? {
      params: Object.fromEntries(values),
      label: formatParams(row.params, names),
      rows: [],
    };
    slice.rows.push(row);
    slices.set(key, slice);
  }
  return [...slices.values()];
}
