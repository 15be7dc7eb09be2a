import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pack, unpack } from './pack.ts';

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constant(null), fc.boolean(), fc.string(), fc.double()),
    fc.oneof(fc.float64Array(), fc.uint8Array(), fc.int16Array()),
    fc.array(tie('data'), { maxLength: 4 }),
    fc.dictionary(fc.string(), tie('data'), { maxKeys: 4, noNullPrototype: true }),
    fc.array(fc.tuple(fc.double(), tie('data')), { maxLength: 3 }).map((entries) => new Map(entries)),
  ),
}));

it('gives back what was packed, however it is nested and aligned', () => {
  fc.assert(
    fc.property(data, fc.nat(8), (value, shift) => {
      const shifted = Buffer.concat([Buffer.alloc(shift), pack(value)]).subarray(shift);
      expect(unpack(shifted)).toEqual(value);
    }),
  );
});
