import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinChecksums } from './join-checksums.ts';

test('gives the CRC-32 of two pieces end to end', () => {
  const piece = fc.uint8Array({ maxLength: 5000, size: 'max' });
  fc.assert(
    fc.property(piece, piece, (a, b) => {
      expect(joinChecksums(crc32(a), crc32(b), b.length)).toBe(crc32(Buffer.concat([a, b])));
    }),
  );
});
