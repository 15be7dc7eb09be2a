import { dataSources, type Spec } from '@calfarm/core';

const LONGEST_LABEL = 80;

/** What one of a cell's tables is saved as, such as AAPL-cell-17-trades.csv. `label` is its group's. */
export function cellFileName(spec: Spec, label: string | null, cell: number, table: string): string {
  // A label leaves out a symbol that all groups share.
  const symbols = new Set(dataSources(spec).map(({ symbol }) => symbol as string | number | undefined));
  const [shared] = symbols.size === 1 ? symbols : [];
  const words =
    `${shared ?? ''} ${label?.replace(/\.(csv|tsv|txt|json|xlsx|parquet|feather|zip|gz)\b/gi, '') ?? ''}`
      .slice(0, LONGEST_LABEL)
      .match(/[\p{L}\p{N}]+/gu);
  return `${[...(words ?? []), 'cell', cell, table].join('-')}.csv`;
}
