import fc from 'fast-check';
import { expect, it } from 'vitest';
import { drawnMarks } from '../test/drawn-marks.ts';
import { rounded, sampled, thinned } from './compact.ts';
import { xyChart } from './xy-chart.ts';

const plain = { title: 'Test', x: { title: 'x' }, y: { title: 'y' } };
const draw = async (options) => (await drawnMarks(xyChart({ ...plain, ...options })))[0];

it('keeps a million points small, with their spike', async () => {
  const x = Float64Array.from({ length: 1e6 }, (_, i) => i);
  const y = x.map((i) => (i === 654_321 ? 9 : Math.sin(i)));
  const chart = xyChart({ ...plain, series: [{ name: 'wave', x, y }] });
  expect(JSON.stringify(chart).length).toBeLessThan(20_000);
  const [marks] = await drawnMarks(chart);
  expect(marks('line').find(({ datum }) => datum.y === 9).datum.x).toBe(654_321);
});

it('keeps every row of a grid in a sample of its points', () => {
  const y = Array.from({ length: 50 * 999 }, (_, i) => i % 50);
  expect(new Set(sampled([...y.keys()], [y], 1002).map((i) => y[i])).size).toBe(50);
});

it('thins to the limit, in order, keeping both ends and both extremes', () => {
  const curves = fc.array(fc.integer(), { minLength: 1, maxLength: 400, size: 'max' });
  fc.assert(
    fc.property(
      curves,
      fc.integer({ min: 8, max: 100 }),
      fc.constantFrom(thinned, sampled),
      (y, limit, reduce) => {
        const kept = reduce([...y.keys()], [y], limit);
        expect(kept.length).toBeLessThanOrEqual(limit);
        expect(kept).toEqual(kept.toSorted((a, b) => a - b));
        expect(kept).toEqual(expect.arrayContaining([0, y.length - 1]));
        expect(kept.map((i) => y[i])).toEqual(expect.arrayContaining([Math.min(...y), Math.max(...y)]));
      },
    ),
  );
});

it('rounds to five digits, but keeps tiny moves on a high level', () => {
  expect(rounded([Math.PI, null, 0])).toEqual([3.1416, null, 0]);
  expect(rounded([1e6 + 0.00123456, 1e6 + 0.01])).toEqual([1000000.001235, 1000000.01]);
});

it('leaves out points that an axis cannot show', async () => {
  const series = [{ name: 'a', x: [1, 2, 3, 4, 5, null], y: [1, NaN, 0, Infinity, 10, 3] }];
  const marks = await draw({ y: { title: 'y', scale: 'log' }, series });
  expect(marks('line').map(({ datum }) => datum.x)).toEqual([1, 5]);
});

it('says so when nothing is left to draw', async () => {
  const marks = await draw({ series: [{ name: 'a', x: [1], y: [null] }] });
  expect(marks('text')[0].text).toBe('There are no values to draw.');
});

it('refuses columns of different lengths', () => {
  expect(() => xyChart({ ...plain, series: [{ name: 'a', x: [1, 2], y: [1] }] })).toThrow(
    /"a" differ in length/,
  );
});

it('shows dates as written, percentages and odd names in a tooltip', async () => {
  const marks = await draw({
    x: { title: `it's "when"`, scale: 'time' },
    y: { title: 'a.b[0]', percent: true },
    series: [
      { name: 'a', x: [Date.UTC(2024, 0, 2), Date.UTC(2024, 0, 2, 9, 30)], y: [0.1234, -0.5], cells: [7, 8] },
    ],
  });
  expect(marks('symbol').map(({ tooltip, datum }) => [datum.cell, tooltip])).toEqual([
    [7, { [`it's "when"`]: '2024-01-02', 'a.b[0]': '12.34%' }],
    [8, { [`it's "when"`]: '2024-01-02 09:30', 'a.b[0]': '−50%' }],
  ]);
});

it('draws bands, rules, intervals and a marked point on the same scales as the series', async () => {
  const marks = await draw({
    series: [{ name: 'fit', x: [0, 1, 2], y: [1, 2, 3] }],
    bands: [{ name: 'range', x: [0, 1, 2], low: [0, 1, 2], high: [2, 3, 4] }],
    rules: [{ y: 2, label: 'mean' }, { x: [1, 2] }],
    marked: [{ x: 1, y: 2, label: 'best' }],
  });
  const [, middle, last] = marks('line');
  expect(marks('area')[0].y2).toBeCloseTo(middle.y);
  expect(marks('rule')[0].y).toBeCloseTo(middle.y);
  expect(marks('rect')[0]).toMatchObject({ x: middle.x, x2: last.x });
  expect(marks('symbol').at(-1)).toMatchObject({ x: middle.x, y: middle.y });
  expect(marks('text', 'legend-label').map(({ text }) => text)).toEqual(['fit', 'range']);
});

it('gives series of one value one colour', async () => {
  const series = [0.25, 1, 0.25].map((value) => ({
    name: 'smile',
    x: [1],
    y: [value],
    value,
    style: 'points',
  }));
  const [first, second, third] = (await draw({ colour: { title: 'Years' }, series }))('symbol');
  expect(third.fill).toBe(first.fill);
  expect(second.fill).not.toBe(first.fill);
});

it.each([
  [[0.2, 0.2 + 1e-7, 0.2], true, false],
  [[3, 3 + 1e-14, 3], false, false],
  [[0.2, 0.201, 0.2], true, true],
  [[1e9, 1e9 + 1, 1e9], false, true],
])('draws %j (percent: %s) with a visible bump: %s', async (y, percent, isVisible) => {
  const marks = await draw({ y: { title: 'y', percent }, series: [{ name: 'a', x: [1, 2, 3], y }] });
  const [first, second] = marks('line');
  expect(first.y - second.y > 1).toBe(isVisible);
});
