import { expect, test } from 'vitest';
import { bytes, lines, readAll, readOne, refusal } from '../../test/files.ts';
import { priceReaders, readPrices } from '../index.ts';

const trades = ['00:10,5,1', '00:10,7,2', '00:10,7,2', '04:59,6,1', '05:00,8,3', '15:01,4,1'].map(
  (row) => `2024-01-02 09:${row}`,
);
const columns = ['open', 'high', 'low', 'volume'] as const;

test.each([[trades], [trades.toReversed()]])('trades that share a time make bars', async (rows) => {
  const [series] = await readPrices(bytes(lines('time,price,size', ...rows)), { bar: '5m', columns });
  expect([...columns, 'close'].map((part) => [...series[part]])).toEqual([
    [5, 8, 4],
    [7, 8, 4],
    [5, 8, 4],
    [6, 3, 1],
    [6, 8, 4],
  ]);
  expect([...series.times]).toEqual([0, 5, 15].map((minute) => Date.UTC(2024, 0, 2, 9, minute)));
});

test('without `bar` they are refused with the keys that settle it', async () => {
  const file = lines('time,price,size', ...trades);
  await expect(readOne(file)).rejects.toMatchObject(refusal(/`bar`.*`dateColumn`/, 'bar'));
  expect((await readOne(file, { dateColumn: 'none' })).close).toHaveLength(6);
});

const days = Array.from(
  { length: 14 },
  (_, i) => `${new Date(Date.UTC(2024, 0, 25 + i)).toISOString().slice(0, 10)},${100 + i},${100.5 + i}`,
);
const daily = lines('Date,Open,Close', ...days);

test('weeks start on Monday, months on the first, and a list gives a series for each', async () => {
  expect(await readAll(daily, { bar: ['1w', '1mo'] })).toMatchObject([
    {
      bar: '1w',
      dates: ['2024-01-22', '2024-01-29', '2024-02-05'],
      open: [100, 104, 111],
      close: [103.5, 110.5, 113.5],
    },
    { bar: '1mo', dates: ['2024-01-01', '2024-02-01'], open: [100, 107], close: [106.5, 113.5] },
  ]);
});

test.each([
  [{ bar: '1h' }, /further apart/],
  [{ bar: '1M' }, /1mo/],
  [{ bar: '1d', dateColumn: 'none' }, /no dates/],
])('%j is refused', async (options, message) => {
  await expect(readOne(daily, options)).rejects.toMatchObject(refusal(message, 'bar'));
});

test('requests that share a parse get what each would alone, faults too', async () => {
  const requests = [
    { to: '2024-01' },
    { bar: '1w' },
    { column: 'Open' },
    { column: 'Bid' },
    { from: 2030 },
    { dateFormat: 'YMD' },
  ];
  const file = bytes(daily);
  const readers = priceReaders(file, requests, { maxBytes: 1000 });
  const alone = await Promise.all(requests.map((request) => readPrices(file, request).catch(String)));
  // Once the first is read, the bytes are not looked at again.
  await Promise.all([readers[0](), readers[5]()]);
  file.fill(0);
  expect(await Promise.all(readers.map((read) => read().catch(String)))).toEqual(alone);
});
