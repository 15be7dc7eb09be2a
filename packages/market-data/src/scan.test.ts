import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, lines, readAll, readOne } from '../test/files.ts';
import { readPrices } from './read.ts';

test('the kernel reads a number to the same bit as Number does', async () => {
  const pointed = ([digits, at]) => `${String(digits).slice(0, at)}.${String(digits).slice(at)}`;
  const digits = fc.oneof(fc.bigInt(10n ** 15n, 10n ** 20n), fc.bigInt(10n ** 15n, 10n ** 17n));
  const random = fc.sample(fc.tuple(digits, fc.integer({ min: 1, max: 12 })), 20_000).map(pointed);
  // Halfway between two doubles, and a last digit either side of it.
  const ties = [
    '9007199254740993',
    '4503599627370496.5',
    '4503599627370497.5',
    '1125899906842624.125',
    '1125899906842624.126',
    '1125899906842624.374',
  ];
  const texts = [...random, ...ties, '-0.1', '9999999999999999999', '0.000000000000000001', '1.5'];
  const [{ close }] = await readPrices(bytes(['Close', ...texts, ''].join('\n')));
  expect(texts.filter((text, i) => close[i] !== Number(text))).toEqual([]);
});

test('the kernel and the reader of single lines agree on any mix of fields', async () => {
  const date = fc
    .tuple(
      fc.date({ min: new Date('1890-01-01'), max: new Date('2090-01-01'), noInvalidDate: true }),
      fc.constantFrom(10, 10, 16, 19, 23),
      fc.constantFrom('', '', 'Z', '+05:30', '-04:00'),
    )
    .map(([time, length, zone]) => time.toISOString().slice(0, length) + (length > 10 ? zone : ''));
  const oddDate = fc.constantFrom(
    '2024-02-29',
    '2023-02-29',
    '2024/03/01',
    '',
    'Date',
    '20240105',
    '13 Jan 2024',
  );
  const price = fc.constantFrom(
    '1.5',
    '12',
    '1.234',
    ' 7.25 ',
    '"8.5"',
    '"1,234.5"',
    '',
    'null',
    '-3',
    '$4.5',
    '1e2',
  );
  const symbol = fc.constantFrom('A', 'A', '"A"', 'a', 'Bé', '', '\u00a0', '007', '"C,""D"');
  const row = fc.tuple(
    fc.oneof({ arbitrary: date, weight: 30 }, { arbitrary: oddDate, weight: 1 }),
    symbol,
    price,
    price,
  );
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 60, maxLength: 90 }),
    fc.constantFrom('\n', '\r\n', '\r'),
    async (rows, end) => {
      const text = ['Date,Symbol,Open,Close', ...rows, ''].join(end);
      // UTF-16 never goes through the kernel.
      const [fast, slow] = await Promise.all(
        [text, Buffer.from(text, 'utf16le')].map((file) => readAll(file).catch(String)),
      );
      expect(fast).toEqual(slow);
    },
  );
  await fc.assert(property, { numRuns: 40 });
});

test('a file of several windows keeps its rows and their lines', async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => `${1e9 + 60 * i},${i + 1},${'x'.repeat(70)}\r`);
  rows[29_000] = `${1e9 + 60 * 29_000},oops,\r`;
  const { close, warnings } = await readOne(lines('Time,Close,Remark\r', ...rows));
  expect([close.length, close.at(-1)]).toEqual([29_999, 30_000]);
  expect(warnings).toContainEqual(expect.stringMatching(/cannot be read \(line 29002\)/));
});
