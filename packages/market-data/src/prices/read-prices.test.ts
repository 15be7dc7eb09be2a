import { describe, expect, test } from 'vitest';
import { bytes, describeFile, lines, readAll, readOne, refusal } from '../../test/files.ts';
import { readPrices, requirePositive } from '../index.ts';

const day = (i) => new Date(Date.UTC(2024, 0, 1 + i)).toISOString().slice(0, 10);
const daily = (header, rows) => lines(`Date,${header}`, ...rows.map((row, i) => `${day(i)},${row}`));

describe('adjusting', () => {
  const split = daily('Open,Close,Adj Close', ['198,200,100', '204,202,101', '100,102,102']);

  test('scales the open with the close, so that a split is no crash', async () => {
    const series = await readOne(split);
    expect(series).toMatchObject({ close: [100, 101, 102], open: [99, 102, 100], warnings: [] });
    expect(series.notes.join()).toMatch(/adjusted close/);
  });

  test('can be turned off, and the split is then pointed out', async () => {
    const series = await readOne(split, { adjust: false });
    expect(series).toMatchObject({ close: [200, 202, 102], open: [198, 204, 100] });
    expect(series.warnings).toEqual([expect.stringMatching(/2024-01-03.*split/)]);
  });

  test('applies to a chosen open, and not to the close chosen by name', async () => {
    expect((await readOne(split, { column: 'open' })).close).toEqual([99, 102, 100]);
    expect((await readOne(split, { column: 'Close' })).close).toEqual([200, 202, 102]);
  });

  test('passes over an empty adjusted column', async () => {
    expect((await readOne(daily('Close,Adj Close', ['5,', '6,']))).close).toEqual([5, 6]);
  });
});

describe('what a study asks for', () => {
  const columns = ['open', 'high', 'low', 'volume'] as const;
  const barColumnsOf = async (file) => {
    const [series] = await readPrices(bytes(file), { columns });
    return {
      ...Object.fromEntries(columns.map((part) => [part, [...series[part]]])),
      warnings: series.warnings,
    };
  };

  test('is adjusted with the close, and the volume the other way', async () => {
    const file = daily('Open,High,Low,Close,Adj Close,Volume', [
      '198,204,196,200,100,10',
      '100,103,99,102,102,30',
    ]);
    expect(await barColumnsOf(file)).toEqual({
      open: [99, 100],
      high: [102, 103],
      low: [98, 99],
      volume: [20, 30],
      warnings: [],
    });
    expect(await describeFile(file)).toMatchObject({ columns });
    expect(await readOne(file)).not.toHaveProperty('high');
  });

  test('has its gaps filled, with a warning', async () => {
    const file = daily('Open,High,Low,Close,Volume', ['5,7,4,6,1', '6,,5,8,', '8,9,7,7,2']);
    expect(await barColumnsOf(file)).toMatchObject({
      high: [7, 8, 9],
      volume: [1, 0, 2],
      warnings: [expect.stringMatching(/high is missing.*01-02/), expect.stringMatching(/volume is missing/)],
    });
  });

  test('is refused by name where the file lacks it', async () => {
    await expect(barColumnsOf(daily('Open,High,Close', ['5,7,6']))).rejects.toMatchObject(
      refusal(/no column of lows/),
    );
  });
});

test('one unusable symbol among many is reported and left out', async () => {
  const file = lines(
    'Date,Symbol,Close',
    '2024-01-02,A,1',
    '2024-01-03,A,2',
    '2024-01-02,B,3',
    '2024-01-02,B,4',
  );
  const leftOut = [];
  const limits = { maxBytes: 1000, leaveOut: (...told) => leftOut.push(told) };
  expect(await readPrices(bytes(file), {}, limits)).toMatchObject([{ symbol: 'A' }]);
  expect(leftOut).toEqual([['B', expect.stringMatching(/duplicate/)]]);
  await expect(readPrices(bytes(file), { symbol: 'B' }, limits)).rejects.toThrow(/duplicate/);
  await expect(readPrices(bytes(file))).rejects.toThrow(/duplicate/);
});

