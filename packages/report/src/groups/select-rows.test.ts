import { expect, it } from 'vitest';
import { selectRows } from './select-rows.ts';

const overview = {
  columns: ['pValue', 'edge'],
  axes: [],
  rows: [
    ['S10', 0.01, true],
    ['EURUSD=X', null, null],
    ['S9', 0.5, false],
  ].map(([label, ...values], group) => ({ group, label, warnings: group, values })),
};

const labels = (filter, by = 'place', falling = false) =>
  selectRows(overview, filter, { by, falling }).rows.map(({ label }) => label);

it.each([
  ['', ['S10', 'EURUSD=X', 'S9']],
  ['s1', ['S10']],
  ['eurusd=x', ['EURUSD=X']],
  ['pvalue < 5%', ['S10']],
  ['pValue <= 0.5, edge = false', ['S9']],
  ['warnings > 0', ['EURUSD=X', 'S9']],
])('filters by "%s"', (filter, expected) => expect(labels(filter)).toEqual(expected));

it.each([
  ['qValue < 1', 'There is no column qValue.'],
  ['pValue < low', 'low is not a number.'],
])('says what is wrong with "%s"', (filter, fault) => {
  expect(selectRows(overview, filter, { by: 'place', falling: false })).toEqual({ rows: [], fault });
});

it('sorts numbers in names as numbers, and puts unknown values last either way', () => {
  expect(labels('', 'label')).toEqual(['EURUSD=X', 'S9', 'S10']);
  expect(labels('', 0)).toEqual(['S10', 'S9', 'EURUSD=X']);
  expect(labels('', 0, true)).toEqual(['S9', 'S10', 'EURUSD=X']);
});
