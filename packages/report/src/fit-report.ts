// Chooses how much of a sweep fits in the report: words and tables first, then charts.
import type { Chart } from '@calfarm/charts';
import { type GroupCharts, MAX_CHARTED_GROUPS, type ReportData } from '@calfarm/sweep';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { ChartList } from './chart-list.tsx';
import { InlinePanel } from './group-section.tsx';
import { type Extent, ReportBody } from './report-body.tsx';

const MOST_LISTED_GROUPS = 500;

// For the headings that come with charts.
const SPARE_BYTES = 20_000;

const NO_CHARTS: GroupCharts = { charts: [], cellCharts: [] };

function bytesOf(charts: Chart[]): number {
  return Buffer.byteLength(renderToString(h(ChartList, { charts, Panel: InlinePanel })));
}

/** The report's body as HTML of at most `limit` bytes. */
export function fittedBody(report: ReportData, limit: number): string {
  const render = (extent: Extent): string => renderToString(h(ReportBody, { report, extent }));
  const withoutCharts = (listed: number): Extent => ({
    listed,
    sections: Array(Math.min(listed, MAX_CHARTED_GROUPS)).fill(NO_CHARTS),
  });

  let listed = Math.min(report.summary.groups.length, MOST_LISTED_GROUPS);
  const textBytes = (): number => Buffer.byteLength(render(withoutCharts(listed)));
  while (listed > 1 && textBytes() > limit / 2) listed = Math.ceil(listed / 2);

  let room = limit - textBytes() - SPARE_BYTES;
  const take = (charts: Chart[]): boolean => {
    const bytes = bytesOf(charts);
    if (bytes > room) return false;
    room -= bytes;
    return true;
  };
  // The first group shows whatever fits. The others show all of their charts or none.
  const sections = withoutCharts(listed).sections.map((_, position) => {
    const { charts, cellCharts } = report.groups[position];
    if (position > 0) return take([...charts, ...cellCharts]) ? { charts, cellCharts } : NO_CHARTS;
    const fits = (chart: Chart): boolean => take([chart]);
    return { charts: charts.filter(fits), cellCharts: cellCharts.filter(fits) };
  });
  return render({ listed, sections });
}
