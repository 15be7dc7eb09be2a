import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  formatColumn,
  formatCount,
  formatDuration,
  formatList,
  formatMetric,
  formatNumber,
  formatPercent,
  formatValue,
} from './format.ts';

describe('formatNumber', () => {
  it.each([
    [0, '0'],
    [-0, '0'],
    [0.1 + 0.2, '0.3'],
    [-0.0123456, '-0.01235'],
    [9999.7, '10,000'],
    [-1234567.8, '-1,234,568'],
    [1.2e-7, '1.2e-7'],
    [3e15, '3e15'],
    [null, 'n/a'],
    [NaN, 'n/a'],
  ])('writes %s as %s', (value, text) => expect(formatNumber(value)).toBe(text));

  it('reads back within half a unit of the fourth digit', () => {
    fc.assert(
      fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), (value) => {
        const read = Number(formatNumber(value).replaceAll(',', ''));
        expect(Math.abs(read - value)).toBeLessThanOrEqual(5.001e-4 * Math.abs(value));
      }),
    );
  });
});

it('writes percentages, and never a small one as zero', () => {
  expect([0.799, -12.5, 0, -0.000012].map((value) => formatPercent(value))).toEqual([
    '79.9%',
    '-1,250.0%',
    '0%',
    '-0.0012%',
  ]);
  expect(formatMetric(0.25, { percent: true })).toBe('25.0%');
  expect(formatMetric(0.25, {})).toBe('0.25');
});

it('counts with a noun', () => {
  expect([formatCount(1, 'cell'), formatCount(1e7, 'cell'), formatCount(999)]).toEqual([
    '1 cell',
    '10,000,000 cells',
    '999',
  ]);
});

it('writes parameter values of every type', () => {
  expect([3.35981828, 'call', false].map(formatValue)).toEqual(['3.35982', 'call', 'false']);
});

it.each([
  ['lines up decimals', [0.3106, 0.288, null, 0], ['0.3106', '0.2880', 'n/a', '0.0000']],
  ['tells close values apart', [2742.31, 2741.9], ['2,742.31', '2,741.90']],
  ['does not chase rounding error', [1.645, 1.645 + 1e-12], ['1.645', '1.645']],
  ['keeps whole numbers whole', [7, 1100], ['7', '1,100']],
  ['keeps the digits of a far smaller value', [8.186, 0.0001234], ['8.186', '0.0001234']],
])('a column %s', (_, values, texts) => expect(formatColumn(values, {})).toEqual(texts));

it('never shows a tie that the ranking does not have', () => {
  const ranked = (values) => formatColumn(values, { ranks: true });
  expect(ranked([2742.3114, 2742.3108, 2742.31])).toEqual(['2,742.3114', '2,742.3108', '2,742.3100']);
  expect(ranked([2742.34, 2742.31, 2700])).toEqual(['2,742.34', '2,742.31', '2,700.00']);
  expect(ranked([1.645, 1.645 + 1e-12])).toEqual(['1.645', '1.645']);
});

it('writes a duration in the unit that suits it', () => {
  expect([0.26, 45, 600, 9000].map(formatDuration)).toEqual(['0.3 s', '45 s', '10 min', '2.5 h']);
});

it('joins a list with commas and one last word', () => {
  expect([['a'], ['a', 'b'], ['a', 'b', 'c']].map((items) => formatList(items))).toEqual([
    'a',
    'a and b',
    'a, b and c',
  ]);
  expect(formatList(['a', 'b', 'c'], 'or')).toBe('a, b or c');
});
