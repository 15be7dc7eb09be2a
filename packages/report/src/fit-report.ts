// Chooses how much of a sweep fits in the report.
import { groupsOverview, type GroupsOverview, type ReportData } from '@calfarm/analysis';
import { type Chart, formatCount } from '@calfarm/core';
import { deflateSync } from 'fflate/browser';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { ChartList, InlinePanel } from './components/chart-list.tsx';
import {
  BATCH,
  chartCount,
  type GroupSource,
  NO_CHARTS,
  type PackedGroups,
  type PackedTable,
} from './groups/packing.ts';
import { type Extent, ReportBody } from './report-body.tsx';

/** The bytes that are left of a page. */
class Budget {
  constructor(
    private bytes: number,
    private readonly whole?: Budget,
  ) {}

  /** A part of what is left. What it does not use stays free. */
  share(fraction: number): Budget {
    return new Budget(fraction * this.bytes, this);
  }

  /** Counts the text in, if it fits. */
  take(text: string): boolean {
    const bytes = Buffer.byteLength(text);
    if (bytes > this.bytes || this.whole?.take(text) === false) return false;
    this.bytes -= bytes;
    return true;
  }
}

// Each is a share of the bytes that are left by then.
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
function openingOf({ summary, metrics }: ReportData, overview: GroupsOverview): GroupSource {
  const detail: GroupSource['detail'] = (place) => ({
    group: summary.groups[overview.rows[place].group],
    ...NO_CHARTS,
  });
  return { overview, metrics, objective: summary.objective, detail, charted: 0 };
}

/** Packs as much of the groups as fits: the table, then the best groups' charts and words. */
function fitGroups(
  { summary, metrics, groups }: ReportData,
  overview: GroupsOverview,
  budget: Budget,
): { packed: PackedGroups; omissions: string[]; lostCharts: number } {
  const { objective } = summary;
  let { rows } = overview;
  const packTable = (): string =>
    packRounded({ overview: { ...overview, rows }, metrics, objective } satisfies PackedTable);
  const packed: PackedGroups = { table: packTable(), summaries: [], charts: {} };
  while (!budget.share(SHARES.table).take(packed.table) && rows.length > 1) {
    rows = rows.slice(0, Math.floor(0.7 * rows.length));
    packed.table = packTable();
  }

  const described = (): number => Math.min(rows.length, BATCH * packed.summaries.length);
  function describeUpTo(count: number): void {
    while (described() < Math.min(count, rows.length)) {
      const batch = rows.slice(described(), described() + BATCH).map(({ group }) => summary.groups[group]);
      const text = packRounded(batch, objective);
      if (!budget.take(text + FRAME)) return;
      packed.summaries.push(text);
    }
  }

  describeUpTo(2 * BATCH);
  const forCharts = budget.share(described() === rows.length ? 1 : SHARES.charts);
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

// For the headings that come with charts, and the sentence on what is left out.
const SPARE_BYTES = 20_000;

const htmlOf = (chart: Chart): string =>
  renderToString(h(ChartList, { charts: [chart], Panel: InlinePanel }));

/** The report's body as HTML of at most `limit` bytes. */
export function fittedBody(report: ReportData, limit: number): string {
  const render = (extent: Extent): string => renderToString(h(ReportBody, { report, extent }));
  const overview = report.groups.length > 1 ? groupsOverview(report.summary, report.metrics) : null;
  const opening = overview && openingOf(report, overview);
  const words = render({
    ...NO_CHARTS,
    omissions: [],
    groups: opening ? { opening, packed: null } : undefined,
  });
  const budget = new Budget(limit - Buffer.byteLength(words) - SPARE_BYTES);

  const wanted = overview ? { ...NO_CHARTS, ...report.across } : report.groups[0];
  const forCharts = budget.share(overview ? 0.5 : 1);
  const fits = (chart: Chart): boolean => forCharts.take(htmlOf(chart));
  const charts = { charts: wanted.charts.filter(fits), cellCharts: wanted.cellCharts.filter(fits) };
  const fitted = overview && fitGroups(report, overview, budget);
  const lostCharts = chartCount(wanted) - chartCount(charts) + (fitted?.lostCharts ?? 0);
  return render({
    ...charts,
    groups: opening && fitted ? { opening, packed: fitted.packed } : undefined,
    omissions: [
      ...(fitted?.omissions ?? []),
      ...(lostCharts > 0 ? [`leaves out ${formatCount(lostCharts, 'chart')}`] : []),
    ],
  });
}
