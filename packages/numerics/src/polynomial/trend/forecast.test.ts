import { expect, it } from 'vitest';
import { Random } from '../../methods/random/random.ts';
import { dieboldMariano } from './forecast.ts';

function overlappingErrors(random, horizon) {
  const shocks = new Float64Array(500 + horizon).map(() => random.normal());
  return new Float64Array(500).map((_, t) => shocks.subarray(t, t + horizon).reduce((a, b) => a + b));
}

it.each([1, 10])('rarely prefers one of two equal forecasters at horizon %i', (horizon) => {
  const random = new Random(horizon);
  const statistics = Array.from({ length: 400 }, () =>
    dieboldMariano(overlappingErrors(random, horizon), overlappingErrors(random, horizon), horizon),
  );
  // 5% of 400 is 20, with a standard deviation of 4.4.
  const claims = statistics.filter((statistic) => statistic > 1.645).length;
  expect(claims).toBeGreaterThan(7);
  expect(claims).toBeLessThan(34);
});

it('prefers smaller errors, and has no answer for equal ones', () => {
  const errors = overlappingErrors(new Random(3), 1);
  expect(
    dieboldMariano(
      errors.map((error) => error / 2),
      errors,
      1,
    ),
  ).toBeGreaterThan(5);
  expect(dieboldMariano(errors, errors, 1)).toBeNull();
});
