import fc from 'fast-check';
import { expect, test } from 'vitest';
import { samplePositions } from './arrays.ts';

test('gives positions in order, and all of them where it may', () => {
  fc.assert(
    fc.property(fc.nat(3000), fc.nat(600), (length, most) => {
      const positions = samplePositions(length, most);
      expect(positions).toHaveLength(Math.min(length, most));
      expect(positions.every((at, i) => at >= (positions[i - 1] ?? 0) && at < length)).toBe(true);
      expect(samplePositions(length, length + most)).toEqual([...Array(length).keys()]);
    }),
  );
});

test.each([2, 3, 5, 7, 8, 13, 24])('meets each phase of a rhythm of %i rows about as often', (period) => {
  for (let length = 512; length < 40_000; length++) {
    const counts = Array(period).fill(0);
    for (const position of samplePositions(length, 512)) counts[position % period]++;
    if (Math.max(...counts) > 512 / period + 64) expect.fail(`${length} rows give ${counts}`);
  }
});
