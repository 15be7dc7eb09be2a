import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { lines, readOne, refusal, workbook } from '../test/files.ts';
import { readSurface } from './index.ts';

const year = (year) => lines('Date,Close', `${year}-01-02,10.25`, `${year}-01-03,10.5`);
const zip = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level });

test.each([0, 6])('no changed bit of a zip at level %i changes a price', async (level) => {
  const sound = zip({ 'a.csv': year(2024), 'b.csv': year(2020) }, level);
  const { dates, close } = await readOne(sound);
  for (let at = 0; at < sound.length; at++) {
    const read = await readOne(sound.with(at, sound[at] ^ 1)).catch((error) => error);
    expect(read, `byte ${at}`).toMatchObject(
      read instanceof Error ? { name: 'DataError' } : { dates, close },
    );
  }
});

test('an archive of another method is not called damaged', async () => {
  const bytes = Buffer.from(zip({ 'a.csv': year(2024) }));
  bytes[bytes.indexOf('PK\x01\x02') + 10] = 12;
  await expect(readOne(bytes)).rejects.toMatchObject(refusal(/method other than Deflate/));
});

test("an archive's files and a workbook's sheets of one history are joined", async () => {
  const rows = (text) =>
    text
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  const archive = zip({
    'SPY_2023.csv': year(2023),
    'SPY_2024.csv': year(2024),
    'notes.txt': 'From the exchange',
  });
  for (const file of [archive, workbook({ 2024: rows(year(2024)), 2023: rows(year(2023)) })]) {
    expect((await readOne(file)).dates).toEqual(['2023-01-02', '2023-01-03', '2024-01-02', '2024-01-03']);
    expect((await readOne(file, { sheet: 1 })).dates).toHaveLength(2);
  }
});

test('cells that are shown in percent are fractions, whatever their header says', async () => {
  const header = ['Maturity', 'Strike', 'Spot', 'Implied Vol (%)', 'Rate (%)', 'Dividend'];
  const rows = [90, 100, 110].map((strike) => [1, strike, 100, { percent: 0.207 }, { percent: 0.04 }, 0]);
  const { impliedVol, discount } = await readSurface(workbook({ Quotes: [header, ...rows] }));
  expect([...impliedVol]).toEqual([0.207, 0.207, 0.207]);
  expect(discount[0]).toBeCloseTo(Math.exp(-0.04), 12);
});
