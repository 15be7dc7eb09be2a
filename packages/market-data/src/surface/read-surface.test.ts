import { describe, expect, test } from 'vitest';
import { near, read } from '../../test/chains.ts';
import { describeFile, lines, readOne, refusal } from '../../test/files.ts';

describe('the plain form', () => {
  const header = 'maturity,strike,impliedVol,spot,rate,dividend';
  const file = lines(
    header,
    '1,110,0.18,100,0.05,0.02',
    '0.01,100,0.25,100,0.04,0',
    '1,40,0.5,100,0.05,0.02',
  );

  test('is used whole, in order of maturity and strike', async () => {
    const surface = await read(file);
    expect([...surface.strike]).toEqual([100, 40, 110]);
    expect([...surface.impliedVol]).toEqual([0.25, 0.5, 0.18]);
    expect([surface.forward[1], surface.discount[1]]).toEqual(near([100 * Math.exp(0.03), Math.exp(-0.05)]));
    expect(await describeFile(file)).toMatchObject({
      kind: 'surface',
      rows: 3,
      quotes: 3,
      expiries: 2,
      spot: 100,
      dropped: {},
    });
  });

  test('is cut by the ranges that are set', async () => {
    expect([...(await read(file, { minMaturity: 0.5, minMoneyness: 0.5 })).strike]).toEqual([110]);
  });

  test.each([
    lines('Days;Strike;Implied Vol (%);Spot;Rate (%);Dividend', '365;110;18,0;100;5,0;0'),
    lines('Quote Date,Expiry,K,IV,Underlying,r,q', '2023-01-02,2024-01-02,110,18%,100,5%,0'),
    lines('Tenor,Strike,Vol,Spot,Rate,Dividend', '12M,110,0.18,100,0.05,0'),
    JSON.stringify([{ maturity: 1, strike: 110, impliedVol: 18, spot: 100, rate: 0.05, dividend: 0 }]),
  ])('may use other names and units (%#)', async (other) => {
    const { maturity, impliedVol, discount } = await read(other);
    expect([maturity[0], impliedVol[0], discount[0]]).toEqual(near([1, 0.18, Math.exp(-0.05)]));
  });

  test('may give its maturities as tenors', async () => {
    const rows = ['73D', '26 weeks', '9m', '2Y'].map((tenor) => `${tenor},100,0.2,100,0,0`);
    expect([...(await read(lines(header, ...rows))).maturity]).toEqual(near([0.2, 182 / 365, 0.75, 2]));
  });

  test('asks by name for what it lacks', async () => {
    const bare = lines('expiry,strike,impliedVol', '2025-01-02,110,0.18');
    const options = {};
    for (const [key, value] of Object.entries({ quoteDate: '2024-01-03', spot: 100, rate: 0 })) {
      await expect(read(bare, options)).rejects.toMatchObject(refusal(key, key));
      options[key] = value;
    }
    expect(await describeFile(bare, options)).toMatchObject({
      quotes: 1,
      warnings: [expect.stringMatching(/dividend/)],
    });
  });

  test('of several days needs quoteDate to pick one', async () => {
    const days = lines(`date,${header}`, '2024-01-02,1,100,0.2,100,0,0', '2024-01-03,1,100,0.3,101,0,0');
    await expect(read(days)).rejects.toMatchObject(refusal(/2024-01-02 and 2024-01-03/, 'quoteDate'));
    expect(await describeFile(days, { quoteDate: '2024-01-03' })).toMatchObject({
      spot: 101,
      dropped: { 'another day': 1 },
    });
  });

  test('counts the rows that it cannot use', async () => {
    const { dropped } = await describeFile(
      `${file}1,120,n/a,100,0.05,0\n0,120,0.2,100,0.05,0\n1,130,0.2,100,,0\n`,
    );
    expect(dropped).toEqual({ 'no implied volatility': 1, expired: 1, 'no rate or dividend': 1 });
  });

  test('is not mistaken for prices, nor prices for it', async () => {
    await expect(readOne(file)).rejects.toMatchObject(refusal(/option quotes/, 'column'));
    await expect(read('Date,Close\n2024-01-02,5\n')).rejects.toMatchObject(refusal(/strike/, 'quoteColumns'));
  });
});

