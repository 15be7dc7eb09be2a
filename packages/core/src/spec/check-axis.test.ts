import { expect, it } from 'vitest';
import * as z from 'zod';
import { checkAxis } from './check-axis.ts';

const log = (from, to, count) => ({ from, to, count, scale: 'log' });

it('rounds a log axis of whole numbers and drops the repeats', () => {
  expect(checkAxis(log(1, 10, 8), z.int().optional(), 'n')).toEqual([1, 2, 3, 4, 5, 7, 10]);
  expect(checkAxis(log(2, 16, 4), z.int(), 'n')).toEqual(log(2, 16, 4));
  expect(checkAxis(log(1, 10, 8), z.number(), 'n')).toEqual(log(1, 10, 8));
  expect(() => checkAxis(log(1, 10, 8), z.int().min(2), 'n')).toThrow('n: must be at least 2, not 1');
  expect(() => checkAxis(log(1, 10, 1e9), z.int(), 'n')).toThrow('n.count: must be at most');
});
