import { expect, test } from 'vitest';
import { ColumnReader, openTable } from './index.ts';

const vocabulary = {
  isKnown: (name) => ['Day', 'Rain'].includes(name),
  isNumeric: (name) => name === 'Rain',
  marksTable: (name) => name === 'Rain',
  marksJsonTable: () => false,
  isDate: (name) => name === 'Day',
  holdsValues: (name) => name === 'Rain',
  standsAlone: () => false,
  columnsAbove: () => () => new Map(),
};

test.each([
  ['CSV under a title', 'Weather in 2024\n\nDay;Rain\n30.01.2024;1,5\n31.01.2024;1.002,25\n'],
  ['JSON', '[{"Day": "2024-01-30", "Rain": 1.5}, {"Day": "2024-01-31", "Rain": 1002.25}]'],
])('%s gives columns of dates and numbers, whatever they mean', async (_, text) => {
  const table = await openTable(Buffer.from(text), {}, { maxBytes: 1000 }, vocabulary);
  const reader = new ColumnReader(table, {});
  const days = reader.dates(table.columns[0]);
  const rain = reader.numbers(table.columns[1]);
  reader.run();
  expect(table.columns.map(({ name }) => name)).toEqual(['Day', 'Rain']);
  expect([...days().times]).toEqual([Date.UTC(2024, 0, 30), Date.UTC(2024, 0, 31)]);
  expect([...rain()]).toEqual([1.5, 1002.25]);
});