describe('a raw chain', () => {
  const forward = 102;
  const discount = 0.95;
  const strikes = [80, 90, 100, 110, 120];
  // Under a logistic law of the final price, a call is worth the softplus of its moneyness.
  const call = (strike) => discount * 10 * Math.log1p(Math.exp((forward - strike) / 10));
  const put = (strike) => call(strike) - discount * (forward - strike);
  const market = (price) => `${price - 0.05},${price + 0.05}`;
  const name = (root, letter, strike) => `${root}250104${letter}${String(strike * 1000).padStart(8, '0')}`;
  const straddle = (root, strike) =>
    `Sat Jan 04 2025,${name(root, 'C', strike)},${market(call(strike))},${strike},${name(root, 'P', strike)},${market(put(strike))}`;
  const cboe = lines(
    'INDEX,Last: 100.25,Change: 1.5',
    '"Date: January 7, 2024 at 10:52 AM EST",Bid: 99,Ask: 101',
    'Expiration Date,Calls,Bid,Ask,Strike,Puts,Bid,Ask',
    ...strikes.map((strike) => straddle('SPXW', strike)),
  );
  const contracts = (root) =>
    strikes.flatMap((k) => [
      `${name(root, 'C', k)},${k},${market(call(k))}`,
      `${name(root, 'P', k)},${k},${market(put(k))}`,
    ]);
  const dump = (...more) => lines('contractSymbol,strike,bid,ask', ...contracts('XSP'), ...more);
  const given = { spot: 100.25, quoteDate: '2024-01-05' };
  const eachOption = (header, row) =>
    lines(header, ...strikes.flatMap((k) => [row('C', k, call(k)), row('P', k, put(k))]));
  const olderName = (letter, k) => `25 Jan ${k}.00 (SPX2504${letter}${k}-E)`;
  const olderCboe = lines(
    'SPX (S&P 500 INDEX),100.25,+1.5,',
    'Jan 05 2024 @ 16:15 ET,',
    'Calls,Bid,Ask,Vol,Puts,Bid,Ask,Vol,',
    ...strikes.map(
      (k) => `${olderName('A', k)},${market(call(k))},0,${olderName('M', k)},${market(put(k))},0,`,
    ),
  );
  const oneExpiry = eachOption('type,strike,price', (type, k, price) => `${type},${k},${price}`);
  const sideBySide = (header, left, right) =>
    lines(header, ...strikes.map((k) => `365,${market(left(k))},${k},${market(right(k))}`));

  test.each([
    ['with calls and puts side by side', cboe, {}],
    ['with one contract a row', dump(), given],
    ['with puts on the left', sideBySide('dte,Bid,Ask,Strike,Bid,Ask', put, call), given],
    ['with prefixed names', sideBySide('[DTE],[C_BID],[C_ASK],[STRIKE],[P_BID],[P_ASK]', call, put), given],
    ['with names like cBidPx', sideBySide('dte,cBidPx,cAskPx,strike,pBidPx,pAskPx', call, put), given],
    ['merged by pandas', sideBySide('dte,bid_x,ask_x,strike,bid_y,ask_y', call, put), given],
    ['in the older layout of CBOE', olderCboe, {}],
    [
      'keyed by expiry',
      JSON.stringify({
        '2025-01-04': strikes.map((strike) => ({ strike, callPrice: call(strike), putPrice: put(strike) })),
        '2024-01-05': [{ strike: 100, callPrice: 1, putPrice: 1 }],
      }),
      given,
    ],
    [
      'with the days of last trades beside that of the quotes',
      eachOption(
        'trade_date,bid_date,exp,type,strike,price',
        (type, k, price) => `2023-12-${k / 10 + 10},2024-01-05,2025-01-04,${type},${k},${price}`,
      ),
      { spot: 100.25 },
    ],
    ['of one stated expiry', oneExpiry, { ...given, expiry: '2025-01-04' }],
    [
      'with strikes only in its contract names',
      eachOption('option,bid,ask', (type, k, price) => `${name('XSP', type, k)},${market(price)}`),
      given,
    ],
    [
      'with strikes in thousandths',
      eachOption(
        'symbol,strike_price,best_bid,best_offer',
        (type, k, price) => `XSP 250104${type}${k}000,${k}000,${market(price)}`,
      ),
      given,
    ],
    [
      'with volumes named Vol',
      eachOption('T,type,strike,last,Vol', (type, k, price) => `1,${type},${k},${price},12`),
      given,
    ],
    [
      'with a column of types',
      lines(
        'T,type,strike,price',
        ...strikes.flatMap((k) => [`1,call,${k},${call(k)}`, `1,put,${k},${put(k)}`]),
      ),
      given,
    ],
  ])('%s gives out-of-the-money mids and the terms of parity', async (_, file, options) => {
    const surface = await read(file, options);
    expect(surface).toMatchObject({ spot: 100.25, impliedVol: null, warnings: [] });
    expect([...surface.strike]).toEqual(strikes);
    expect([...surface.price]).toEqual(near(strikes.map((k) => (k < forward ? put(k) : call(k)))));
    expect([surface.maturity[0], surface.forward[0], surface.discount[0]]).toEqual(
      near([1, forward, discount]),
    );
  });

  test('takes expiry only if it has none of its own', async () => {
    await expect(read(oneExpiry, given)).rejects.toMatchObject(refusal(/set `expiry`/, 'expiry'));
    await expect(read(cboe, { expiry: '2025-01-04' })).rejects.toMatchObject(refusal(/its own/, 'expiry'));
  });

  test('is refused if its prices are in another unit than its strikes', async () => {
    const inCents = eachOption('T,type,strike,price', (type, k, price) => `1,${type},${k},${100 * price}`);
    await expect(read(inCents, given)).rejects.toMatchObject(refusal(/falls by 95 for each 1/, 'units'));
  });

  test('is not seen in the history of one contract', async () => {
    const rows = [2, 3, 4].map((day) => `2024-01-0${day},${name('XSP', 'C', 100)},1,9,${day}`);
    expect((await readOne(lines('date,symbol,bid,ask,close', ...rows))).close).toEqual([2, 3, 4]);
  });

  test('accounts for every quote', async () => {
    const bad = [
      [130, '0,0.1'],
      [115, '3,2'],
      [125, '8,9'],
      [105, '99,100'],
      [150, '0.05,0.06'],
      [122, '0.1,2'],
      [110, '3,4'],
    ];
    const file = dump(
      ...bad.map(([k, quote]) => `${name('XSP', 'C', k)},${k},${quote}`),
      'XSP240105C00100000,100,1,2',
      `${name('XSPW', 'C', 104)},104,5,6`,
    );
    expect(await describeFile(file, given)).toMatchObject({
      rows: 19,
      quotes: 5,
      dropped: {
        expired: 1,
        'zero or no bid': 1,
        crossed: 1,
        duplicate: 1,
        'second contract root': 1,
        'in the money': 5,
        'strike too high': 1,
        'outside the no-arbitrage bounds': 1,
        'spread wider than the price': 1,
        'out of line with nearby strikes': 1,
      },
    });
  });

  test('keeps its forward when one pair is stale', async () => {
    const stale = dump(`${name('XSP', 'C', 95)},95,6,7`, `${name('XSP', 'P', 95)},95,4,5`);
    const surface = await read(stale, given);
    expect([surface.forward[0], surface.discount[0]]).toEqual(near([forward, discount]));
  });

  test('is thinned evenly', async () => {
    expect([...(await read(cboe, { maxQuotesPerExpiry: 3 })).strike]).toEqual([80, 100, 120]);
  });

  test('on a share is said to be American, and needs a symbol beside another', async () => {
    const file = dump(...contracts('ABC'));
    await expect(read(file, given)).rejects.toMatchObject(refusal(/XSP.*ABC/, 'symbol'));
    await expect(read(file, { ...given, symbol: 'ABC' })).rejects.toMatchObject(refusal(/American/, 'rate'));
  });

  test('of calls alone needs a rate', async () => {
    const file = lines('contractSymbol,strike,bid,ask', ...contracts('XSP').filter((_, i) => i % 2 === 0));
    await expect(read(file, given)).rejects.toMatchObject(refusal(/no forward/, 'rate'));
    expect([...(await read(file, { ...given, rate: 0.02 })).strike]).toEqual([110, 120]);
  });

  test('names the option that left nothing', async () => {
    await expect(read(cboe, { maxMaturity: 0.5 })).rejects.toMatchObject(
      refusal(/too long \(10 quotes\)/, 'maxMaturity'),
    );
  });
});
