import { Random } from '@calfarm/numerics';
import { DAY, formatTime } from '@calfarm/tables';
import { describe, expect, test } from 'vitest';
import { describeFile, lines, readAll, readOne, refusal } from '../../test/files.ts';
import { readPrices } from '../index.ts';

const ROWS = 60;
const AT = 30;
const dateOf = (row) => formatTime(Date.UTC(2024, 0, 1) + row * DAY);
const cents = (price) => Number(price.toFixed(2));
const walk = (row) => 120 + 2 * Math.sin(row) + row / 10;
const clean = Array.from({ length: ROWS }, (_, row) => walk(row));

/** A table of dates and of columns that are functions of the row. */
const table = (columns) =>
  lines(
    ['Date', ...Object.keys(columns)].join(),
    ...clean.map((_, row) => [dateOf(row), ...Object.values(columns).map((of) => of(row))].join()),
  );
const jumping = (factor) => (row) => cents(walk(row) * (row >= AT ? factor : 1));
const once = (factor) => (row) => cents(walk(row) * (row === AT ? factor : 1));
const plain = once(1);
const totalReturn = ({ close }) => close.at(-1) / close[0];
const CLEAN_RETURN = clean.at(-1) / clean[0];

describe('bad prices', () => {
  test.each([100, 0.01, 0.4, 1.5])(
    'a close that is %d times its neighbours is left out and named',
    async (factor) => {
      const file = table({ Close: once(factor) });
      const { dates, warnings } = await readOne(file);
      expect(dates).toEqual(clean.map((_, row) => dateOf(row)).toSpliced(AT, 1));
      expect(warnings).toEqual([expect.stringMatching(/2024-01-31.*`spikes`/)]);
      expect((await readOne(file, { spikes: 'keep', splits: 'keep' })).close[AT]).toBe(once(factor)(AT));
    },
  );

  test.each([
    ['a run of rows', [AT, AT + 1, AT + 2]],
    ['rows on both sides of a good one', [AT, AT + 2]],
    ['the first and last rows', [0, ROWS - 1]],
  ])('pounds for pence are left out in %s, even if the next open repeats them', async (_, bad) => {
    const Close = (row) => plain(row) / (bad.includes(row) ? 100 : 1);
    const { close } = await readOne(table({ Open: (row) => Close(row - 1), Close, 'Adj Close': Close }));
    expect(close).toEqual(clean.map(cents).filter((_, row) => !bad.includes(row)));
  });

  test('a change of unit is asked about, even in an adjusted close', async () => {
    const file = table({ Close: jumping(100), 'Adj Close': jumping(100) });
    await expect(readOne(file)).rejects.toMatchObject(refusal(/2024-01-31.*1:100/, 'splits'));
  });

  test('a fall that the next open confirms is real', async () => {
    const Open = (row) => once(0.7)(row - 1);
    expect((await readOne(table({ Open, Close: once(0.7) }))).close).toHaveLength(ROWS);
  });

  test.each([100, 0.01])('an open, high or low that is off by %d is replaced', async (factor) => {
    const file = table({ Open: once(factor), High: once(factor), Low: once(factor), Close: plain });
    const series = await readOne(file, { columns: ['high', 'low'] });
    expect([series.open[AT], series.high[AT], series.low[AT]]).toEqual(Array(3).fill(plain(AT)));
    expect(series.openWarnings[0]).toMatch(/open of .* on 2024-01-31/);
    expect((await readOne(file, { spikes: 'keep' })).open[AT]).toBe(once(factor)(AT));
  });

  test('a row with a mistyped year is left out, not sorted to the end', async () => {
    const { dates, warnings } = await readOne(table({ Close: plain }).replace('2024-01-31', '2042-01-31'));
    expect([dates.length, dates.at(-1)]).toEqual([ROWS - 1, dateOf(ROWS - 1)]);
    expect(warnings).toEqual([expect.stringMatching(/mistyped year.*line 32/)]);
  });

  test('opens and ranges that were not adjusted with the close are not used', async () => {
    const traded = (row) => 2 * jumping(0.5)(row + 5);
    const file = table({ Open: traded, High: traded, Low: traded, 'Adj Close': plain });
    expect(await readOne(file)).toMatchObject({
      open: null,
      warnings: [expect.stringMatching(/no opens are used/)],
    });
    await expect(readOne(file, { columns: ['low'] })).rejects.toMatchObject(
      refusal(/only the close is adjusted/),
    );
  });

  test('a bar is widened to hold its close', async () => {
    const { high } = await readOne(table({ High: once(0.98), Close: plain }), { columns: ['high'] });
    expect(high[AT]).toBe(plain(AT));
  });

  test('volumes may spike and halve', async () => {
    for (const Volume of [once(100), jumping(0.5)])
      expect(await readOne(table({ Close: plain, Volume }), { column: 'Volume' })).toMatchObject({
        warnings: [],
      });
  });

  test('infinite adjusted closes are left out, and negative ones refused', async () => {
    const file = (bad) => table({ Close: plain, 'Adj Close': (row) => (row < 10 ? bad : plain(row)) });
    const { close, warnings } = await readOne(file('inf'));
    expect(close).toHaveLength(ROWS - 10);
    expect(warnings).toEqual([expect.stringMatching(/10 rows.*"Adj Close".*`adjust`/)]);
    await expect(readOne(file(-3))).rejects.toMatchObject(
      refusal(/"Adj Close", is -3 on 2024-01-01/, 'adjust'),
    );
    expect((await readOne(file(-3), { adjust: false })).close).toHaveLength(ROWS);
  });
});

