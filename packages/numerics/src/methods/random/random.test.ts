import { describe, expect, it } from 'vitest';
import { Random } from './random.ts';

const draw = (count, next) => Array.from({ length: count }, next);
const moment = (values, power) => values.reduce((sum, value) => sum + value ** power, 0) / values.length;

describe('Random', () => {
  it('repeats for the same keys and differs for others', () => {
    const first = (...keys) => new Random(...keys).uniform();
    expect(first(1, 'restart', 2)).toBe(first(1, 'restart', 2));
    expect(new Set([first(1, 23), first(12, 3), first(1, 2, 3), first('1', 23)]).size).toBe(4);
  });

  it('has the moments of a uniform law', () => {
    const random = new Random(1);
    const values = draw(200_000, () => random.uniform());
    expect(moment(values, 1)).toBeCloseTo(1 / 2, 2);
    expect(moment(values, 2)).toBeCloseTo(1 / 3, 2);
  });

  it('has the moments of a normal law', () => {
    const random = new Random(2);
    const values = draw(400_000, () => random.normal());
    expect(moment(values, 1)).toBeCloseTo(0, 2);
    expect(moment(values, 2)).toBeCloseTo(1, 2);
    expect(moment(values, 4)).toBeCloseTo(3, 1);
  });
});
