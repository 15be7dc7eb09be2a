import { describe, expect, test } from 'vitest';
import { describeFile, lines, readAll, readOne, refusal } from '../test/files.ts';

const dated = (dates) => lines('Date,Close', ...dates.map((date, i) => `${date},${50.5 + i}`));
const daily = (header, rows) => lines(`Date,${header}`, ...rows.map((row, i) => `2024-01-${13 + i},${row}`));

describe('dates', () => {
  test.each([
    ['1994.09 1994.1 1994.11', '1994-09-01 1994-10-01 1994-11-01'],
    ['1994.3 1994.4 1995.1', '1994-07-01 1994-10-01 1995-01-01'],
    ['1994.917 1995 1995.083', '1994-12-01 1995-01-01 1995-02-01'],
    ['1994.04 1994.13 1994.21', '1994-01-01 1994-02-01 1994-03-01'],
    ['1994.5 1994.75 1995', '1994-07-01 1994-10-01 1995-01-01'],
    ['2023.0274 2023.0301 2023.0329', '2023-01-11 2023-01-12 2023-01-13'],
    ['2020-W52 2020-W53 2021W01', '2020-12-21 2020-12-28 2021-01-04'],
    ['2025-W01-1 2025-W01-5', '2024-12-30 2025-01-03'],
    ['202450 202451 202452', '2024-12-09 2024-12-16 2024-12-23'],
    ['28/02/2567 29/02/2567', '2024-02-28 2024-02-29'],
    ['2567-02-28 2567-02-29', '2024-02-28 2024-02-29'],
    ['25670228 25670229', '2024-02-28 2024-02-29'],
    ['28ก.พ.2567 1มี.ค.2567', '2024-02-28 2024-03-01'],
    ['739252 739253.5', '2024-01-01 2024-01-02T12:00:00'],
    ['20220614093500000 20220614094000500', '2022-06-14T09:35:00 2022-06-14T09:40:00.500'],
  ])('%s are %s', async (written, meant) => {
    expect(await readOne(dated(written.split(' ')))).toMatchObject({ dates: meant.split(' '), warnings: [] });
  });

  test('written as numbers survive a total that sums them', async () => {
    const months = Array.from({ length: 12 }, (_, i) => 202301 + i);
    expect(await describeFile(dated([...months, 2_427_678]))).toMatchObject({
      rows: 12,
      lastDate: '2023-12-01',
    });
  });

  test('of one month are read in the order that leaves out weekends', async () => {
    const file = dated([3, 4, 5, 6, 7, 10, 11, 12, 13, 14].map((day) => 230400 + day));
    expect(await describeFile(file)).toMatchObject({ firstDate: '2023-04-03', lastDate: '2023-04-14' });
  });

  test.each([
    [[101, 102, 104], /"Date" does not hold dates/],
    [['2024-01-02', '2204-01-03'], /to 2204-01-03, and may be misread/],
    [['1970-01-20 17:23:00', '1970-01-20 17:24:00'], /may be misread/],
  ])('%j get a warning', async (dates, warning) => {
    expect((await readOne(dated(dates))).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe('a price of 0', () => {
  test.each([
    ['Open,Close', ['5,6', '0,0', '6,7']],
    ['Close', ['25.1', '0', '25.3']],
  ])('among %s far from zero is no price', async (header, rows) => {
    const { dates, warnings } = await readOne(daily(header, rows));
    expect(dates).toEqual(['2024-01-13', '2024-01-15']);
    expect(warnings).toEqual([expect.stringMatching(/1 row whose price of 0.*line 3/)]);
  });

  test.each([[[0.03, 0.01, 0, 0.02]], [[25.1, 0, -25.3, 25.2]]])('stays in %j', async (close) => {
    expect((await readOne(daily('Close', close))).close).toEqual(close);
  });
});

describe('names that run down several rows', () => {
  test('are read whole', async () => {
    const file = lines(',Prev,,Adj', 'Date,Close,Close,Close', '2024-01-02,1,2,3', '2024-01-03,2,4,6');
    expect((await readOne(file)).close).toEqual([3, 6]);
    expect((await readOne(file, { adjust: false })).close).toEqual([2, 4]);
  });

  test('do not include a title over the dates', async () => {
    const file = lines('Values,,', ',Alpha,Beta', '202301,1.5,2', '202302,3.5,4');
    expect(await describeFile(file)).toMatchObject({ symbols: ['Alpha', 'Beta'], firstDate: '2023-01-01' });
  });

  test('are not judged by their last word', async () => {
    const file = lines(',Fund,Deflated', 'Date,Q,Price', '2024-01-02,1,2', '2024-01-03,3,4');
    await expect(readOne(file)).rejects.toMatchObject(refusal(/"Deflated Price"/, 'column'));
    expect((await readOne(file, { column: 'Q' })).close).toEqual([1, 3]);
  });
});

describe('a second table under its own title', () => {
  const first = ['Month,Fund', '202301,5', '202302,6', '202303,7', ''];

  test.each(['2023', '202301'])('that starts at %s is not read', async (start) => {
    const { close, notes } = await readOne(lines(...first, 'Other weights', 'Month,Fund', `${start},9`));
    expect(close).toEqual([5, 6, 7]);
    expect(notes.join()).toMatch(/Another table begins on line 6/);
  });

  test('that carries on is read', async () => {
    expect((await readOne(lines(...first, 'Spring', 'Month,Fund', '202304,9'))).close).toEqual([5, 6, 7, 9]);
  });
});

describe('JSON', () => {
  test('may hold each row as one string', async () => {
    const file = JSON.stringify({ code: '1', rows: ['2024-01-02;5.5', '2024-01-03;6.5'] });
    expect(await readOne(file)).toMatchObject({ dates: ['2024-01-02', '2024-01-03'], close: [5.5, 6.5] });
  });

  test('may key tables of bare lists by numbers', async () => {
    const file = JSON.stringify({
      60: [
        [1.7e9, 5],
        [1.7e9 + 60, 6],
      ],
      300: [[1.7e9, 7]],
    });
    expect(await readAll(file)).toMatchObject([
      { symbol: '60', close: [5, 6] },
      { symbol: '300', close: [7] },
    ]);
  });
});
