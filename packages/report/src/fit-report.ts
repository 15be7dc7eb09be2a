// Chooses how much of a sweep fits in the report.
import { groupsOverview, type ReportData } from '@calfarm/analysis';
import { type Chart, formatCount } from '@calfarm/core';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { ChartList, InlinePanel } from './chart-list.tsx';
import { fitGroups, openingOf } from './groups/fit-groups.ts';
import { chartCount, NO_CHARTS } from './groups/packing.ts';
import { type Extent, ReportBody } from './report-body.tsx';
import { Room } from './room.ts';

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
  const room = new Room(limit - Buffer.byteLength(words) - SPARE_BYTES);

  const wanted = overview ? { ...NO_CHARTS, ...report.across } : report.groups[0];
  const forCharts = room.share(overview ? 0.5 : 1);
  const fits = (chart: Chart): boolean => forCharts.take(htmlOf(chart));
  const charts = { charts: wanted.charts.filter(fits), cellCharts: wanted.cellCharts.filter(fits) };
  const fitted = overview && fitGroups(report, overview, room);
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
