import { formatTime } from '@calfarm/tables';
import { describe, expect, test } from 'vitest';
import { near, occName, plain, quotes, read, surfaceOf, table } from '../../test/chains.ts';
import { describeFile, lines, readAll, refusal } from '../../test/files.ts';
import { parseContract } from './contract.ts';
import { lastTradingDay, US_OPEN } from './trading-days.ts';

const all = quotes();
const given = { spot: 100, quoteDate: '2024-01-05' };

test.each([
  ['SPXW240405C04700000', 'SPXW', 'call', 4700],
  ['$SPX|20240405|4,700.00WP', 'SPX', 'put', 4700],
  ['BRK.B|20240405|412.50C', 'BRK.B', 'call', 412.5],
  ['.SPY240405P470.5', 'SPY', 'put', 470.5],
  ['BTC-5APR24-50000-C', 'BTC', 'call', 50_000],
  ['XRP_USDC-5APR24-0d625-P', 'XRP_USDC', 'put', 0.625],
  ['ETH-USD-240405-2400-P', 'ETH-USD', 'put', 2400],
  ['BTC-240405-50000-C', 'BTC', 'call', 50_000],
])('the name %s gives its terms', (name, root, type, strike) => {
  expect(parseContract(name)).toMatchObject({ root, type, strike, expiry: Date.parse('2024-04-05') });
});

describe('columns', () => {
  const odd = table('a,b,c,d,e,Strike', all, (q) => [q.letter, q.expiry, q.strike, q.mid, q.mid, 7]);

  test('of any name are named by quoteColumns, as a mapping or as text', async () => {
    await expect(read(odd, given)).rejects.toMatchObject(refusal(/quoteColumns/, 'quoteColumns'));
    for (const quoteColumns of [
      { expiry: 'b', strike: 3, bid: 'd', ask: 'e' },
      'expiry=b, strike=c, price=4',
    ])
      expect(plain(await read(odd, { ...given, quoteColumns }))).toMatchObject(surfaceOf(all));
  });

  test('can be ignored, or said to hold calls', async () => {
    const calls = all.filter(({ type }) => type === 'call');
    const file = table('expiry,strike,bid,ask,spot', calls, (q) => [q.expiry, q.strike, q.mid, q.mid, 7]);
    const options = { ...given, rate: 0.05, dividend: 0.01 };
    await expect(read(file, options)).rejects.toMatchObject(refusal(/callBid/, 'quoteColumns'));
    const named = { ...options, quoteColumns: 'callBid=bid, callAsk=ask' };
    expect(plain(await read(file, named))).toMatchObject(surfaceOf(calls));
    await expect(
      read(file, { ...named, spot: undefined, quoteColumns: `${named.quoteColumns}, spot=none` }),
    ).rejects.toMatchObject(refusal(/neither/, 'spot'));
  });

  test.each(['bids=d', 'bid', 'bid=z'])('are not named by %s', async (quoteColumns) => {
    await expect(read(odd, { quoteColumns })).rejects.toMatchObject(refusal(/quoteColumns/, 'quoteColumns'));
  });

  test('named PBid are prices beside a column of types, and puts beside CBid', async () => {
    const typed = table('PBid,PAsk,Type,Strike,dtExpiry', all, (q) => [
      q.mid,
      q.mid,
      q.letter,
      q.strike,
      q.expiry,
    ]);
    const puts = all.flatMap((q, i) => (q.type === 'put' ? [{ ...q, call: all[i - 1].mid }] : []));
    const wide = table('PBid,PAsk,CBid,CAsk,K,option_expiration', puts, (q) => [
      q.mid,
      q.mid,
      q.call,
      q.call,
      q.strike,
      q.expiry,
    ]);
    for (const file of [typed, wide]) expect(plain(await read(file, given))).toMatchObject(surfaceOf(all));
  });

  test.each([
    ['Bid,Ask', 1],
    ['Bid,Ask', 100],
    ['bid_iv,ask_iv', 100],
  ])('%s may be volatilities, times %d', async (names, unit) => {
    const rows = [
      [3600, 0.24, 0.26],
      [4000, 0.195, 0.205],
      [4400, 'NA', 0.19],
    ];
    const file = table(`Texp,Fwd,Strike,${names},CallMid`, rows, ([k, bid, ask]) => [
      1,
      4100,
      k,
      bid * unit,
      ask * unit,
      9,
    ]);
    expect(plain(await read(file, { rate: 0.05 }))).toMatchObject({
      impliedVol: near([0.25, 0.2]),
      spread: near([0.02, 0.01]),
      spot: expect.closeTo(4100 * Math.exp(-0.05), 3),
    });
  });

  test('give weights, and spreads in volatility', async () => {
    const [bids, asks] = [0.29, 0.32].map((volatility) => quotes({ volatility }));
    const rows = bids.map((q, i) => ({ ...q, ask: asks[i].mid, weight: q.strike === 80 ? '' : q.strike }));
    const file = table('expiry,type,strike,bid,ask,weight', rows, (q) => [
      q.expiry,
      q.type,
      q.strike,
      q.mid,
      q.ask,
      q.weight,
    ]);
    const { spread, weight, warnings } = plain(await read(file, given));
    expect(spread).toEqual(near(Array(10).fill(0.03), 2));
    expect(weight.slice(0, 3)).toEqual([0, 90, 100]);
    expect(warnings).toContainEqual(expect.stringMatching(/counts as 0, in 2 quotes/));
  });
});

