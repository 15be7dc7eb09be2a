import type { ReportData } from '@calfarm/analysis';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { fittedBody } from './fit-report.ts';
import { chartCount } from './groups/packing.ts';
import { titleOf } from './report-body.tsx';

/** A script or style sheet that build/compile.js put beside the bundle. */
export function readBrowserFile(name: string): string {
  return readFileSync(new URL(`./browser/${name}`, import.meta.url), 'utf8');
}

const MOST_BYTES = 1_990_000;

function allowed(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/** report.html: one file under 2 MB that loads nothing and runs no script but its own. */
export function renderReport(report: ReportData): string {
  const hasCharts = report.groups.some((group) => chartCount(group) > 0) || !!report.across?.charts.length;
  const scripts = [hasCharts && 'charts.js', report.groups.length > 1 && 'groups.js'];
  const style = readBrowserFile('page.css');
  const script = scripts.map((name) => (name ? readBrowserFile(name) : '')).join('');
  const policy = `default-src 'none'; style-src ${allowed(style)}; script-src ${allowed(script)}; base-uri 'none'; form-action 'none'`;
  const page = (body: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${renderToString(h('title', null, `${titleOf(report.summary)} · calfarm`))}
<style>${style}</style>
${body}
<script>${script}</script>
</html>
`;
  return page(fittedBody(report, MOST_BYTES - Buffer.byteLength(page(''))));
}
