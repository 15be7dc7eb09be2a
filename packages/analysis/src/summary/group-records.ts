// A completed sweep's table of groups and a record for each group, so that no request has to parse all of its summary.
import { pack, textBytes, unpack, VERSION } from '@calfarm/core';
import { groupsOverview, type SweepOverview } from './groups-overview.ts';
import { groupsTable } from './groups-table.ts';
import type { ReportData } from './summary.ts';

// A blob for each of 10,000 groups would take long to write.
const RECORDS_PER_BLOB = 32;
// Another release may lay them out otherwise.
const PREFIX = `groups-${VERSION.replace(/[^a-z\d]/gi, '-')}`;

/** Of the blobs that `splitReport` gives. */
export const GROUP_BLOBS = {
  overview: `${PREFIX}-overview`,
  table: `${PREFIX}-table`,
  records: (group: number) => `${PREFIX}-records-${Math.floor(group / RECORDS_PER_BLOB)}`,
};

export interface GroupRecord {
  /** A GroupSummary as JSON. */
  summary: Uint8Array;
  /** GroupCharts and an empty list of faults, as JSON. Null if the report has left them to be drawn on request. */
  charts: Uint8Array | null;
  hasTopCell: boolean;
}

const jsonOf = (value: unknown): Uint8Array => textBytes(JSON.stringify(value));

/** They follow from the report alone, and so need no study's code, whichever release stored that. */
export function splitReport({ summary, metrics, groups, across }: ReportData): Map<string, Uint8Array> {
  const overview: SweepOverview = {
    across: summary.across,
    leftOut: summary.leftOut,
    charts: across?.charts ?? [],
    groups: groupsOverview(summary, metrics),
  };
  const records = groups.map((drawn, i): GroupRecord => {
    const isDrawn = groups.length === 1 || drawn.charts.length + drawn.cellCharts.length > 0;
    return {
      summary: jsonOf(summary.groups[i]),
      charts: isDrawn ? jsonOf({ ...drawn, faults: [] }) : null,
      hasTopCell: summary.groups[i].top.length > 0,
    };
  });
  const blobs = new Map([
    [GROUP_BLOBS.overview, jsonOf(overview)],
    [GROUP_BLOBS.table, jsonOf(groupsTable(summary, metrics))],
  ]);
  for (let first = 0; first < records.length; first += RECORDS_PER_BLOB)
    blobs.set(GROUP_BLOBS.records(first), pack(records.slice(first, first + RECORDS_PER_BLOB)));
  return blobs;
}

export const recordOf = (blob: Uint8Array, group: number): GroupRecord =>
  unpack<GroupRecord[]>(blob)[group % RECORDS_PER_BLOB];
