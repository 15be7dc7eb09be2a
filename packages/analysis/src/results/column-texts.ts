import { formatColumn, formatValue, type Metric, type Value } from '@calfarm/core';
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

/** The same of the table of groups, where a study's own numbers are set as metrics are. */
export function groupColumnTexts(
  values: (Value | null)[],
  name: string,
  { metrics, axes }: { metrics: Columns['metrics']; axes: string[] },
): string[] {
  const isFigure =
    !axes.includes(name) && values.every((value) => value === null || typeof value === 'number');
  return isFigure
    ? formatColumn(values, Object.hasOwn(metrics, name) ? metrics[name] : {})
    : values.map((value) => formatValue(value ?? ''));
}
