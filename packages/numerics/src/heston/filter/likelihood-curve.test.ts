import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../methods/random/random.ts';
import { intervalDrop, intervalOf, peakOf } from './likelihood-curve.ts';

const curveOf = (steps, at) =>
  Array.from({ length: steps + 1 }, (_, i) => -1 + (2 * i) / steps).map((rho) => ({
    rho,
    logLikelihood: at(rho),
  }));
const normal = (centre, error) => (rho) => 2000 - ((rho - centre) / error) ** 2 / 2;

it('reads centre ± 1.96 standard errors off a parabola, however coarse the curve', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      between(-0.5, 0.5),
      between(0.01, 0.2),
      fc.integer({ min: 5, max: 99 }),
      (centre, error, steps) => {
        const curve = curveOf(steps, normal(centre, error));
        expect(peakOf(curve, 1).rho).toBeCloseTo(centre, 8);
        expect(intervalOf(curve, intervalDrop(0))).toEqual({
          low: expect.closeTo(centre - 1.959964 * error, 5),
          high: expect.closeTo(centre + 1.959964 * error, 5),
        });
      },
    ),
  );
});

it('averages the noise out of a fine curve', () => {
  const random = new Random(1);
  const curve = curveOf(2000, (rho) => normal(0.3, 0.2)(rho) + 0.2 * random.normal());
  expect(peakOf(curve, 1).rho).toBeCloseTo(0.3, 2);
});

it('stops at the ends of a curve that does not fall', () => {
  expect(peakOf(curveOf(10, normal(-2, 1)), 1).rho).toBe(-1);
  expect(
    intervalOf(
      curveOf(10, () => 5),
      2,
    ),
  ).toEqual({ low: -1, high: 1 });
});

it.each([0.3, 1, 3])('keeps 95% coverage under a noise of %d', (noise) => {
  const random = new Random(noise);
  const falls = Array.from(
    { length: 20_000 },
    () => random.normal() ** 2 / 2 + Math.SQRT2 * noise * random.normal(),
  );
  const covered = falls.filter((fall) => fall < intervalDrop(noise)).length / falls.length;
  expect(Math.abs(covered - 0.95)).toBeLessThan(0.01);
});
