import { xyChart } from '@calfarm/charts';
import { expect, it } from 'vitest';
import { fittedBody } from './fit-report.ts';

const LIMIT = 1_000_000;

const x = Array.from({ length: 2400 }, (_, i) => Math.sqrt(i));
const chartOf = (title) =>
  xyChart({ title, x: { title }, y: { title: 'y' }, series: [{ name: title, x, y: x, style: 'points' }] });

function reportOf({ groups = 1, charts = 1, text = 'plain', values = [1, 2] }) {
  const top = [0.5, 0.25].map((gain) => ({ kind: text, gain, error: null }));
  const group = {
    data: text,
    best: top[0],
    top,
    verdict: [`It says ${text}`],
    warnings: [text],
    notes: [text],
  };
  return {
    summary: {
      study: 'toy',
      spec: { study: 'toy', name: text, params: { kind: values }, seed: 1, objective: 'gain' },
      cells: 2 * groups,
      failedCells: 0,
      objective: 'gain',
      groups: Array(groups).fill(group),
      provenance: {
        calfarm: '1.0.0',
        studyVersion: 1,
        data: Array(groups).fill({ name: text, sha256: 'abc123' }),
      },
    },
    metrics: { gain: { description: 'The gain.', best: 'highest', percent: true } },
    groups: Array(groups).fill({ charts: Array(charts).fill(chartOf(text)), cellCharts: [] }),
  };
}

it('has the verdict first, then warnings, charts, top cells, and the spec and hashes', () => {
  const body = fittedBody(reportOf({}), LIMIT);
  const parts = ['It says plain', 'Warning', '<calfarm-chart', '25.0%', 'kind: [1, 2]', 'abc123'];
  const places = parts.map((part) => body.indexOf(part));
  expect(places).not.toContain(-1);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
  expect(body).not.toContain('To stay small');
});

it.each([
  ['10,000 groups', { groups: 10_000, charts: 6 }, /first 500 of 10,000 data sets .* leaves out \d+ charts/],
  ['100 charts', { charts: 100 }, /leaves out \d+ charts/],
  ['very long names', { groups: 200, text: '<&'.repeat(1000) }, /…/],
  ['a list of 100,000 values', { values: Array(100_000).fill(0.123) }, /spec is too long/],
])('stays within its limit with %s, and says what it left out', (_, options, remark) => {
  const body = fittedBody(reportOf(options), LIMIT);
  expect(Buffer.byteLength(body)).toBeLessThanOrEqual(LIMIT);
  expect(body).toMatch(remark);
});

it('keeps markup in names as text, in the page and in its charts', () => {
  expect(fittedBody(reportOf({ groups: 2, text: '</script><img src=x>' }), LIMIT)).not.toContain('<img');
});
