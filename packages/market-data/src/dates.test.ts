import { expect, test } from 'vitest';
import { lines, readOne, refusal } from '../test/files.ts';

const datesOf = async (fields, options?) =>
  (await readOne(lines('Date;Close', ...fields.map((field, i) => `${field};${100 + i}`)), options)).dates;

test.each([
  ['2024-01-31T23:30:00-05:00', '2024-01-31T23:30:00'],
  ['2024-01-31 09:30:00.250Z', '2024-01-31T09:30:00.250'],
  ['1/31/2024 12:05:00 AM', '2024-01-31T00:05:00'],
  ['1/31/2024 4:00 pm', '2024-01-31T16:00:00'],
  ['2024-01-31 01-PM', '2024-01-31T13:00:00'],
  ['2024. 1. 31 오후 3:30:00', '2024-01-31T15:30:00'],
  ['Wed Jan 31 2024 00:00:00 GMT+0100 (Central European Time)', '2024-01-31'],
  ['Wed Jan 31 09:30:00 2024', '2024-01-31T09:30:00'],
  ['Wednesday, January 31st, 2024', '2024-01-31'],
  ['31JAN2024', '2024-01-31'],
  ['31-Jan-24', '2024-01-31'],
  ['31-Jan-87', '1987-01-31'],
  ['mar. 6 févr. 2024', '2024-02-06'],
  ['31. Dezember 2024', '2024-12-31'],
  ['20240131T093000Z', '2024-01-31T09:30:00'],
  ['31/01/2024 9.30', '2024-01-31T09:30:00'],
  ['202401310930', '2024-01-31T09:30:00'],
  ['31012024', '2024-01-31'],
  ['2024-02', '2024-02-01'],
  ['202402', '2024-02-01'],
  ['2024M02', '2024-02-01'],
  ['Feb 2024', '2024-02-01'],
  ['Q3 2024', '2024-07-01'],
  ['2024', '2024-01-01'],
  ['45322.395833333', '2024-01-31T09:30:00'],
  ['-630892800', '1950-01-04'],
  ['1,706,659,200', '2024-01-31'],
  ['45,322', '2024-01-31'],
  ['1706693400123456', '2024-01-31T09:30:00.123'],
])('%s is %s', async (written, date) => {
  expect(await datesOf([written])).toEqual([date]);
});

test('a late row settles the order of the whole column', async () => {
  expect(await datesOf(['01/02/2024', '05/02/2024', '13/02/2024'])).toEqual([
    '2024-02-01',
    '2024-02-05',
    '2024-02-13',
  ]);
});

test('first days of months are told from first days of January by their even steps', async () => {
  const months = Array.from({ length: 14 }, (_, i) => `01/${(i % 12) + 1}/${2020 + Math.floor(i / 12)}`);
  expect((await datesOf(months)).slice(-3)).toEqual(['2020-12-01', '2021-01-01', '2021-02-01']);
});

test('two-digit years run on across 1950 and 2000', async () => {
  expect(await datesOf(['12/31/45', '12/31/75', '12/31/99', '12/31/03'])).toEqual([
    '1945-12-31',
    '1975-12-31',
    '1999-12-31',
    '2003-12-31',
  ]);
});

test('epochs may change their unit midway, or pass through 1970', async () => {
  expect(await datesOf(['1735603200000', '1735689600000000'])).toEqual(['2024-12-31', '2025-01-01']);
  expect(await datesOf(['-172800000', '86400000', '315532800000'])).toEqual([
    '1969-12-30',
    '1970-01-02',
    '1980-01-01',
  ]);
});

test.each([[['01/02/03', '02/02/03', '03/02/03']], [['01/02/2024', '01/03/2024', '01/04/2024']]])(
  '%j is refused as ambiguous',
  async (fields) => {
    await expect(datesOf(fields)).rejects.toMatchObject(refusal(/01\/02.* ambiguous/, 'dateFormat'));
  },
);

test.each([
  ['DMY', '2003-02-01'],
  ['%m/%d/%y', '2003-01-02'],
  ['yy/MM/dd HH:mm', '2001-02-03'],
])('dateFormat %s settles 01/02/03', async (dateFormat, date) => {
  expect(await datesOf(['01/02/03'], { dateFormat })).toEqual([date]);
});

test('a column that mixes orders is refused', async () => {
  await expect(datesOf(['13/01/2024', '01/14/2024'])).rejects.toMatchObject(refusal(/mix/, 'dateFormat'));
});

test('an unknown dateFormat is refused, not ignored', async () => {
  await expect(datesOf(['2024-01-02'], { dateFormat: 'auto' })).rejects.toMatchObject(
    refusal(/auto/, 'dateFormat'),
  );
});

test.each([
  ['09:30', '16:00'],
  ['930', '1600'],
  ['93000', '160000'],
  ['0.3958333333', '0.6666666667'],
])('a time column holds %s', async (first, second) => {
  const { dates } = await readOne(
    lines('Date,Time,Close', `2024-01-31,${first},5`, `2024-01-31,${second},6`),
  );
  expect(dates).toEqual(['2024-01-31T09:30:00', '2024-01-31T16:00:00']);
});

test.each([
  ['<TICKER>,<PER>,<DATE>,<TIME>,<CLOSE>', (i) => `X,1,20240131,100${i}00,5`],
  ['', (i) => `X,1,20240131,100${i}00,${5 + i},10,4,${6 + i},100`],
  ['close,Zeitstempel', (i) => `5,${1_706_695_200 + 60 * i}`],
])('bare numbers give the minutes under %j', async (header, row) => {
  const { dates } = await readOne(lines(header, ...[4, 3, 2, 1, 0].map(row)));
  expect([dates[0], dates[4]]).toEqual(['2024-01-31T10:00:00', '2024-01-31T10:04:00']);
});

test('dates in no known form are refused until dateColumn says to do without', async () => {
  const file = lines('Date,Close', 'week 2,5', 'week 1,6');
  await expect(readOne(file)).rejects.toMatchObject(refusal(/week 2/, 'dateColumn'));
  expect(await readOne(file, { dateColumn: 'none' })).toMatchObject({ dates: null, close: [5, 6] });
});

test.each(['t,x\n0,5\n0.5,6\n1,7\n', ',value\n0,5\n1,6\n2,7\n', '5\n6\n7', '[5,6,7]'])(
  '%j has no dates',
  async (file) => {
    expect(await readOne(file)).toMatchObject({ dates: null, close: [5, 6, 7] });
  },
);