test('a row of totals is no second underlying', async () => {
  const file = table('symbol,expiry,type,strike,price', all, (q) => [
    'XSP',
    q.expiry,
    q.type,
    q.strike,
    q.mid,
  ]);
  expect(plain(await read(`${file}Total,,,2000,150\n`, given))).toMatchObject(surfaceOf(all));
});

describe('without a spot', () => {
  test.each([1, 1000])('parity gives the forwards, of strikes times %d', async (unit) => {
    const file = table('date,exdate,cp_flag,strike_price,price', all, (q) => [
      q.day,
      q.expiry,
      q.letter,
      q.strike * unit,
      q.mid,
    ]);
    const surface = plain(await read(file, { dividend: 0.01 }));
    expect(surface).toMatchObject({ ...surfaceOf(all), spot: expect.closeTo(100, 4) });
  });
});

describe('prices in coin', () => {
  const coins = quotes({ day: '2024-01-05T20:00Z', expiries: ['2024-04-05T08:00Z'], spot: 2000 });
  const undiscounted = coins.map((q) => ({ ...q, mid: q.mid / q.discount }));
  const name = (q) => `ETH-5APR24-${q.strike}-${q.letter}`;
  const stamp = Date.parse('2024-01-05T20:00Z');

  test('are turned at the future, which is not the spot, and timed to the hour', async () => {
    const file = table(
      'timestamp,instrument_name,mark_price,underlying_price,index_price',
      undiscounted,
      (q) => [stamp, name(q), q.mid / q.forward, q.forward, 2000],
    );
    expect(plain(await read(file))).toMatchObject({ ...surfaceOf(undiscounted), spot: 2000, warnings: [] });
  });

  test('of a stream of ticks are the last of each contract', async () => {
    const tick = (time, factor) => (q) => [
      name(q),
      1000 * time,
      q.type,
      q.strike,
      1000 * Date.parse(q.expiry),
      (factor * q.mid) / q.forward,
      (factor * q.mid) / q.forward,
      q.forward,
    ];
    const header = 'symbol,timestamp,type,strike_price,expiration,bid_price,ask_price,underlying_price';
    const file =
      table(header, undiscounted, tick(stamp, 1)) +
      table(header, undiscounted, tick(stamp - 5000, 2)).slice(header.length + 1);
    expect(plain(await read(file))).toMatchObject(surfaceOf(undiscounted));
    expect((await describeFile(file)).dropped['quoted again later']).toBe(10);
  });

  test('are told from dollars under the same names', async () => {
    const file = table('timestamp,symbol,mark_price', coins, (q) => [stamp, name(q), q.mid]);
    expect(plain(await read(file))).toMatchObject(surfaceOf(coins));
  });

  test('with neither names nor a spot need their unit stated', async () => {
    const dear = quotes({ spot: 50_000, rate: 0, dividend: -0.1 });
    const file = table('T,type,strike,price', dear, (q) => [q.maturity, q.type, q.strike, q.mid / q.forward]);
    await expect(read(file)).rejects.toMatchObject(refusal(/price=coin/, 'units'));
    expect(plain(await read(file, { units: 'price=coin' }))).toMatchObject(surfaceOf(dear, 4));
  });
});

