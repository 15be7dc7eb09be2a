// groups.csv: a row for each group. It follows from the summary alone.
import type { Metric } from '@calfarm/cells';
import { Grid } from '../grid/grid.ts';
import type { SweepSummary } from '../summary/summary.ts';
import type { ResultRow } from './rows.ts';

export interface GroupsTable {
  /** `data`, the best cell's axes and metrics, and the study's own. */
  columns: string[];
  rows: ResultRow[];
}

export function groupsTable({ spec, groups }: SweepSummary, metrics: Record<string, Metric>): GroupsTable {
  const axes = new Grid(spec.params).axes.map(({ name }) => name);
  const own = groups.flatMap(({ columns }) => Object.keys(columns ?? {}));
  const columns = [...new Set(['data', ...axes, ...Object.keys(metrics), ...own])];
  const rows = groups.map((group) => {
    const known: ResultRow = { ...group.columns, ...group.best, data: group.data };
    return Object.fromEntries(columns.map((name) => [name, known[name] ?? null]));
  });
  return { columns, rows };
}
