import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bytes, describeFile, encode, readOne, refusal, workbook } from '../test/files.ts';

const CSV = 'Date,Close\n2024-01-02,5\n2024-01-03,6\n';
const SERIES = { dates: ['2024-01-02', '2024-01-03'], close: [5, 6] };
const ROWS = [
  ['Date', 'Close'],
  [new Date('2024-01-02'), 5],
  [new Date('2024-01-03'), 6],
];

describe('text', () => {
  const rows = (row) => Array.from({ length: 300 }, (_, i) => `${row(10 + (i % 18), 2000 + i)}\r\n`).join('');
  const plain = rows((day, year) => `${day}.02.${year};4,5;5,5`);

  test.each([
    ['windows-1252', `Datum;Eröffnung;Schluss\n${plain}`],
    ['windows-1252', `Fecha;Apertura;Último\n${plain}`],
    ['windows-1252', `Date;Open;Close\n${rows((day, year) => `${day}.02.${year};4,5 €;5,5 €`)}`],
    ['windows-1252', `Date;Open;Close\n${rows((day, year) => `${day}.02.${year};£4.5;£5.5`)}`],
    ['windows-1252', `Date;Ouverture;Clôture\n${rows((day, year) => `${day} févr. ${year};4,5;5,5`)}`],
    ['windows-1250', `Data;Otwarcie;Zamknięcie\n${plain}`],
    ['windows-1251', `Дата;Открытие;Закрытие\n${plain}`],
    ['windows-1253', `Ημερομηνία;Άνοιγμα;Κλείσιμο\n${plain}`],
    ['shift_jis', `日付;始値;終値\n${plain}`],
    ['gbk', `日期;开盘;收盘\n${plain}`],
    ['big5', `日期;開盤價;收盤價\n${plain}`],
    ['euc-kr', `일자;시가;종가\n${plain}`],
  ])('in %s is read without being told so (%#)', async (encoding, text) => {
    expect(await readOne(encode(text, encoding))).toMatchObject({
      dates: expect.arrayContaining(['2000-02-10']),
      open: Array(300).fill(4.5),
      close: Array(300).fill(5.5),
    });
  });

  test.each([
    ['names', 'windows-1251', 'Date,Сбер\n2024-01-02,5\n'],
    ['dates', 'windows-874', `Date;Open;Close\n${rows((day, year) => `${day} ก.พ. ${year};4,5;5,5`)}`],
  ])('is refused if its %s do not bear out the code page that was guessed', async (_, encoding, text) => {
    await expect(readOne(encode(text, encoding))).rejects.toMatchObject(refusal(/not Unicode/, 'encoding'));
  });

  test('takes its code page from encoding', async () => {
    const file = encode('Date,Сбер\n2024-01-02,5\n', 'windows-1251');
    expect((await readOne(file, { encoding: 'cp1251' })).symbol).toBe('Сбер');
    await expect(readOne(file, { encoding: 'klingon' })).rejects.toMatchObject(
      refusal(/klingon/, 'encoding'),
    );
  });
});

describe('workbooks', () => {
  test.each([false, true])('give the dates they show (1904 system: %s)', async (from1904) => {
    expect(await readOne(workbook({ Prices: ROWS }, { from1904 }))).toMatchObject(SERIES);
  });

  test('are read from the sheet with the prices, or the one asked for', async () => {
    const file = workbook({ Notes: [['Version', 2]], A: ROWS, B: [ROWS[0], [45_293, 7]] });
    const series = await readOne(file);
    expect(series).toMatchObject(SERIES);
    expect(series.notes[0]).toMatch(/"A" is read/);
    expect(await readOne(file, { sheet: 'b' })).toMatchObject({ dates: ['2024-01-02'], close: [7] });
    await expect(readOne(file, { sheet: 'C' })).rejects.toMatchObject(refusal(/"A" and "B"/, 'sheet'));
  });
});

describe('compressed files', () => {
  const limits = { maxBytes: 2 ** 20 };
  const zeros = new Uint8Array(2 ** 21);

  test.each([
    ['gzip', gzipSync(CSV)],
    ['zip', zipSync({ 'readme.txt': bytes('Prices of 2024'), 'prices.csv': bytes(CSV) })],
    ['a gzipped workbook', gzipSync(workbook({ Prices: ROWS }))],
  ])('%s is read', async (_, file) => {
    expect(await readOne(file)).toMatchObject(SERIES);
  });

  test.each([
    ['gzip', gzipSync(zeros)],
    ['gzip in several members', Buffer.concat(Array(4).fill(gzipSync(zeros.subarray(0, 2 ** 19))))],
    ['xlsx', zipSync({ 'xl/workbook.xml': zeros })],
  ])('%s past the limit is refused', async (_, file) => {
    await expect(describeFile(file, {}, limits)).rejects.toMatchObject(refusal(/limit of 1 MiB/));
  });

  test.each([
    ['\n', 21e6, /20,000,000 lines/],
    ['[', 7e6, /6,000,000 records/],
  ])('%j repeated within the limit is refused unparsed', async (byte, length, cause) => {
    await expect(describeFile(gzipSync(Buffer.alloc(length, byte)))).rejects.toMatchObject(refusal(cause));
  });

  test('an archive that understates its size is refused', async () => {
    const file = Buffer.from(zipSync({ 'xl/workbook.xml': zeros }));
    file.writeUInt32LE(100, file.indexOf('PK\x01\x02') + 24);
    await expect(describeFile(file, {}, limits)).rejects.toMatchObject(refusal(/damaged/));
  });
});

test.each([
  ['', /empty/],
  ['Date,Close\n', /no rows of data/],
  ['<!DOCTYPE html><p>Sign in', /web page/],
  ['{"Note": "Rate limit reached"}', /no table.*Rate limit/],
  ['[{"close": 5}, {"clo', /not valid JSON/],
  ['{"2024-01-02": 5, "2024-01-02": 6}', /2024-01-02 is a duplicate/],
  ['{"t": [1, 2, 3], "c": [5, 6]}', /differ in length/],
  [`${CSV}2024-01-04,"7\n2024-01-05,8\n`, /line 4 is never closed/],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /\.xls/],
  [gzipSync(CSV).subarray(0, 20), /cut short/],
  [workbook({ Prices: ROWS }).subarray(0, 200), /cut short/],
])('a file that is no table is refused with the cause (%#)', async (file, cause) => {
  await expect(describeFile(file)).rejects.toMatchObject(refusal(cause));
});
