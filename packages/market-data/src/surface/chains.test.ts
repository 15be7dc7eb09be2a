import { describe, expect, test } from 'vitest';
import { near, occName, plain, quotes, read, surfaceOf, table } from '../../test/chains.ts';
import { lines } from '../../test/files.ts';
import { readSurfaces } from '../index.ts';

const given = { spot: 100, quoteDate: '2024-01-05', rate: 0.05 };

describe('the time to expiry', () => {
  const hoursOf = async (root, stamp, expiry, options = {}) => {
    const file = lines('root,quote_datetime,expiry,type,strike,price', `${root},${stamp},${expiry},C,101,1`);
    return (await read(file, { spot: 100, rate: 0, minMaturity: 0, ...options })).maturity[0] * 365 * 24;
  };

  test.each([
    ['whole days from a date', 'SPXW', '2024-03-12', '2024-03-15', 72],
    ['the hours of the last day', 'SPXW', '2024-03-12 10:00:00', '2024-03-12', 6],
    ['from the close, after it', 'SPXW', '2024-03-12 20:15:00', '2024-03-13', 24],
    ["UTC on New York's summer clock", 'SPY', '2024-03-12T14:00:00Z', '2024-03-13', 30],
    ['and on its winter clock', 'SPY', '2024-03-05T14:30:00Z', '2024-03-05', 6.5],
    ['a count from 1970', 'SPXW', Date.parse('2024-03-12T14:00Z'), '2024-03-12', 6],
    ['the clock that `zone` names', 'SPXW', '2024-03-12 09:00', '2024-03-12', 6, { zone: 'America/Chicago' }],
    ['a time in `quoteDate`', 'SPXW', '2024-03-12', '2024-03-12', 4, { quoteDate: '2024-03-12T12:00' }],
    ['to the open of the third Friday', 'SPX', '2024-03-12', '2024-03-15', 65.5],
    ['to the close of any other', 'SPX', '2024-03-19', '2024-03-22', 72],
    ["to the VIX's morning", 'VIXW', '2024-03-12', '2024-03-13', 17.5],
    ['to the Friday before an old Saturday', 'IBM', '2013-06-20', '2013-06-22', 24],
    ['to the Thursday before Good Friday', 'SPX', '2014-04-16', '2014-04-19', 17.5],
    ['to `expiryTime`', 'ODAX', '2024-03-15T09:00+01:00', '2024-03-15', 4, { expiryTime: '13:00' }],
    ['from an evening abroad', 'ODAX', '2024-03-14 17:00', '2024-03-15', 20, { expiryTime: '13:00' }],
  ])('counts %s', async (_, ...[root, stamp, expiry, hours, options]) => {
    expect(await hoursOf(root, stamp, expiry, options)).toBeCloseTo(hours, 9);
  });

  test.each([
    ['date,time', '2024-03-12,10:00:00'],
    ['quote_date,quote_time', '2024-03-12,10:00 AM'],
    ['[QUOTE_READTIME],[QUOTE_DATE]', '2024-03-12 10:00,2024-03-12'],
  ])('counts from the time in %s', async (header, stamp) => {
    const file = lines(`root,${header},expiry,type,strike,price`, `SPXW,${stamp},2024-03-12,C,101,1`);
    const { maturity } = await read(file, { spot: 100, rate: 0, minMaturity: 0 });
    expect(maturity[0] * 365 * 24).toBeCloseTo(6, 9);
  });

  test("follows a column's settlement, and a root beside the symbol", async () => {
    const daysOf = async (column, value) => {
      const file = lines(
        `underlying_symbol,${column},expiry,type,strike,price`,
        `^SPX,${value},2024-04-19,C,110,1`,
      );
      return (await read(file, given)).maturity[0] * 365;
    };
    const days = [
      await daysOf('am_settlement', 0),
      await daysOf('root', 'SPXW'),
      await daysOf('root', 'SPX'),
    ];
    expect(days).toEqual(near([105, 105, 105 - 6.5 / 24]));
  });
});