describe('percent or fraction', () => {
  const file = (volatility, rate, dividend, more = '') =>
    lines(
      `maturity,strike,impliedVol,spot,rate,dividend${more && ',forward'}`,
      `1,100,${volatility},100,${rate},${dividend}${more && `,${more}`}`,
    );
  const ratesOf = ({ discount: [d], forward: [f] }) => [-Math.log(d), -Math.log((f * d) / 100)];

  test.each([
    [20, -0.52, 0, -0.0052, 0],
    [0.2, -0.3, 0.02, -0.003, 0.02],
    [20, 0.25, 0, 0.0025, 0],
    [20, 4.5, 0.25, 0.045, 0.0025],
    [0.2, -0.005, 0.03, -0.005, 0.03],
    [0.4, 0.16, 0, 0.16, 0],
  ])('volatility %d, rate %d and dividend %d', async (volatility, rate, dividend, ...expected) => {
    expect(ratesOf(await read(file(volatility, rate, dividend)))).toEqual(near(expected));
  });

  test.each([
    [0.2, 0.25, 0],
    [20, 0.05, 1.8],
  ])(
    'volatility %d, rate %d and dividend %d is open until units says',
    async (volatility, rate, dividend) => {
      const open = file(volatility, rate, dividend);
      await expect(read(open)).rejects.toMatchObject(refusal(/"rate" is ambiguous/, 'units'));
      expect(ratesOf(await read(open, { units: { rate: 'percent' } }))[0]).toBeCloseTo(rate / 100, 9);
      expect(ratesOf(await read(open, { units: 'rate=fraction' }))[0]).toBeCloseTo(rate, 9);
    },
  );

  test.each([0, 1, 3])(
    'is not told by the one wild expiry that comes as row %i of every four',
    async (wild) => {
      const rows = Array.from({ length: 4000 }, (_, i) => {
        const [maturity, dividend] = i % 4 === wild ? [0.02, 0.5] : [1 + (i % 4), 0.02];
        return `${maturity},${90 + (i >> 2) / 50},0.2,100,0.05,${dividend}`;
      });
      const { maturity, forward } = await read(
        lines('maturity,strike,impliedVol,spot,rate,dividend', ...rows),
      );
      expect(forward.at(-1)).toBeCloseTo(100 * Math.exp(0.03 * maturity.at(-1)), 9);
    },
  );

  test('is settled by forwards and by prices', async () => {
    expect(ratesOf(await read(file(0.2, 0.25, 0, 100.25)))[0]).toBeCloseTo(0.0025, 9);
    expect(ratesOf(await read(file(20, 0.15, 0, 116)))[0]).toBeCloseTo(0.15, 9);
    const chain = table('T,type,strike,price,rate', all, (q) => [q.maturity, q.type, q.strike, q.mid, 0.25]);
    expect((await read(chain, given)).notes).toContain('Column "rate" is read as percent.');
  });

  test('that is only likely gets a warning', async () => {
    expect((await read(file(20, 0.05, 0))).warnings).toEqual([
      expect.stringMatching(/0.05 is read as 5%.*rate=percent/),
    ]);
  });
});

