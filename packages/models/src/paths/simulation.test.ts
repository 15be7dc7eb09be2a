import {
  kurtosis,
  mean,
  normalCdf,
  Random,
  scalarPresets,
  scalarShape,
  skewness,
  variance,
} from '@calfarm/numerics';
import { expect, it } from 'vitest';
import { modelOf } from '../../test/support.ts';
import { Simulation } from './simulation.ts';

const PATHS = 20_000;

function endsOf(model, values, years, count = PATHS) {
  return new Simulation(model, count)
    .run(values, { rows: 2, step: years }, new Random('paths'))
    .map((path) => path[1]);
}

/** To four standard errors. */
function expectMoments(ends, exactMean, exactVariance) {
  expect(Math.abs(mean(ends) - exactMean)).toBeLessThan(4 * Math.sqrt(exactVariance / PATHS));
  expect(Math.abs(variance(ends) / exactVariance - 1)).toBeLessThan(
    4 * Math.sqrt((kurtosis(ends) - 1) / PATHS),
  );
}

it('draws normals, tails included', () => {
  // Only the first step has a volatility, so each end is one draw.
  const ends = endsOf(modelOf('dX = max(0, 1 - t*2^13)*2^7*sqrt(2)*dW'), { X0: 0 }, 2 ** -10, 100_000);
  for (const level of [-3.8, -2, -0.3, 0, 1, 3, 3.8]) {
    const expected = ends.length * normalCdf(-Math.abs(level));
    const found = ends.filter((end) => (level < 0 ? end < level : end > level)).length;
    expect(Math.abs(found - expected)).toBeLessThan(4 * Math.sqrt(expected));
  }
});

it.each([
  ['ou', '1'],
  ['square-root', 'sqrt(X)'],
  ['garch', 'X'],
  ['jacobi', 'sqrt(X*(1 - X))'],
])('gives the %s diffusion the exact moments of its generator', (preset, volatility) => {
  const values = { kappa: 3, theta: 0.4, sigma: 0.9 };
  const exact = scalarShape(scalarPresets[preset](values), 0.7, 0.5);
  const model = modelOf(`dX = kappa*(theta - X)*dt + sigma*${volatility}*dW`, values);
  const ends = endsOf(model, { ...values, X0: 0.7 }, 0.5);
  expectMoments(ends, exact.mean, exact.variance);
  expect(Math.abs(skewness(ends) - exact.skewness)).toBeLessThan(0.07 + 0.1 * exact.skewness);
});

it("gives merton's logarithm its exact moments, with several jumps in some steps", () => {
  const ends = endsOf(
    modelOf('merton'),
    { S0: 1, mu: 0.1, sigma: 0.2, jumpRate: 100, jumpMean: -0.01, jumpVol: 0.02 },
    1,
  );
  expectMoments(ends.map(Math.log), 0.08 - 1, 0.04 + 100 * 0.0005);
});

it('starts a hidden state from its long-run law', () => {
  const values = { kappa: 2, theta: 1, xi: 2.5 };
  // Over a short time X moves by v times that time.
  const ends = endsOf(
    modelOf('dX = 10^9*v*dt\ndv = kappa*(theta - v)*dt + xi*sqrt(v)*dW', values),
    { ...values, X0: 0 },
    1e-9,
  );
  expectMoments(ends, 1, 2.5 ** 2 / 4);
});
