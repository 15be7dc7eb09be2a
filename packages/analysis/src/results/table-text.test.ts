import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { tableText } from './table-text.ts';

const text = (columns) => Buffer.from(tableText(columns)).toString();

function expectAsJavaScript(numbers) {
  const values = Float64Array.from(numbers).filter(Number.isFinite);
  const written = text([{ values }]).split('\n');
  expect([...values].filter((value, i) => written[i] !== String(value))).toEqual([]);
}

const neighbours = (value) =>
  [-1n, 0n, 1n].map(
    (step) =>
      new Float64Array(
        BigInt64Array.of(new BigInt64Array(Float64Array.of(value).buffer)[0] + step).buffer,
      )[0],
  );

it('writes every power of two and of ten, and their neighbours, as JavaScript does', () => {
  const twos = Array.from({ length: 2098 }, (_, i) => 2 ** (i - 1074));
  const tens = Array.from({ length: 632 }, (_, i) => Number(`1e${i - 323}`));
  expectAsJavaScript([...twos, ...tens, Number.MAX_VALUE, -0].flatMap(neighbours));
});

it('writes random bit patterns, short decimals and whole numbers as JavaScript does', () => {
  const random = seedrandom.alea('table text');
  expectAsJavaScript(new Float64Array(Int32Array.from({ length: 400_000 }, random.int32).buffer));
  const decimal = () => Number(`${random.int32() >> (32 * random())}e${Math.floor(60 * random()) - 30}`);
  expectAsJavaScript(Array.from({ length: 100_000 }, decimal));
  expectAsJavaScript(Array.from({ length: 100_000 }, (_, i) => (i % 2 ? i : random.double() - 0.5)));
});

it('joins numbers, repeats, gaps and texts into lines', () => {
  const number = fc.oneof(
    fc.constantFrom(NaN, 0, 0.1, -1.2345678901234567e-6),
    fc.double({ noDefaultInfinity: true }),
  );
  const rows = fc.array(fc.tuple(fc.nat(1), number, number, fc.nat(2)), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(rows, fc.string({ unit: 'grapheme' }), (table, label) => {
      const texts = [[label, 'b'], undefined, undefined, ['', 'é', label]];
      const field = (value, i) => texts[i]?.[value] ?? (Number.isNaN(value) ? '' : String(value));
      const columns = texts.map((each, i) => ({
        values: Float64Array.from(table, (row) => row[i]),
        texts: each,
      }));
      expect(text(columns)).toBe(table.map((row) => `${row.map(field).join()}\n`).join(''));
    }),
  );
});
