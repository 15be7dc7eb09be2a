import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scalarPresets, scalarShape } from './scalar.ts';

const logUniform = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((i) => low * (high / low) ** (i / 1000));
const cases = fc.record({
  kappa: logUniform(1e-3, 100),
  theta: logUniform(0.01, 1000),
  sigma: logUniform(1e-4, 3),
  x0: logUniform(0.01, 1e6),
  time: logUniform(1e-4, 100),
});

function expectShape(shape, exact) {
  Object.values(shape).forEach((value, i) => {
    // Moment ratios are exact to a share of 1, and the mean and variance to a share of themselves.
    expect(Math.abs(value - exact[i])).toBeLessThanOrEqual(1e-11 * (Math.abs(exact[i]) + (i < 2 ? 0 : 1)));
  });
}

describe('scalarShape against closed forms', () => {
  it('brownian is normal with the variance t', () => {
    expectShape(scalarShape(scalarPresets.brownian(), 1e6, 2.5), [1e6, 2.5, 0, 0]);
  });

  it('ou is normal', () => {
    fc.assert(
      fc.property(cases, ({ x0, time, ...p }) => {
        const mean = x0 * Math.exp(-p.kappa * time) - p.theta * Math.expm1(-p.kappa * time);
        const variance = (-(p.sigma ** 2) * Math.expm1(-2 * p.kappa * time)) / (2 * p.kappa);
        expectShape(scalarShape(scalarPresets.ou(p), x0, time), [mean, variance, 0, 0]);
      }),
    );
  });

  it('square-root is a scaled noncentral chi-square, with or without the Feller condition', () => {
    fc.assert(
      fc.property(cases, ({ x0, time, ...p }) => {
        const scale = (-(p.sigma ** 2) * Math.expm1(-p.kappa * time)) / (4 * p.kappa);
        const freedom = (4 * p.kappa * p.theta) / p.sigma ** 2;
        const shift = (x0 * Math.exp(-p.kappa * time)) / scale;
        const [k1, k2, k3, k4] = [1, 2, 8, 48].map((factor, i) => factor * (freedom + (i + 1) * shift));
        expectShape(scalarShape(scalarPresets['square-root'](p), x0, time), [
          scale * k1,
          scale ** 2 * k2,
          k3 / k2 ** 1.5,
          k4 / k2 ** 2,
        ]);
      }),
    );
  });

  it('garch is lognormal when θ = 0', () => {
    const w = Math.exp(0.5 ** 2 * 3);
    const mean = 2 * Math.exp(-0.7 * 3);
    expectShape(scalarShape(scalarPresets.garch({ kappa: 0.7, theta: 0, sigma: 0.5 }), 2, 3), [
      mean,
      mean ** 2 * (w - 1),
      (w + 2) * Math.sqrt(w - 1),
      w ** 4 + 2 * w ** 3 + 3 * w ** 2 - 6,
    ]);
  });

  it('garch settles to an inverse gamma law of shape 1 + 2κ/σ²', () => {
    const a = 17;
    expectShape(scalarShape(scalarPresets.garch({ kappa: 2, theta: 0.3, sigma: 0.5 }), 1, 50), [
      0.3,
      0.09 / (a - 2),
      (4 * Math.sqrt(a - 2)) / (a - 3),
      (30 * a - 66) / ((a - 3) * (a - 4)),
    ]);
  });

  it('jacobi settles to a beta law of shapes 2κθ/σ² and 2κ(1 − θ)/σ²', () => {
    const a = 4.8;
    const b = 11.2;
    const n = 16;
    expectShape(scalarShape(scalarPresets.jacobi({ kappa: 2, theta: 0.3, sigma: 0.5 }), 0.9, 50), [
      0.3,
      (a * b) / (n * n * (n + 1)),
      (2 * (b - a) * Math.sqrt(n + 1)) / ((n + 2) * Math.sqrt(a * b)),
      (6 * ((a - b) ** 2 * (n + 1) - a * b * (n + 2))) / (a * b * (n + 2) * (n + 3)),
    ]);
  });

  it('jacobi without drift loses E[X(1 − X)] at the rate σ²', () => {
    const { variance } = scalarShape(scalarPresets.jacobi({ kappa: 0, theta: 0.5, sigma: 0.5 }), 0.2, 3);
    expect(variance).toBeCloseTo(-0.16 * Math.expm1(-0.75), 15);
  });
});

describe('scalarShape at its limits', () => {
  it('has no ratios without variance', () => {
    const certain = { mean: 1, variance: 0, skewness: null, excessKurtosis: null };
    expect(scalarShape(scalarPresets.brownian(), 1, 0)).toEqual(certain);
    expect(scalarShape(scalarPresets.jacobi({ kappa: 0, theta: 0.5, sigma: 0.3 }), 1, 2)).toEqual(certain);
    expect(scalarShape(scalarPresets.jacobi({ kappa: 1.3, theta: 1, sigma: 0.3 }), 1, 2)).toEqual(certain);
  });

  it('keeps the digits of a jacobi process that is drawn to 1, as of its mirror image drawn to 0', () => {
    const [low, high] = [0, 1].map((theta) =>
      scalarShape(scalarPresets.jacobi({ kappa: 2, theta, sigma: 0.5 }), 0.5, 30),
    );
    expect(low.variance).toBeLessThan(1e-26);
    expectShape(high, [1, low.variance, -low.skewness, low.excessKurtosis]);
  });

  it('is null where a moment overflows or underflows', () => {
    expect(scalarShape(scalarPresets.ou({ kappa: 1, theta: 1, sigma: 1e-80 }), 1, 1)).toBeNull();
    expect(scalarShape(scalarPresets.garch({ kappa: 1, theta: 1, sigma: 5 }), 1, 30)).toBeNull();
    expect(scalarShape(scalarPresets.ou({ kappa: 1, theta: 1, sigma: 1e200 }), 1, 1)).toBeNull();
  });
});
