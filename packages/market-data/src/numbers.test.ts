import { parseNumber } from '@calfarm/tables';
import { expect, test } from 'vitest';
import { lines, readOne, refusal } from '../test/files.ts';

const closesOf = async (fields, options?) =>
  (await readOne(lines('Date;Close', ...fields.map((field, i) => `2024-01-1${i};${field}`)), options)).close;

test.each([
  ['1,234.5', 1234.5],
  ['1.234.567', 1234567],
  ['1 234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['12,34,567.5', 1234567.5],
  ['-$37.63', -37.63],
  ['($37.63)', -37.63],
  ['−37,63 €', -37.63],
  ['37.63-', -37.63],
  ['USD 12.5', 12.5],
  ['12,5 zł', 12.5],
  ['１２．５', 12.5],
  ['1,5E+03', 1500],
  ['4.1%', 0.041],
  ['.5', 0.5],
])('%s is %d', (text, value) => {
  expect(parseNumber(text)?.value).toBe(value);
});

test.each(['0x10', '1.2.3', '1,2,3', '12 34', '1e999', 'Infinity', '0.36K', 'about 5', '5-6', '.'])(
  '%s is no number',
  (text) => {
    expect(parseNumber(text)).toBeNull();
  },
);

test('any cell of a column settles its decimal mark', async () => {
  expect(await closesOf(['1.234', '1.300', '1.250,5'])).toEqual([1234, 1300, 1250.5]);
  expect(await closesOf(['1,234', '1,300', '1,25'])).toEqual([1.234, 1.3, 1.25]);
  expect(await closesOf(['987', '1,002'])).toEqual([987, 1002]);
});

test('so does another column', async () => {
  expect((await readOne('Date,Close,Volume\n2024-01-02,"71,200","1,200,300"\n')).close).toEqual([71200]);
});

test('1,234 throughout is refused until decimal settles it', async () => {
  await expect(closesOf(['1,234', '1,300'])).rejects.toMatchObject(refusal(/1.3 or 1300/, 'decimal'));
  expect(await closesOf(['1,234', '1,300'], { decimal: ',' })).toEqual([1.234, 1.3]);
  expect(await closesOf(['1,234', '1,300'], { decimal: '.' })).toEqual([1234, 1300]);
});

test('a column with both decimal marks is refused', async () => {
  await expect(closesOf(['1.5', '1,6'])).rejects.toMatchObject(refusal(/mixes/, 'decimal'));
});

test('a lone column keeps its decimal commas', async () => {
  expect((await readOne('Kurs\n100,5\n101,25\n')).close).toEqual([100.5, 101.25]);
});

test('prices that may be in 32nds are refused until decimal settles it', async () => {
  const ticks = ["110'160", "110'315"];
  await expect(closesOf(ticks)).rejects.toMatchObject(refusal(/32nds/, 'decimal'));
  expect(await closesOf(ticks, { decimal: '.' })).toEqual([110160, 110315]);
  expect(await closesOf(["110'160", "110'480"])).toEqual([110160, 110480]);
});
