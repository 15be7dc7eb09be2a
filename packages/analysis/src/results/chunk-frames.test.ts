import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameHead, readFrames } from './chunk-frames.ts';

const framed = (first, end, bytes) => Buffer.concat([frameHead({ first, end }, bytes.length), bytes]);

async function read(pieces, from) {
  const frames = [];
  for await (const frame of readFrames(pieces, from)) frames.push({ ...frame, bytes: [...frame.bytes] });
  return frames;
}

test('frames come back whole, wherever the stream is cut into pieces', async () => {
  const chunks = fc.array(fc.uint8Array({ minLength: 1, maxLength: 90 }));
  const property = fc.asyncProperty(chunks, fc.array(fc.nat(400)), async (all, places) => {
    const frames = all.map((bytes, i) => ({ first: 1e11 + 7 * i, end: 1e11 + 7 * i + 7, bytes: [...bytes] }));
    const stream = Buffer.concat(frames.map(({ first, end }, i) => framed(first, end, all[i])));
    const cuts = [0, ...places.sort((a, b) => a - b)];
    const pieces = cuts.map((start, i) => stream.subarray(start, cuts[i + 1]));
    expect(await read(pieces, 1e11)).toEqual(frames);
  });
  await fc.assert(property);
});

test.each([
  ['a gap', [framed(0, 2, Buffer.of(1)), framed(3, 4, Buffer.of(1))], 'results from cell 2 on'],
  ['a web page', [Buffer.from('<!doctype html><title>Sign in</title>')], 'results from cell 0 on'],
  ['half of a frame', [framed(0, 2, Buffer.of(1, 2)).subarray(0, -1)], 'break off'],
])('%s is refused', (_, pieces, message) => expect(read(pieces, 0)).rejects.toThrow(message));

test('a piece is freed once it is read, unless the next shares its buffer', async () => {
  const frame = (first) =>
    Buffer.concat([frameHead({ first, end: first + 1 }, 1e5), Buffer.alloc(1e5, first)]);
  const [own, both] = [frame(0), Buffer.concat([frame(1), frame(2)])];
  const lastBytes = [];
  for await (const { bytes } of readFrames([own, both.subarray(0, 9e4), both.subarray(9e4)], 0))
    lastBytes.push(bytes.at(-1));
  expect([lastBytes, own.length]).toEqual([[0, 1, 2], 0]);
});
