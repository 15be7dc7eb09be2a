import { americanPrice, dividendsValue, impliedVolatility } from '@calfarm/numerics';
import { describe, expect, test } from 'vitest';
import { near, occName, plain, quotes, read, surfaceOf, table } from '../../test/chains.ts';
import { bytes } from '../../test/files.ts';
import { describeData } from '../index.ts';

const given = { spot: 100, quoteDate: '2024-01-05' };
const chain = (root, market = {}, style = '') =>
  table('contract,price,style', quotes({ ...market, price: americanPrice }), (q) => [
    occName(root, q),
    q.mid,
    style,
  ]);

test.each([
  { rate: 0.05, dividend: 0.01 },
  { rate: 0.02, dividend: 0.07 },
  { rate: 0.06, dividend: 0, volatility: 0.2 },
  { rate: -0.01, dividend: 0 },
])('American quotes become the European prices at their volatility, with %o', async (market) => {
  const surface = await read(chain('ABC', market), { ...given, rate: market.rate, minPrice: 0 });
  expect(plain(surface)).toMatchObject({ ...surfaceOf(quotes(market), 2), warnings: [] });
});

test('without a rate they are described, but not used', async () => {
  const asks = /ABC are likely American.*Set `rate`.*`exercise`/;
  await expect(read(chain('ABC'), given)).rejects.toThrow(asks);
  expect(await describeData(bytes(chain('ABC')), { ...given, quoteColumns: 'price=price' })).toMatchObject({
    quotes: 10,
    warnings: [expect.stringMatching(asks)],
  });
});

test.each([
  ['ABC', '', undefined, true],
  ['OEX', '', undefined, true],
  ['SPXPM', '', undefined, false],
  ...['BTC', 'ETHW', 'SOXQ', 'SPXL', 'DAX'].map((fund) => [fund, '', undefined, true]),
  ['NDXP', '', undefined, false],
  ['ABC', 'E', undefined, false],
  ['SPX', 'American', undefined, true],
  ['ABC', 'A', 'european', false],
  ['SPX', 'E', 'american', true],
])('%s with style "%s" and exercise %s is American: %s', async (root, style, exercise, isAmerican) => {
  const { notes } = await read(chain(root, {}, style), { ...given, rate: 0.05, exercise });
  expect(notes.some((note) => note.includes('early exercise'))).toBe(isAmerican);
});

describe('a cash dividend', () => {
  // It goes ex at the open of 28 March, 83 days on, less the 6.5 hours from an open to a close.
  const paid = [{ time: (83 - 6.5 / 24) / 365, amount: 2 }];
  const market = {
    expiries: ['2024-02-16', '2024-04-05', '2024-06-21'],
    dividend: 0,
    percents: [90, 95, 100, 105, 110],
  };
  const paying = (price) => (option, volatility) => {
    const forward = option.forward - dividendsValue(paid, option) / option.discount;
    return price({ ...option, forward, dividends: paid }, volatility);
  };
  const file = table('contract,price', quotes({ ...market, price: paying(americanPrice) }), (q) => [
    occName('ABC', q),
    q.mid,
  ]);
  const expectFlat = (surface, digits) => {
    const volatilities = [...surface.price].map((price, i) => {
      const [strike, maturity, forward, discount] = ['strike', 'maturity', 'forward', 'discount'].map(
        (key) => surface[key][i],
      );
      return impliedVolatility(
        { type: strike >= forward ? 'call' : 'put', strike, maturity, forward, discount },
        price,
      );
    });
    expect(volatilities).toEqual(near(Array(15).fill(0.3), digits));
  };

  test.each([[[{ date: '2024-03-28', amount: 2 }]], ['2023-12-28=2, 2024-03-28=2']])(
    'is allowed for as %j',
    async (dividends) => {
      const surface = await read(file, { ...given, rate: 0.05, dividends });
      expectFlat(surface, 4);
      expect(surface.dividends).toEqual([{ time: expect.closeTo(paid[0].time, 12), amount: 2 }]);
    },
  );

  test('is found from the forwards, with its day, unless there is said to be none', async () => {
    const surface = await read(file, { ...given, rate: 0.05 });
    expectFlat(surface, 3);
    expect(surface.dividends).toEqual([
      { time: expect.closeTo(paid[0].time, 2), amount: expect.closeTo(2, 1) },
    ]);
    expect(await read(file, { ...given, rate: 0.05, dividends: [] })).not.toHaveProperty('dividends');
  });

  test.each([
    ['tomorrow', 1, ['2024-01-29', '2024-02-16'], [92, 94, 96, 98, 100, 102, 104, 106]],
    ['over half a year away', 206, ['2024-05-17', '2024-08-16'], market.percents],
  ])('is found when it is %s', async (_, days, expiries, percents) => {
    const dividends = [{ time: (days - 6.5 / 24) / 365, amount: 3 }];
    const price = (option, volatility) => {
      const forward = option.forward - dividendsValue(dividends, option) / option.discount;
      return americanPrice({ ...option, forward, dividends }, volatility);
    };
    const chain = quotes({ ...market, expiries, percents, price });
    const text = table('contract,price', chain, (q) => [occName('ABC', q), q.mid.toFixed(3)]);
    expect((await read(text, { ...given, rate: 0.05 })).dividends).toEqual([
      { time: expect.closeTo(days / 365, 1), amount: expect.closeTo(3, 1) },
    ]);
  });

  test("lowers the forward of a table of volatilities, in place of the file's yield", async () => {
    const volatilities = 'expiry,strike,iv,dividend\n2024-02-16,100,0.3,0.02\n2024-04-05,100,0.3,0.02';
    const { forward } = await read(volatilities, { ...given, rate: 0, dividends: '2024-03-28=2' });
    expect([...forward]).toEqual([100, 98]);
  });

  test.each(['2024-03=2', '2024-03-28=', '2024-03-28=-1'])('cannot be %s', async (dividends) => {
    await expect(read(file, { ...given, rate: 0.05, dividends })).rejects.toThrow(/`dividends` cannot be/);
  });
});