describe('a jump that may be a split', () => {
  test.each([2 / 3, 1 / 2, 2 / 5, 1 / 7, 1 / 20, 2, 10])(
    'by %d is refused until `splits` settles it',
    async (factor) => {
      const file = table({
        Close: jumping(factor),
        Volume: (row) => (row >= AT ? 1400 / factor : 1400).toFixed(),
      });
      await expect(readOne(file)).rejects.toMatchObject(refusal(/2024-01-31.*`splits`/, 'splits'));
      const adjusted = await readOne(file, { splits: 'adjust', columns: ['volume'] });
      expect(totalReturn(adjusted)).toBeCloseTo(CLEAN_RETURN, 2);
      expect(adjusted.volume[0]).toBeCloseTo(adjusted.volume.at(-1));
      expect(totalReturn(await readOne(file, { splits: 'keep' })) / factor).toBeCloseTo(CLEAN_RETURN, 2);
      expect((await describeFile(file)).warnings).toEqual([expect.stringMatching(/2024-01-31.*`splits`/)]);
    },
  );

  test('in one symbol refuses them all', async () => {
    const file = Buffer.from(table({ A: plain, B: jumping(0.5) }));
    const reading = readPrices(file, {}, { maxBytes: 1e6, leaveOut() {} });
    await expect(reading).rejects.toMatchObject(refusal(/^B jumps/, 'splits'));
  });

  test.each([
    ['no ratio of a split', { Close: jumping(0.57) }],
    ['ten times the usual volume', { Close: jumping(0.5), Volume: (row) => (row === AT ? 1e4 : 1e3) }],
    ['an open at the old level', { Open: (row) => jumping(0.5)(row - 1) + 0.1, Close: jumping(0.5) }],
    ['an adjusted close that falls too', { Close: jumping(0.5), 'Adj Close': jumping(0.5) }],
    ['a column that lists no split', { Close: jumping(0.5), Splits: () => 0 }],
    ['rates near zero', { Rate: (row) => cents(jumping(0.5)(row) / 100) }],
  ])('is real with %s', async (_, columns) => {
    expect(totalReturn(await readOne(table(columns)))).toBeLessThan(0.65);
  });

  test('is not seen in volatile markets with fat tails', async () => {
    const random = new Random('fat tails');
    const step = () =>
      (0.03 * random.normal()) /
      Math.sqrt(
        (random.normal() ** 2 + random.normal() ** 2 + random.normal() ** 2 + random.normal() ** 2) / 4,
      );
    const prices = Array(20).fill(1000);
    const rows = Array.from({ length: 500 }, (_, row) =>
      [dateOf(row), ...prices.map((_, i) => (prices[i] *= Math.exp(step())))].join(),
    );
    const all = await readAll(lines(`Date,${prices.map((_, i) => `S${i}`)}`, ...rows));
    expect(all.map(({ close }) => close.length)).toEqual(Array(20).fill(500));
  });
});