describe('a grid', () => {
  const options = { ...given, rate: 0, dividend: 0 };

  test.each([
    lines('strike,2024-03-18,2025-01-04', '90,0.25,0.23', '100,0.2,0.21', '110,,0.19'),
    lines(',73D,1Y', '90,25,23', '100,20,21', '110,n/a,19'),
    lines('Strike\\Maturity;0,2;1', '90;0,25;0,23', '100;0,2;0,21', '110;;0,19'),
    lines(
      'Volatilities as of 2024-01-05',
      'Expiry,90,100,110',
      '2024-03-18,25%,20%,',
      '2025-01-04,23%,21%,19%',
    ),
    lines('strike,45369,45661', '90,0.25,0.23', '100,0.2,0.21', '110,,0.19'),
    lines('days,90,100,110', '73,0.25,0.2,', '365,0.23,0.21,0.19'),
    lines('Tenor,Forward,90%,100%,110%', '73D,100,25,20,', '12M,100,23,21,19'),
    lines(',90,100,110', '0.2,0.25,0.2,', '1,0.23,0.21,0.19'),
    lines('expiry,20240318,20250104', 'strike,,', '90,0.25,0.23', '100,0.2,0.21', '110,,0.19'),
  ])('is read either way round (%#)', async (file) => {
    expect(plain(await read(file, options))).toMatchObject({
      maturity: near([0.2, 0.2, 1, 1, 1]),
      strike: [90, 100, 90, 100, 110],
      impliedVol: near([0.25, 0.2, 0.23, 0.21, 0.19]),
    });
    expect(await describeFile(file, options)).toMatchObject({ kind: 'surface', quotes: 5 });
  });

  test('of prices is refused', async () => {
    const file = lines('strike,3M,1Y', '80,21,25', '100,5,10', '120,0.5,3');
    await expect(read(file, options)).rejects.toMatchObject(refusal(/look like prices/, 'units'));
  });

  test('is not seen in the prices of numbered tickers', async () => {
    const file = lines('Date,7203,6758', '2024-01-04,25,13', '2024-01-05,26,14');
    expect(await readAll(file)).toHaveLength(2);
    expect((await describeFile(file)).kind).toBe('prices');
  });
});

describe('the quote date', () => {
  const early = quotes({ day: '2017-03-02', expiries: ['2017-04-07', '2017-06-02'] });
  const [dayFirst, monthFirst] = ['$3/$2/$1', '$2/$3/$1'].map(
    (order) => (date) => date.replace(/(.+)-(.+)-(.+)/, order),
  );

  test.each([dayFirst, monthFirst])(
    'takes its order of day and month from the contract or the days (%#)',
    async (write) => {
      const terms = (q) => [write(q.day), write(q.expiry), q.type, q.strike, q.mid];
      const named = table('date,expiry,type,strike,price,name', early, (q) => [
        ...terms(q),
        occName('XSP', q),
      ]);
      const counted = table('date,expiry,type,strike,price,dte', early, (q) => [
        ...terms(q),
        Math.round(365 * q.maturity),
      ]);
      for (const file of [named, counted])
        expect(plain(await read(file))).toMatchObject({ ...surfaceOf(early), quoteDate: '2017-03-02' });
    },
  );

  test.each([
    ['Jan 08 2024 @ 05:10 ET', '2024-01-05'],
    ['"Date: January 9, 2024 at 9:29 AM EST"', '2024-01-08'],
    ['"Date: January 9, 2024 at 8:45 AM CST"', '2024-01-09'],
    ['"Date: January 9, 2024 at 4:15 PM EST"', '2024-01-09'],
    ['As of 2024-01-16 07:00', '2024-01-12'],
    ['As of 2024-01-09', '2024-01-09'],
  ])('under the title %s is %s', async (title, quoteDate) => {
    const file = `${title}\n${table('contract,price', all, (q) => [occName('XSP', q), q.mid])}`;
    expect((await read(file)).quoteDate).toBe(quoteDate);
  });

  test.each([
    ['2024-01-08 06:30', '2024-01-05'],
    ['2024-01-08 05:00', '2024-01-08'],
    ['2024-01-08 15:45', '2024-01-08'],
  ])('of rows stamped %s is %s', async (stamp, quoteDate) => {
    const file = table('quote_datetime,contract,price', all, (q) => [stamp, occName('XSP', q), q.mid]);
    expect((await read(file)).quoteDate).toBe(quoteDate);
  });

  test('skips the holidays that the NYSE had in 2022', () => {
    const year = Array.from({ length: 366 }, (_, i) => Date.UTC(2021, 11, 31 + i));
    const holidays = year.filter((day) => lastTradingDay(day, US_OPEN, true).why === 'on a holiday');
    expect(holidays.map((day) => formatTime(day).slice(5)).join(' ')).toBe(
      '01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26',
    );
  });
});

test('parity rates that differ by over two points get a warning', async () => {
  const uneven = [
    ...quotes({ expiries: ['2024-07-05'], rate: 0.02 }),
    ...quotes({ expiries: ['2025-01-03'] }),
  ];
  const file = table('T,type,strike,price', uneven, (q) => [q.maturity, q.type, q.strike, q.mid]);
  expect((await read(file, given)).warnings).toEqual([expect.stringMatching(/from 2.0% to 5.0%/)]);
});
