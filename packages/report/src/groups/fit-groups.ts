// Packs as much of the groups as there is room for: the table, then the best groups' charts and words.
import type { GroupsOverview, ReportData } from '@calfarm/analysis';
import { formatCount } from '@calfarm/core';
import { deflateSync } from 'fflate/browser';
import type { Room } from '../room.ts';
import {
  BATCH,
  chartCount,
  type GroupSource,
  NO_CHARTS,
  type PackedGroups,
  type PackedTable,
} from './packing.ts';

// Of the room that is left in its turn.
const SHARES = { table: 0.7, charts: 0.7 };
// For the quotes and the key round a piece.
const FRAME = ' '.repeat(32);

// Not zlib, whose bytes differ between machines. The usual level takes twice as long to fit 7% more.
const pack = (json: string): string =>
  Buffer.from(deflateSync(Buffer.from(json), { level: 3 })).toString('base64');

/** Digits that no table shows would take half of the room. Those of `ranked` tell close cells apart. */
function packRounded(value: unknown, ranked: string | null = null): string {
  const round = (key: string, item: unknown): unknown =>
    typeof item === 'number' && key !== ranked && Math.abs(item) < 1e4 ? Number(item.toPrecision(6)) : item;
  return pack(JSON.stringify(value, round));
}

/** What the page shows without its script: the first rows of the table, and the best group in words. */
export function openingOf({ summary, metrics }: ReportData, overview: GroupsOverview): GroupSource {
  const detail: GroupSource['detail'] = (place) => ({
    group: summary.groups[overview.rows[place].group],
    ...NO_CHARTS,
  });
  return { overview, metrics, objective: summary.objective, detail, charted: 0 };
}

export function fitGroups(
  { summary, metrics, groups }: ReportData,
  overview: GroupsOverview,
  room: Room,
): { packed: PackedGroups; omissions: string[]; lostCharts: number } {
  const { objective } = summary;
  let { rows } = overview;
  const packTable = (): string =>
    packRounded({ overview: { ...overview, rows }, metrics, objective } satisfies PackedTable);
  const packed: PackedGroups = { table: packTable(), summaries: [], charts: {} };
  while (!room.share(SHARES.table).take(packed.table) && rows.length > 1) {
    rows = rows.slice(0, Math.floor(0.7 * rows.length));
    packed.table = packTable();
  }

  const described = (): number => Math.min(rows.length, BATCH * packed.summaries.length);
  function describeUpTo(count: number): void {
    while (described() < Math.min(count, rows.length)) {
      const batch = rows.slice(described(), described() + BATCH).map(({ group }) => summary.groups[group]);
      const text = packRounded(batch, objective);
      if (!room.take(text + FRAME)) return;
      packed.summaries.push(text);
    }
  }

  describeUpTo(2 * BATCH);
  const forCharts = room.share(described() === rows.length ? 1 : SHARES.charts);
  let lostCharts = 0;
  overview.rows.forEach(({ group }, place) => {
    if (chartCount(groups[group]) === 0) return;
    // Once a group's charts do not fit, no time is spent on packing those of worse groups.
    const text = lostCharts === 0 && place < rows.length && pack(JSON.stringify(groups[group]));
    if (text && forCharts.take(text + FRAME)) packed.charts[place] = text;
    else lostCharts += chartCount(groups[group]);
  });
  describeUpTo(Infinity);

  const ofAll = (count: number): string =>
    `the first ${formatCount(count)} of ${formatCount(groups.length)} groups`;
  const omissions = [
    ...(rows.length < groups.length ? [`lists ${ofAll(rows.length)}`] : []),
    ...(described() < rows.length ? [`has the detail of ${ofAll(described())}`] : []),
  ];
  return { packed, omissions, lostCharts };
}
