import { americanPrice } from '@calfarm/numerics';
import { expect, test } from 'vitest';
import { occName, plain, quotes, read, surfaceOf, table } from '../../test/chains.ts';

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

test('without a rate they are read as European, and the warning asks for one', async () => {
  const { warnings, price } = await read(chain('ABC'), given);
  expect(warnings).toEqual([expect.stringMatching(/ABC are likely American.*Set `rate`/)]);
  expect([...price].at(-5)).toBe(quotes({ price: americanPrice }).at(-9).mid);
});

test.each([
  ['ABC', '', undefined, true],
  ['OEX', '', undefined, true],
  ['SPXPM', '', undefined, false],
  ['NDXP', '', undefined, false],
  ['ABC', 'E', undefined, false],
  ['SPX', 'American', undefined, true],
  ['ABC', 'A', 'european', false],
  ['SPX', 'E', 'american', true],
])('%s with style "%s" and exercise %s is American: %s', async (root, style, exercise, isAmerican) => {
  const { notes } = await read(chain(root, {}, style), { ...given, rate: 0.05, exercise });
  expect(notes.some((note) => note.includes('early exercise'))).toBe(isAmerican);
});
