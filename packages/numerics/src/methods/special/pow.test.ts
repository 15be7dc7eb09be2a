import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pow } from './pow.ts';

const isFdlibm = parseInt(process.versions.node) <= 22 && process.arch === 'x64';
const between = (min, max) => fc.nat().map((n) => min + ((max - min) * n) / 2 ** 31);

it('has the bits of ** up to Node 22, and is within two ulps of it later', () => {
  const pairs = fc.oneof(
    fc.tuple(between(0, 10), between(-10, 10)),
    fc.tuple(between(-4, 4), fc.integer({ min: -30, max: 30 })),
    fc.tuple(between(1 - 1e-8, 1 + 1e-8), between(-1e10, 1e10)),
    fc.tuple(fc.double(), between(-1.5, 1.5)),
    fc.tuple(fc.double(), fc.double()),
  );
  const agrees = ([x, y]) =>
    Object.is(pow(x, y), x ** y) ||
    (!isFdlibm && Math.abs(pow(x, y) - x ** y) <= 2 * Number.EPSILON * Math.abs(x ** y) + Number.MIN_VALUE);
  fc.assert(fc.property(pairs, agrees), { numRuns: 5000 });
});

it('keeps the last bit that stored results have, where Node 24 rounds better', () => {
  expect(pow(10, -4)).toBe(0.00009999999999999999);
});

it('is exact for every power of 2', () => {
  for (let n = -1074, power = Number.MIN_VALUE; n <= 1024; n++, power *= 2) expect(pow(2, n)).toBe(power);
});
