// groups.csv: a row for each group. It follows from the summary alone.
import { Grid, type Metric, type Value } from '@calfarm/core';
import type { ResultRow } from '../results/rows.ts';
import type { GroupSummary, SweepSummary } from '../summary/summary.ts';

export interface GroupsTable {
  /** `data`, the best cell's axes and metrics, and the study's own. */
  columns: string[];
  rows: ResultRow[];
}

export function groupColumns({ spec, groups }: SweepSummary, metrics: Record<string, Metric>): string[] {
  const axes = new Grid(spec.params).axes.map(({ name }) => name);
  return [...new Set(['data', ...axes, ...Object.keys(metrics), ...ownColumns(groups)])];
}

export const ownColumns = (groups: GroupSummary[]): string[] =>
  groups.flatMap(({ columns }) => Object.keys(columns ?? {}));

export function groupValue(
  group: GroupSummary,
  cell: ResultRow | null | undefined,
  name: string,
): Value | null {
  if (name === 'data') return group.data;
  const holder = cell && Object.hasOwn(cell, name) ? cell : group.columns;
  return (holder && Object.hasOwn(holder, name) ? holder[name] : null) ?? null;
}

export function groupsTable(summary: SweepSummary, metrics: Record<string, Metric>): GroupsTable {
  const columns = groupColumns(summary, metrics);
  const rows = summary.groups.map((group) =>
    Object.fromEntries(columns.map((name) => [name, groupValue(group, group.best, name)])),
  );
  return { columns, rows };
}
