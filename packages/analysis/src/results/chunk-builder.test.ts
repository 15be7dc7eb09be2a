import { expect, it } from 'vitest';
import { ChunkBuilder } from './chunk-builder.ts';

it.each([
  [undefined, 'an object such as { y: 1 }, not nothing'],
  [4, 'an object such as { y: 1 }, not 4'],
  [Promise.resolve({ y: 1 }), 'not a promise'],
  [{ Y: 1 }, 'the metric y is missing'],
  [{ y: '1.50' }, 'a number or null, not "1.50"'],
])('refuses the answer %o', (answer, message) => {
  expect(() => new ChunkBuilder(['y'], 1).set(0, answer)).toThrow(message);
});

it.each([-1, 2, 0.5])('keeps a run from writing to the position %d, which is not its own', (position) => {
  const output = new ChunkBuilder(['y'], 6).run(2, 2);
  expect(() => output.set(position, { y: 1 })).toThrow(`no position ${position}`);
  expect(() => output.fail(position, 'no')).toThrow(`no position ${position}`);
});