describe('choosing the column', () => {
  test.each([
    'Close,Close',
    'Bid,Ask',
    'BidClose,AskClose',
    'Close (USD),Close (EUR)',
    'Close_x,Close_y',
    'Close 1,Close 2',
    'Last,Settle',
    'High,Low',
  ])('%s is refused until column settles it', async (header) => {
    const file = daily(header, ['5,7', '6,8']);
    await expect(readOne(file)).rejects.toMatchObject(refusal(/close/, 'column'));
    expect((await readOne(file, { column: 3 })).close).toEqual([7, 8]);
  });

  test.each(['Prev Close,Close', 'Price,Close', 'Close Time,Last', 'Volume,Gold', 'Change %,Kurs'])(
    'of %s the second is taken',
    async (header) => {
      expect((await readOne(daily(header, ['5,7', '6,8']))).close).toEqual([7, 8]);
    },
  );

  test.each([
    ['Open,Close', '5,1.2K'],
    ['Open,Volume', '5,100'],
  ])('the open of %s does not stand in for the close', async (header, row) => {
    await expect(readOne(daily(header, [row]))).rejects.toMatchObject(refusal(/close/i, 'column'));
  });

  test.each(['AAPL,KEY,MSFT,SON', 'aapl,c,msft,t'])('%s are all symbols', async (header) => {
    expect((await readAll(daily(header, ['1,2,3,4']))).map(({ symbol }) => symbol).join()).toBe(header);
  });

  test('an unknown column is refused with those there are', async () => {
    await expect(readOne(daily('Close', [5]), { column: 'Mid' })).rejects.toMatchObject(
      refusal(/"Date" and "Close"/, 'column'),
    );
  });

  test('a yield curve is not taken for bars', async () => {
    const file = daily('Y1,Y2,Y5,Y10', ['1.1,1.5,2.1,2.6', '1.2,1.6,2.0,2.7', '1.1,1.4,2.2,2.6']);
    expect((await readAll(file)).map(({ symbol }) => symbol)).toEqual(['Y1', 'Y2', 'Y5', 'Y10']);
  });

  test('an unnamed close before its open is found by how opens follow closes', async () => {
    const close = (i) => 100 + 3 * Math.sin(i);
    const rows = Array.from({ length: 20 }, (_, i) => `${day(i)},${close(i)},110,90,${close(i - 1) + 0.1}`);
    expect((await readOne(lines(...rows))).close[1]).toBe(close(1));
  });

  test('four unnamed symbols are not taken for bars', async () => {
    const file = lines('2024-01-02,50,300,10,70', '2024-01-03,51,302,11,71', '2024-01-04,50,301,10,69');
    await expect(readOne(file)).rejects.toMatchObject(refusal(/2, 3, 4 and 5/, 'column'));
  });

  test('dates across the top are refused', async () => {
    await expect(readOne('Name,2024-01-02,2024-01-03\nX,5,6\nY,7,8\n')).rejects.toMatchObject(
      refusal(/Transpose/),
    );
  });
});

describe('symbols', () => {
  const file = lines('Date,Code,Close', '2024-01-02,7203,5', '2024-01-02,005930,7');

  test('may be given as numbers', async () => {
    expect((await readOne(file, { symbol: 7203 })).close).toEqual([5]);
    expect(await readOne(file, { symbol: 5930 })).toMatchObject({ symbol: '005930', close: [7] });
    expect((await readOne('Date,7203,6758\n2024-01-02,5,7\n', { symbol: 6758 })).close).toEqual([7]);
  });

  test('are one however they are typed', async () => {
    expect((await readOne(daily('Symbol,Close', ['SPY,5', 'spy,6', 'ＳＰＹ,7']))).close).toEqual([5, 6, 7]);
  });

  test('are all listed, whichever is described', async () => {
    expect(await describeFile(file)).toMatchObject({ symbol: '7203', symbols: ['7203', '005930'], rows: 1 });
  });

  test('are named when an unknown one is refused', async () => {
    await expect(readOne(file, { symbol: 'X' })).rejects.toMatchObject(refusal(/7203/, 'symbol'));
  });

  test('may start late in a wide file', async () => {
    const [, late] = await readAll(
      daily(
        'OLD,NEW',
        Array.from({ length: 300 }, (_, i) => (i < 298 ? '5,' : '5,7')),
      ),
    );
    expect(late).toMatchObject({ symbol: 'NEW', close: [7, 7] });
  });

  test('are not made of other words while each date comes once', async () => {
    expect((await readOne(daily('Signal,Close', ['BUY,5', 'SELL,6', 'BUY,7']))).close).toEqual([5, 6, 7]);
  });
});

describe('from and to', () => {
  const file = lines(
    'Date,Close',
    '2023-12-31 16:00,1',
    '2024-01-02 09:30,2',
    '2024-01-02 16:00,3',
    '2024-02-01 09:30,4',
  );

  test.each([
    [{ from: '2024-01-02', to: '2024-01-02' }, [2, 3]],
    [{ from: 2024 }, [2, 3, 4]],
    [{ to: '2024-01' }, [1, 2, 3]],
    [{ to: '2024-01-02T09:30' }, [1, 2]],
  ])('%j', async (options, close) => {
    expect((await readOne(file, options)).close).toEqual(close);
  });

  test.each([
    [{ from: 2030 }, /2023-12-31.* to 2024-02-01/, 'from'],
    [{ to: 2020 }, /No rows/, 'to'],
    [{ from: 2024, to: 2023 }, /after/, 'from'],
    [{ to: '2024-02-30' }, /Expected a date/, 'to'],
  ])('%j is refused', async (options, message, key) => {
    await expect(readOne(file, options)).rejects.toMatchObject(refusal(message, key));
  });
});

