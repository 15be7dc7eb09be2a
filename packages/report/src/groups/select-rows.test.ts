import { expect, it } from 'vitest';
import { selectRows } from './select-rows.ts';

const overview = {
  columns: ['pValue', 'edge', 'costBps', 'fill'],
  axes: [],
  rows: [
    ['S10', 0.01, true, 1500, 'open'],
    ['EURUSD=X', null, null, null, null],
    ['S9', 0.5, false, 2, 'close'],
  ].map(([label, ...values], group) => ({ group, label, warnings: group, values })),
};

const labels = (filter, by = '#', falling = false) =>
  selectRows(overview, filter, { by, falling }).rows.map(({ label }) => label);

it.each([
  ['', ['S10', 'EURUSD=X', 'S9']],
  ['s1', ['S10']],
  ['eurusd=x', ['EURUSD=X']],
  ['pvalue < 5%', ['S10']],
  ['pValue <= 0.5, edge = false', ['S9']],
  ['costBps > 1,000', ['S10']],
  ['costBps < 1,000.5,s', ['S9']],
  ['edge = true and pValue < 5%', ['S10']],
  ['edge OR 0.1 < pValue < 51 %', ['S10', 'S9']],
  ['not edge', ['S9']],
  ['costBps % 7 == 2 and pValue > 1e-1', ['S9']],
  ['data = S9 or data == "eurusd=x"', ['EURUSD=X', 'S9']],
  ['(fill != close)', ['S10']],
  ['warnings > 0', ['EURUSD=X', 'S9']],
])('filters by "%s"', (filter, expected) => expect(labels(filter)).toEqual(expected));

it.each([
  ['qValue < 1', '“qValue < 1” is not understood: unknown name "qvalue". Did you mean pValue?'],
  ['pValue < low', 'unknown name "low"'],
  ['pValue < 0,5', 'must be one comparison'],
  ['pValue <', 'is not understood'],
  ['S11', 'No group has “S11” in its name.'],
])('says what is wrong with "%s"', (filter, fault) => {
  expect(selectRows(overview, filter, { by: '#', falling: false })).toEqual({
    rows: [],
    fault: expect.stringContaining(fault),
  });
});

it('sorts numbers in names as numbers, and puts unknown values last either way', () => {
  expect(labels('', 'data')).toEqual(['EURUSD=X', 'S9', 'S10']);
  expect(labels('', 'pValue')).toEqual(['S10', 'S9', 'EURUSD=X']);
  expect(labels('', 'pValue', true)).toEqual(['S9', 'S10', 'EURUSD=X']);
});
