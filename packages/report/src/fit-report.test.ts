import { xyChart } from '@calfarm/charts';
import { expect, it } from 'vitest';
import { fittedBody } from './fit-report.ts';
import { openGroups } from './groups/packing.ts';

const LIMIT = 1_000_000;

const x = Array.from({ length: 2400 }, (_, i) => Math.sqrt(i));
const chartOf = (title) =>
  xyChart({ title, x: { title }, y: { title: 'y' }, series: [{ name: title, x, y: x, style: 'points' }] });

function reportOf({ groups = 1, charts = 1, text = 'plain', values = [1, 2], more = {} }) {
  const groupOf = (i) => {
    const top = [0.5, 0.25].map((gain) => ({ kind: text, gain: gain + Math.sin(i), error: null }));
    const words = { verdict: [`It says ${text}`], warnings: [text], notes: [text] };
    return { data: `${text} ${i}`, best: top[0], top, findings: { fit: { [text]: 0.123456 } }, ...words };
  };
  return {
    summary: {
      study: 'toy',
      spec: { study: 'toy', name: text, params: { kind: values }, seed: 1, objective: 'gain' },
      cells: 2 * groups,
      failedCells: 0,
      objective: 'gain',
      groups: Array.from({ length: groups }, (_, i) => groupOf(i)),
      provenance: {
        calfarm: '1.0.0',
        studyVersion: 1,
        data: Array(groups).fill({ name: text, sha256: 'abc123' }),
      },
      ...more,
    },
    metrics: { gain: { description: 'The gain.', best: 'highest', percent: true } },
    groups: Array.from({ length: groups }, (_, i) => ({
      charts: i < 24 ? Array(charts).fill(chartOf(text)) : [],
      cellCharts: [],
    })),
  };
}

function expectInOrder(body, parts) {
  const places = parts.map((part) => body.indexOf(part));
  expect(places).not.toContain(-1);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
}

const groupsIn = (body) =>
  openGroups(JSON.parse(/data-packed="(.*?)"/.exec(body)[1].replaceAll('&quot;', '"')));

const leftOut = [{ data: 'TINY', reason: 'It has 3 rows.' }];

it('has the verdict first, then findings, warnings, charts, top cells, and the spec and hashes', () => {
  const body = fittedBody(reportOf({ more: { leftOut } }), LIMIT);
  const words = ['It says plain', '0.1235', 'Warning', 'TINY: It has 3 rows.'];
  expectInOrder(body, [...words, '<calfarm-chart', '25.0%', 'kind: [1, 2]', 'abc123']);
  expect(body).not.toContain('To stay small');
});

it('opens several groups on their answer, and lists them by rank', () => {
  const across = { verdict: ['All told'], findings: { edges: 1234 }, warnings: ['Mind all'] };
  const report = {
    ...reportOf({ groups: 3, more: { across, leftOut } }),
    across: { charts: [chartOf('Joint')] },
  };
  report.summary.groups.forEach((group, i) =>
    Object.assign(group, { rank: [2, 3, 1][i], columns: { own: i } }),
  );
  const body = fittedBody(report, LIMIT);
  expectInOrder(body, [
    'All told',
    '1,234',
    'Mind all',
    'TINY',
    'Joint',
    'plain 2',
    'plain 0',
    'plain 1',
    'It says',
  ]);
  expect(groupsIn(body).overview.columns).toEqual(['own', 'gain', 'kind']);
});

it('lists a summary without ranks by its objective, and keeps the charts that it has', () => {
  const { overview, detail, charted } = groupsIn(fittedBody(reportOf({ groups: 40 }), LIMIT));
  const order = [...Array(40).keys()].sort((a, b) => Math.sin(b) - Math.sin(a));
  expect(overview.rows.map(({ group }) => group)).toEqual(order);
  expect(order.map((_, place) => detail(place).group.data)).toEqual(order.map((i) => `plain ${i}`));
  expect([charted, detail(order.indexOf(23)).charts]).toEqual([24, [chartOf('plain')]]);
});

it.each([
  [
    '5,000 groups',
    { groups: 5000 },
    100_000,
    /lists the first [\d,]+ of 5,000 groups, .* detail .* \d+ charts/,
  ],
  ['100 charts', { charts: 100 }, LIMIT, /leaves out \d+ charts/],
  ['very long names', { groups: 50, charts: 0, text: '<&'.repeat(1000) }, LIMIT, /…/],
  ['a list of 100,000 values', { values: Array(100_000).fill(0.123) }, LIMIT, /spec is too long/],
])('stays within its limit with %s, and says what it left out', (_, options, limit, remark) => {
  const body = fittedBody(reportOf(options), limit);
  expect(Buffer.byteLength(body)).toBeLessThanOrEqual(limit);
  expect(body).toMatch(remark);
});

it.each([1, 2])('keeps markup in names as text, in a page of %i groups and in its charts', (groups) => {
  expect(fittedBody(reportOf({ groups, text: '</script><img src=x>' }), LIMIT)).not.toContain('<img');
});
