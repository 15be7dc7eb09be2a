import { expect, test } from 'vitest';
import { bytes, readAll, readOne } from '../test/files.ts';
import { openMarketTable } from './names/market-table.ts';

async function recordsOf(document) {
  const table = await openMarketTable(bytes(JSON.stringify(document)), {}, { maxBytes: 1e6 });
  return [...table.rows()].map(({ fields }) =>
    Object.fromEntries(table.columns.map(({ name }, i) => [name, fields[i]])),
  );
}

const quote = { strike: 100, bid: 1, ask: 2 };

test("a chain's rows get the spot, the day, the expiry and the type from above", async () => {
  const options = [1713484800, 1718928000].map((expirationDate) => ({
    expirationDate,
    calls: [quote, quote],
    puts: [quote, quote],
  }));
  const above = { regularMarketPrice: 101, bid: 100.9, dividendRate: 4, regularMarketTime: 1710273600 };
  const records = await recordsOf({ result: [{ underlyingSymbol: 'ABC', quote: above, options }] });
  expect(records).toHaveLength(8);
  expect(records[7]).toEqual({
    ...quote,
    symbol: 'ABC',
    spot: 101,
    quoteDate: 1710273600,
    expiry: 1718928000,
    type: 'put',
  });
});

test("keys give them too, and a record's own value wins", async () => {
  const strikes = (extra) => ({ '100.0': [{ ...quote, spot: 99, ...extra }] });
  const map = { '2024-04-19:38': strikes({ volume: 5 }), '2024-06-21:101': strikes({}) };
  const records = await recordsOf({
    underlyingPrice: 101,
    interestRate: 4,
    callExpDateMap: map,
    putExpDateMap: map,
  });
  expect(records).toHaveLength(4);
  expect(records[1]).toEqual({ ...quote, spot: 99, volume: '', rate: 4, expiry: '2024-06-21', type: 'call' });
});

test('the prices are taken, not the longer list of instruments beside them', async () => {
  const instruments = Array(9).fill({ name: 'X', strike: 100, type: 'call', expiry: '2024-04-19' });
  expect(await recordsOf({ instruments, quotes: [quote, quote] })).toEqual([quote, quote]);
});

test.each([{ exchangeTimezoneName: 'Australia/Sydney', timezone: 'AEDT' }, { gmtoffset: 39_600 }])(
  'a chart is read on the clock of %j, under its symbol',
  async (zone) => {
    const timestamp = [1667862000, 1667948400];
    const chart = {
      meta: { symbol: 'ABC.AX', regularMarketPrice: 9, ...zone },
      timestamp,
      indicators: { quote: [{ close: [5, 6] }] },
    };
    const { symbol, dates, close } = await readOne(JSON.stringify({ chart: { result: [chart] } }));
    expect([symbol, dates.map((date) => date.slice(0, 10)), close]).toEqual([
      'ABC.AX',
      ['2022-11-08', '2022-11-09'],
      [5, 6],
    ]);
  },
);

test('a date above the symbols of each day is theirs', async () => {
  const prices = (close) => ['A', 'B'].map((symbol) => ({ symbol, close }));
  const dates = ['2024-01-02', '2024-01-03'];
  for (const document of [
    dates.map((date, i) => ({ date, prices: prices(5 + i) })),
    { [dates[0]]: prices(5), [dates[1]]: prices(6) },
  ])
    expect(await readAll(JSON.stringify(document))).toMatchObject(
      ['A', 'B'].map((symbol) => ({ symbol, dates, close: [5, 6] })),
    );
});
