import { formatValue, type GroupResults, type Params, type Row } from '@calfarm/sweep';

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
  const names = results.axes
    .filter(({ name, size }) => size > 1 && !across.includes(name))
    .map(({ name }) => name);
  const slices = new Map<string, Slice<P, M>>();
  for (const row of results.rows()) {
    if (row.error !== null) continue;
    const values = names.map((name) => [name, (row.params as Params)[name]] as const);
    const key = values.join();
    const slice = slices.get(key) ?? {
      params: Object.fromEntries(values),
      label: values.map(([name, value]) => `${name} ${formatValue(value)}`).join(', '),
      rows: [],
    };
    slice.rows.push(row);
    slices.set(key, slice);
  }
  return [...slices.values()];
}