describe('rows', () => {
  test('without a readable price or date are counted and shown', async () => {
    const file = lines(
      'Date,Close',
      '2024-02-30,4',
      '2024-03-01,5',
      '2024-03-04,null',
      '2024-03-05,about 6',
      '2024-03-06,7',
      'Source: us',
    );
    const { notes, warnings, ...rest } = await describeFile(file);
    expect(rest).toMatchObject({ rows: 2, skippedRows: 4 });
    expect(notes.join()).toMatch(/no price \(line 4\).*below the table \(line 7\)/);
    expect(warnings.join()).toMatch(/date cannot be read \(line 2\).*price cannot be read \(line 5\)/);
  });

  test('are refused when many are unreadable', async () => {
    const file = daily('Close', [5, 6, 7, 8, 9, '1.1K', '1.2K', '1.3K']);
    await expect(readOne(file)).rejects.toMatchObject(refusal(/3 rows whose price cannot be read/));
  });

  test('out of order are sorted, and exact repeats dropped', async () => {
    const series = await readOne(
      lines('Date,Close', '2024-01-03,6', '2024-01-02,5', 'Date,Close', '2024-01-03,6', '2024-01-04,7'),
    );
    expect(series).toMatchObject({ close: [5, 6, 7], warnings: [expect.stringMatching(/sorted/)] });
  });

  test('that disagree on a date are refused, unless outside the period', async () => {
    const file = lines('Date,Close', '2024-01-02,5', '2024-01-02,6', '2024-01-03,7');
    await expect(readOne(file)).rejects.toMatchObject(refusal(/2024-01-02.*5 on line 2 and 6 on line 3/));
    expect((await readOne(file, { from: '2024-01-03' })).close).toEqual([7]);
  });

  test('in the hour that repeats in autumn are no conflict', async () => {
    const file = lines(
      'time,close',
      '2024-10-27T02:00+02:00,5',
      '2024-10-27T02:00+01:00,6',
      '2024-10-27T03:00+01:00,7',
    );
    expect(await describeFile(file)).toMatchObject({ rows: 2, skippedRows: 1 });
  });

  test('cut off by a failed download give no price', async () => {
    expect((await readOne(`${daily('Close,Volume', ['101,5', '102,5'])}2024-01-03,10`)).close).toEqual([
      101, 102,
    ]);
  });

  test('spilled by an unquoted comma are refused', async () => {
    await expect(readOne(daily('Close,Volume', ['999.5,7', '1,001.5,7']))).rejects.toMatchObject(
      refusal(/Line 3 has 4 fields/),
    );
    await expect(readOne(daily('Close', ['99,5', '98,5']))).rejects.toMatchObject(
      refusal(/Line 2 has 3 fields/),
    );
  });

  test('under a second header in another order are refused', async () => {
    const file = `${daily('Open,Close', ['1,2', '1,2', '1,2'])}Date,Close,Open\n2024-02-01,2,1\n`;
    await expect(readOne(file)).rejects.toMatchObject(refusal(/second header on line 5/));
  });
});

describe('opens', () => {
  test.each([
    [['5,5', '6,6', '7,7', '8,8'], /same row's close/],
    [['4,5', '5,6', '6,7', '7,8'], /close before it/],
  ])('that only repeat a close are pointed out', async (rows, warning) => {
    expect((await readOne(daily('Open,Close', rows))).openWarnings).toEqual([expect.stringMatching(warning)]);
  });

  test('that are missing cost no close', async () => {
    const series = await readOne(daily('Open,Close', ['5.5,5', ',6', '0,7', '7.5,8']));
    expect(series).toMatchObject({ close: [5, 6, 7, 8], open: [5.5, 6, 7, 7.5] });
    expect(series.openWarnings[0]).toMatch(/2 rows, first on 2024-01-02/);
  });
});

test('a negative price is read, and refused only by requirePositive', async () => {
  const [series] = await readPrices(bytes(daily('Close', [18.27, -37.63, 10.01])));
  expect(series.close[1]).toBe(-37.63);
  expect(() => requirePositive(series)).toThrow(/-37.63 on 2024-01-02/);
});

test.each([
  ['labelled', lines('Step,Close', 'a,5', 'b,6', 'c,8', 'd,7', 'Total,26', 'Average,6.5'), 2],
  ['bare', lines('Close', 5, 6, 8, 7, 26), 1],
])('%s totals below a table without dates are skipped', async (_, file, skippedRows) => {
  expect(await describeFile(file)).toMatchObject({ rows: 4, lastClose: 7, skippedRows });
});

test('invisible characters and a leading apostrophe make no new symbol', async () => {
  const file = daily('Symbol,Close', ["'600000,5", '600000\u200b,6', '600000\0,7', '600000,8', '600000,9']);
  expect(await readOne(file)).toMatchObject({ symbol: '600000', close: [5, 6, 7, 8, 9] });
});

test('a symbol with one row is pointed out, also when another is chosen', async () => {
  const file = daily('Symbol,Close', ['SPY,5', 'SYP,6', 'SPY,7', 'SPY,8']);
  expect(await readOne(file, { symbol: 'SPY' })).toMatchObject({
    close: [5, 7, 8],
    warnings: [expect.stringMatching(/one row is of "SYP"/)],
  });
});
