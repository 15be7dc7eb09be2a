import { Random } from '@calfarm/numerics';
import { describe, expect, test, vi } from 'vitest';
import { occName, plain, quotes, read, surfaceOf, table } from '../../test/chains.ts';
import { bytes, describeFile, lines, refusal } from '../../test/files.ts';
import { readSurfaces } from '../index.ts';
import { openMarketTable } from '../names/market-table.ts';
import { DEFAULT_LIMITS } from '../options.ts';
import { surfacesOf } from './history.ts';

const days = Array.from({ length: 12 }, (_, i) => `2024-01-${10 + i}`);
const chains = days.map((day, i) => quotes({ day, spot: 100 + 10 * i }));
const fileOf = (all) =>
  table('date,spot,contract,bid,ask', all, (q) => [q.day, q.spot, occName(q.root ?? 'XSP', q), q.mid, q.mid]);
const file = fileOf(chains.flat());
const datesOf = async (text, options?, limits?) =>
  (await readSurfaces(bytes(text), options, limits)).map(({ quoteDate }) => quoteDate);

test('each quote date gives the surface that it does alone, oldest first', async () => {
  const surfaces = await readSurfaces(bytes(fileOf(chains.toReversed().flat())));
  expect(surfaces.map(plain)).toMatchObject(
    chains.map((chain, i) => ({ ...surfaceOf(chain), quoteDate: days[i] })),
  );
  expect((await read(file, { quoteDate: days[3] })).price).toEqual(surfaces[3].price);
  expect(await describeFile(file)).toMatchObject({
    rows: 240,
    quotes: 10,
    quoteDate: days[0],
    quoteDates: days,
  });
});

test('from, to and quoteDate pick days', async () => {
  expect(await datesOf(file, { from: '2024-01-12', to: '2024-01-14' })).toEqual(days.slice(2, 5));
  expect(await datesOf(file, { quoteDate: '2024-01-15' })).toEqual(['2024-01-15']);
  await expect(datesOf(file, { quoteDate: '2024-02-01' })).rejects.toMatchObject(
    refusal(/and 8 more/, 'quoteDate'),
  );
  for (const text of [file, fileOf(chains[0])])
    await expect(datesOf(text, { from: 2025 })).rejects.toMatchObject(refusal(/has 2024-01-10/, 'from'));
});

test('a day without usable quotes is named, and does not stop the others', async () => {
  const spoilt = fileOf(chains.flat().map((q) => (q.day === days[1] ? { ...q, mid: 0 } : q)));
  const leaveOut = vi.fn();
  expect(await datesOf(spoilt, {}, { ...DEFAULT_LIMITS, leaveOut })).toEqual(days.toSpliced(1, 1));
  expect(leaveOut.mock.calls).toEqual([[days[1], expect.stringMatching(/zero or no bid/)]]);
  expect((await readSurfaces(bytes(spoilt)))[0].warnings).toEqual([
    expect.stringMatching(/Left out: 2024-01-11/),
  ]);
});

test('rows without a date are left out of a history, with a warning', async () => {
  const [first] = await readSurfaces(bytes(`${file},100,XSP240405C00105000,1,1\n`));
  expect(first.warnings).toEqual([expect.stringMatching(/want of a quote date: 1 quote/)]);
});

test('a holiday that repeats the day before is noted', async () => {
  const holiday = chains[0].map((q) => ({ ...q, day: days[1] }));
  const surfaces = await readSurfaces(
    bytes(fileOf([...chains[0], ...holiday, ...quotes({ day: days[2], volatility: 0.31 })])),
  );
  expect(surfaces.map(({ notes }) => /repeat those of 2024/.test(notes[0]))).toEqual([false, true, false]);
});

describe('a file too long to hold', () => {
  /** Its surfaces from little room, and the number of times that it was scanned. */
  async function readInLittleRoom(text, options = {}) {
    const whole = await openMarketTable(bytes(text), {}, DEFAULT_LIMITS);
    const scan = vi.fn(() => whole.rows());
    const surfaces = surfacesOf({ ...whole, scan }, options, DEFAULT_LIMITS, {
      batchRows: 15,
      flushRows: 30,
      mostRows: 100,
    });
    expect(surfaces.map(({ notes, ...rest }) => rest)).toEqual(
      (await readSurfaces(bytes(text), options)).map(({ notes, ...rest }) => rest),
    );
    return scan.mock.calls.length;
  }

  test('is read once if it is in order of dates, or of symbols and then dates', async () => {
    expect(await readInLittleRoom(file)).toBe(1);
    const two = fileOf([...chains.flat().map((q) => ({ ...q, root: 'NDX' })), ...chains.flat()]);
    expect(await readInLittleRoom(two, { symbol: 'XSP' })).toBe(1);
  });

  test('gives the same surfaces in any order, and for any choice of days', async () => {
    const random = new Random(1);
    const keys = [() => random.uniform(), (q) => Date.parse(q.expiry), (q) => q.strike / q.spot];
    for (const keyOf of keys) {
      const rows = chains.flat().map((q) => ({ ...q, key: keyOf(q) }));
      const text = fileOf(rows.sort((a, b) => a.key - b.key));
      expect(await readInLittleRoom(text)).toBeGreaterThan(1);
      await readInLittleRoom(text, { from: days[4] });
      expect(await readInLittleRoom(text, { quoteDate: days[7] })).toBe(1);
    }
  });

  test('takes its units from the last rows too', async () => {
    const rows = days.flatMap((day, i) =>
      Array.from({ length: 20 }, (_, k) => `${day},1,${90 + k},0.2,100,${i < 9 ? 0.05 : 2},0`),
    );
    expect(
      await readInLittleRoom(lines('date,maturity,strike,iv,spot,rate,dividend', ...rows)),
    ).toBeGreaterThan(1);
  });
});
