import { describe, expect, it } from 'vitest';
import { Random } from '../methods/random/random.ts';
import { shapeAt } from './curve.ts';
import { PriceSteps } from './price-steps.ts';

/** Prices that stay within about 40% of 100, with steps of a few percent. */
function prices(count) {
  const random = new Random(count);
  let level = 0;
  return Float64Array.from(
    { length: count },
    (_, i) => 100 * Math.exp(i && (level = 0.95 * level + 0.03 * random.normal())),
  );
}

/** The thesis's transform: the real part of a complex arctangent, or its own form for one root. */
function transform({ q, s }, u) {
  const discriminant = 2 * s - q * q;
  if (discriminant === 0) return q === 0 ? u : -4 / (q * (2 + q * u));
  const root = Math.sqrt(Math.abs(discriminant));
  const z = (q + s * u) / root;
  if (s === 0) return Math.log1p(q * u) / q;
  return discriminant > 0 ? (2 * Math.atan(z)) / root : Math.log(Math.abs((1 - z) / (1 + z))) / root;
}

const worstGap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe('PriceSteps', () => {
  it.each([
    ['complex roots', -0.5, 2.5],
    ['two roots below the prices', 1.5, 1],
    ['a root on each side', 0, -2],
    ['a single root', 2, 2],
    ['Black-Scholes', 1, 0],
    ['a constant volatility', 0, 0],
    ['a well so narrow that steps jump it', -80, 3500],
  ])('has the increments of the arctangent form for %s', (_, q, s) => {
    const steps = PriceSteps.of(prices(4200));
    const expected = steps.to.map((b, i) => transform({ q, s }, b) - transform({ q, s }, steps.from[i]));
    expect(worstGap(steps.increments({ q, s }), expected)).toBeLessThan(5e-15);
  });

  it('takes the exact form for large steps between real roots', () => {
    const increments = PriceSteps.of(Float64Array.of(1, 3, 0.5, 0.5)).increments({ q: 1, s: 0 });
    expect(worstGap(increments, [Math.log(3), -Math.log(6), 0])).toBeLessThan(1e-15);
  });

  it.each([
    ['s = q²/2', 1.5, 1.125],
    ['s = 0', 0.7, 0],
  ])('is smooth across %s', (_, q, s) => {
    const steps = PriceSteps.of(prices(200));
    const at = (shift) => steps.increments({ q, s: s + shift });
    const centre = at(0);
    const wide = at(1e-6);
    for (const shift of [-1e-6, -1e-9, -1e-13, 1e-13, 1e-9]) {
      const onLine = centre.map((d, i) => d + ((wide[i] - d) * shift) / 1e-6);
      expect(worstGap(at(shift), onLine)).toBeLessThan(1e-14);
    }
  });

  it.each([2, 9, 506, 2049, 2050, 5000])('has both criteria as they are defined, on %d prices', (count) => {
    const steps = PriceSteps.of(prices(count));
    const n = steps.count;
    const sum = (values) => values.reduce((a, b) => a + b, 0);
    for (const shape of [
      { q: 0.4, s: 3 },
      { q: -80, s: 3500 },
    ]) {
      const squares = steps.increments(shape).map((d) => d * d);
      const logShape = sum(steps.to.map((u) => Math.log(shapeAt(shape, u)))) / n;
      expect(steps.likelihood(shape).variance).toBeCloseTo(sum(squares), 12);
      expect(steps.likelihood(shape).loss).toBeCloseTo(
        0.5 * Math.log((2 * Math.PI * sum(squares)) / n) + 0.5 + logShape,
        12,
      );

      let total = 0;
      const totals = squares.map((square) => (total += square));
      const lambda = sum(totals.map((c, i) => (c * (i + 1)) / n)) / sum(totals.map((c) => c * c));
      const error = Math.sqrt(sum(totals.map((c, i) => (lambda * c - (i + 1) / n) ** 2)) / n);
      expect(steps.variation(shape).variance * lambda).toBeCloseTo(1, 12);
      expect(steps.variation(shape).loss).toBeCloseTo(error, 12);
    }
  });
});
