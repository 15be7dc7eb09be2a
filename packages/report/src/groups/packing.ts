// How a report carries its groups: as deflated JSON in base64, in pieces that are opened when they are shown.
import type { Columns, GroupCharts, GroupsOverview, GroupSummary } from '@calfarm/analysis';
import { inflateSync, strFromU8 } from 'fflate/browser';

/** How many groups' summaries are packed together, so that they share their words. */
export const BATCH = 20;

export const NO_CHARTS: GroupCharts = { charts: [], cellCharts: [] };

export const chartCount = ({ charts, cellCharts }: GroupCharts): number => charts.length + cellCharts.length;

/** The groups are in the order of the table. */
export interface PackedGroups {
  table: string;
  summaries: string[];
  charts: Record<number, string>;
}

export type PackedTable = Columns & { overview: GroupsOverview };

export interface GroupSource extends Columns {
  overview: GroupsOverview;
  /** Of the group in this row of the overview. Null if there was no room for it. */
  detail(place: number): (GroupCharts & { group: GroupSummary }) | null;
  /** How many groups have charts. */
  charted: number;
}

function unpack<T>(text: string): T {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return JSON.parse(strFromU8(inflateSync(bytes))) as T;
}

export function openGroups({ table, summaries, charts }: PackedGroups): GroupSource {
  return {
    ...unpack<PackedTable>(table),
    detail(place) {
      const batch = summaries.at(Math.floor(place / BATCH));
      if (!batch) return null;
      const group = unpack<GroupSummary[]>(batch)[place % BATCH];
      return { group, ...(charts[place] ? unpack<GroupCharts>(charts[place]) : NO_CHARTS) };
    },
    charted: Object.keys(charts).length,
  };
}