describe('one bad quote', () => {
  const all = quotes({ expiries: ['2024-04-05'], percents: [85, 90, 95, 100, 105, 110, 115, 120] });
  test.each([
    ['call', 105, 4],
    ['call', 105, 0.5],
    ['put', 100, 4],
    ['put', 100, 0.5],
    ['put', 95, 0.4],
    ['call', 110, 1.7],
    ['call', 105, 1.25],
    ['put', 100, 0.8],
  ])('is dropped, and no other: the %s at %d, times %d', async (type, strike, factor) => {
    const isBad = (q) => q.type === type && q.strike === strike;
    const file = table('contract,price', all, (q) => [occName('XSP', q), isBad(q) ? factor * q.mid : q.mid]);
    expect(plain(await read(file, given))).toMatchObject(surfaceOf(all.filter((q) => !isBad(q))));
  });
});

describe('symbols', () => {
  const chain = (...roots) =>
    table(
      'contract,price',
      roots.flatMap((root) => quotes().map((q) => [occName(root, q), q.mid])),
      (row) => row,
    );

  test.each([
    ['V', 'VZ'],
    ['SPX', 'SPXL'],
    ['F', 'FW'],
  ])('%s and %s are two underlyings', async (...roots) => {
    await expect(read(chain(...roots), given)).rejects.toThrow(/Set `symbol`/);
  });

  test.each(['$SPX', '^spx', 'SPX'])('%s picks its index, however the file marks it', async (symbol) => {
    const rows = ['$SPX', '$RUT'].flatMap((name) =>
      quotes().map((q) => [name, q.expiry, q.type, q.strike, q.mid]),
    );
    const marked = table('symbol,expiry,type,strike,price', rows, (row) => row);
    for (const file of [marked, chain('SPX', 'RUT')])
      expect(plain(await read(file, { ...given, symbol }))).toMatchObject(surfaceOf(quotes()));
  });
});

test('a percent mark in a header is its unit', async () => {
  const surface = await read('maturity,strike,IV %,Rate %,div_yield_pct,spot\n1,100,2.5,0.05,0.02,100');
  expect([surface.impliedVol[0], surface.discount[0], surface.forward[0]]).toEqual(
    near([0.025, Math.exp(-0.0005), 100 * Math.exp(0.0003)], 12),
  );
});

test('a rate in basis points does not pass for percent', async () => {
  await expect(read('maturity,strike,iv,Rate (bp),spot\n1,100,0.2,25,100')).rejects.toThrow(/Set `rate`/);
});

test('a strike may carry its type', async () => {
  const all = quotes({ spot: 4000 });
  const file = table('Expiry,Strike,Last', all, (q) => [
    q.expiry,
    `"${q.strike.toLocaleString('en')}.00${q.letter}"`,
    q.mid,
  ]);
  expect(plain(await read(file, { ...given, spot: 4000 }))).toMatchObject(surfaceOf(all));
});

describe('what would mislead', () => {
  test("is replaced: a file's spot from before a split, and one expiry's stale rate", async () => {
    const expiries = ['2024-06-07', '2024-09-06', '2025-01-03'];
    const all = expiries.flatMap((expiry, i) =>
      quotes({ expiries: [expiry], rate: i === 1 ? 0.1 : 0.05, dividend: 0 }),
    );
    const file = table('contract,price,spot', all, (q) => [occName('XSP', q), q.mid, 200]);
    const { spot, discount, maturity } = await read(file, { quoteDate: '2024-01-05' });
    expect(spot).toBeCloseTo(100, 5);
    expect([...discount]).toEqual(near(maturity.map((years) => Math.exp(-0.05 * years))));
  });

  test('is refused: maturities that may be days, strikes that are no prices, and prices without a discount', async () => {
    const market = { spot: 100, rate: 0, dividend: 0 };
    const whole = 'maturity,strike,iv\n7,100,0.2\n30,100,0.2';
    await expect(read(whole, market)).rejects.toThrow(/days or years/);
    expect((await read(whole, { ...market, quoteColumns: 'maturity=maturity' })).maturity[1]).toBe(30);
    await expect(read('maturity,strike,iv\n1,0.9,0.2\n1,1.1,0.2', market)).rejects.toThrow(
      /far from its forward/,
    );
    const undiscounted = Buffer.from('maturity,strike,iv,forward\n1,100,0.2,101');
    await expect(readSurfaces(undiscounted, { priced: { maturities: [1], strikes: [] } })).rejects.toThrow(
      /Set `rate`/,
    );
  });
});