describe('a column of factors', () => {
  const onTheDay = (value, otherwise) => (row) => (row === AT ? value : otherwise);
  const running = (before, after) => (row) => (row >= AT ? after : before);

  test.each([
    ['adj_factor', running(4, 5.2)],
    ['CFACPR', running(1.3, 1)],
    ['Factor', running(1 / 1.3, 1)],
    ['Stock Splits', onTheDay(1.3, 0)],
    ['splitFactor', onTheDay(1.3, 1)],
    ['AdjustmentFactor', onTheDay(1 / 1.3, 1)],
    ['Split', onTheDay('13:10', '')],
    ['Split Ratio', (row) => onTheDay(1.3, 1)(row + 1)],
  ])('%s adjusts the prices, unless they are adjusted already', async (name, factors) => {
    const file = table({ Close: jumping(1 / 1.3), [name]: factors });
    const series = await readOne(file);
    expect(totalReturn(series)).toBeCloseTo(CLEAN_RETURN, 3);
    expect(series.close.at(-1)).toBe(jumping(1 / 1.3)(ROWS - 1));
    expect((await readOne(file, { adjust: false })).close[0]).toBe(120);
    expect((await readOne(table({ Close: plain, [name]: factors }))).close[0]).toBe(120);
  });

  test.each([[running(1, 1.01)], [running(1.01, 1)]])(
    'of dividends adds to the return',
    async (adj_factor) => {
      expect(totalReturn(await readOne(table({ Close: plain, adj_factor })))).toBeCloseTo(
        1.01 * CLEAN_RETURN,
        3,
      );
    },
  );
});

describe('a change of futures contract', () => {
  const named = (old, next) => (row) => (row >= AT ? next : old);
  const Close = jumping(1.1);
  const ownMove = walk(AT) / walk(AT - 1);

  test.each([
    ['Contract', named('CLG24', 'CLH24')],
    ['Symbol', named('ESH4', 'ESM4')],
    ['Contract Month', named(202403, 202406)],
    ['Expiry', named('2024-03-15', '2024-06-21')],
    ['Front', named('CLG2024', 'CLH2024')],
    ['Delivery', named('Mar 24', 'Jun 24')],
    ['Instrument', named('ES 03-24', 'ES 06-24')],
    ['Symbol', named('BTCUSD_240329', 'BTCUSD_240628')],
    ['Symbol', named('BTC-29MAR24', 'BTC-28JUN24')],
    ['Symbol', named('NIFTY24JANFUT', 'NIFTY24FEBFUT')],
    ['Ticker,Mapped', named('CL,CLG24', 'CL,CLH24')],
    ['symbol,instrument_id', named('ES.c.0,17077', 'ES.c.0,5602')],
  ])('in column %s is no return', async (name, contracts) => {
    const file = table({ [name]: contracts, Close });
    expect(totalReturn(await readOne(file))).toBeCloseTo(CLEAN_RETURN / ownMove, 3);
    expect((await readOne(file, { adjust: false })).close[0]).toBe(120);
  });

  test.each([
    ['Delivery', (row) => 5000 + 7 * row],
    ['Fiscal', named('2024Q1', '2024Q2')],
    ['symbol,instrument_id', named('AAPL,17077', 'AAPL,5602')],
  ])('is not seen in column %s of a share', async (name, labels) => {
    expect((await readOne(table({ [name]: labels, Close }))).close[0]).toBe(120);
  });

  test('keeps the move from the open, or from a row of both contracts', async () => {
    const Contract = named('G', 'H');
    const Open = (row) => cents(walk(row - 1) * (row >= AT ? 1.1 : 1));
    expect(totalReturn(await readOne(table({ Contract, Open, Close })))).toBeCloseTo(CLEAN_RETURN, 3);
    const both = table({ Contract, Close }).replace(
      dateOf(AT),
      `${dateOf(AT)},G,${plain(AT)}\n${dateOf(AT)}`,
    );
    const series = await readOne(both);
    expect(series.close).toHaveLength(ROWS);
    expect(totalReturn(series)).toBeCloseTo(CLEAN_RETURN, 3);
  });

  test('contracts that trade side by side are symbols, and one can be asked for', async () => {
    const rows = clean.flatMap((_, row) =>
      ['CLG24', 'CLH24'].map((name) => `${dateOf(row)},${name},${plain(row)}`),
    );
    expect(await readAll(lines('Date,Contract,Close', ...rows))).toHaveLength(2);
    const file = table({ Symbol: named('CLG24', 'CLH24'), Close });
    expect((await readOne(file)).symbol).toBe('CL');
    expect((await readOne(file, { symbol: 'CLG24' })).close).toHaveLength(AT);
  });
});
