// The table of groups for people: the best first, and what tells them apart at the front.
import type { Chart, Metric, Value } from '@calfarm/core';
import type { GroupSummary, SweepSummary } from '../summary/summary.ts';
import { groupColumns, groupValue, ownColumns } from './groups-table.ts';

export interface GroupRow {
  /** Its number in the sweep, from 0. */
  group: number;
  label: string;
  warnings: number;
  /** One for each column. */
  values: (Value | null)[];
}

export interface GroupsOverview {
  /** The study's own, the objective, the axes and the other metrics, where any group has a value. */
  columns: string[];
  /** Those of the columns that are swept parameters. */
  axes: string[];
  rows: GroupRow[];
}

/** What a page opens with. */
export interface SweepOverview extends Pick<SweepSummary, 'across' | 'leftOut'> {
  charts: Chart[];
  groups: GroupsOverview;
}

export function groupsOverview(summary: SweepSummary, metrics: Record<string, Metric>): GroupsOverview {
  const { groups, objective } = summary;
  const shown = (group: GroupSummary, name: string): Value | null =>
    groupValue(group, group.best ?? group.top[0], name);
  const columns = [
    ...new Set([...ownColumns(groups), objective ?? 'data', ...groupColumns(summary, metrics)]),
  ].filter((name) => name !== 'data' && groups.some((group) => shown(group, name) !== null));
  // Summaries that were stored without ranks go by the objective.
  const place = ({ rank, best }: GroupSummary): number =>
    rank ??
    (objective && best
      ? (metrics[objective].best === 'lowest' ? 1 : -1) * Number(best[objective])
      : Infinity);
  return {
    columns,
    axes: columns.filter((name) => Object.hasOwn(summary.spec.params, name)),
    rows: [...groups.keys()]
      .sort((a, b) => place(groups[a]) - place(groups[b]) || a - b)
      .map((group) => ({
        group,
        label: groups[group].data ?? '',
        warnings: groups[group].warnings.length,
        values: columns.map((name) => shown(groups[group], name)),
      })),
  };
}
