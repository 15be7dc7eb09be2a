import type { ReportData } from '../summary/summary.ts';

export function renderReport(report: ReportData): string {
  const text = report.summary.groups.flatMap(({ verdict }) => verdict).join('\n');
  return `<!doctype html><meta charset="utf-8"><pre>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</pre>`;
}
