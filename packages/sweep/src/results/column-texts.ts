import { formatColumn, formatValue, type Metric } from '@calfarm/cells';
import type { ResultRow } from './rows.ts';

export interface Columns {
  metrics: Record<string, Metric>;
  objective: string | null;
}

/** One column of a table for people, in the terminal or on a page. */
export function columnTexts(rows: ResultRow[], name: string, { metrics, objective }: Columns): string[] {
  const values = rows.map((row) => row[name] ?? null);
  return Object.hasOwn(metrics, name)
    ? formatColumn(values as (number | null)[], { ...metrics[name], ranks: name === objective })
    : values.map((value) => formatValue(value ?? ''));
}
