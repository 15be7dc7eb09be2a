import { DataError } from '@calfarm/tables';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { describeFile, readAll, readOne, refusal } from '../test/files.ts';

// write.py there makes them.
const folder = new URL('../test/columnar/', import.meta.url);
const file = (name) => readFileSync(new URL(name, folder));
const named = (start) => readdirSync(folder).filter((name) => name.startsWith(start));

const rows = Array.from({ length: 40 }, (_, i) => i).filter((i) => i !== 5);
const dates = rows.map((i) => new Date(Date.UTC(2024, 0, 1 + i)).toISOString().slice(0, 10));
const close = rows.map((i) => 100 + i / 4);

test.each(named('daily'))('%s gives the days and prices that were written', async (name) => {
  const open = close.map((price) => price - 0.5);
  expect(await readOne(file(name))).toMatchObject({ dates, close, open, warnings: [] });
});

test.each(named('two'))('%s gives two symbols', async (name) => {
  expect(await readAll(file(name))).toMatchObject([
    { symbol: 'AAA', dates, close },
    { symbol: 'BBB', dates, close: close.map((price) => 2 * price) },
  ]);
});

test("times are on their zone's clock, and the hour that repeats is kept once", async () => {
  expect(await readOne(file('summer-time.parquet'))).toMatchObject({
    dates: ['2024-11-02T23:00:00', '2024-11-03', '2024-11-03T01:00:00', '2024-11-03T02:00:00'],
    close: [100, 100.25, 100.5, 101],
  });
});

test.each(named('midnights'))('%s gives the days of the market, not those of UTC', async (name) => {
  expect((await readOne(file(name))).dates).toEqual(dates.slice(0, 5));
});

test('a column of times of day joins the dates, in gzip too', async () => {
  const { dates } = await readOne(gzipSync(file('clock.parquet')));
  expect(dates).toEqual(['2024-01-02T09:30:00', '2024-01-02T09:31:00']);
});

describe('refuses', () => {
  test('a small file that unpacks past the limit', async () => {
    await expect(describeFile(file('repeats.parquet'), {}, { maxBytes: 2 ** 20 })).rejects.toMatchObject(
      refusal(/too large.*1 MiB/),
    );
  });

  test.each(['daily-snappy.parquet', 'daily-lz4.feather'])('%s cut short', async (name) => {
    await expect(readOne(file(name).subarray(0, 900))).rejects.toMatchObject(refusal(/damaged or cut short/));
  });

  test('a page whose checksum is wrong', async () => {
    const bytes = file('daily-pages.parquet');
    const flipped = Array.from({ length: 40 }, (_, i) =>
      readOne(bytes.with(40 + i, bytes[40 + i] ^ 1)).catch(String),
    );
    expect(await Promise.all(flipped)).toContainEqual(expect.stringMatching(/checksum/));
  });

  test('any damage with a DataError, unless it reads as finite numbers', async () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff)), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.asyncProperty(fc.constantFrom(...named('daily')), damage, async (name, changes) => {
      const bytes = file(name);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      const read = await readAll(bytes).catch((error) => error);
      if (Array.isArray(read))
        expect(read.flatMap((series) => series.close).every(Number.isFinite)).toBe(true);
      else expect(read).toBeInstanceOf(DataError);
    });
    await fc.assert(property, { numRuns: 200 });
  });
});
