import { describe, expect, it } from 'vitest';
import { expectation, generatorMatrix, monomials } from './generator.ts';

const scalar = (...coefficients) => coefficients.map((coefficient, power) => [coefficient, [power]]);

describe('generatorMatrix', () => {
  it('has n(n − 1)a/2, n(b + (n − 1)α/2) and n(β + (n − 1)A/2) in column n of a scalar diffusion', () => {
    const b = 2;
    const beta = 3;
    const a = 5;
    const alpha = 7;
    const A = 11;
    const generator = generatorMatrix({ drift: [scalar(b, beta)], covariance: [[scalar(a, alpha, A)]] }, 3);
    expect(generator.to2DArray()).toEqual([
      [0, b, a, 0],
      [0, beta, 2 * b + alpha, 3 * a],
      [0, 0, 2 * beta + A, 3 * b + 3 * alpha],
      [0, 0, 0, 3 * beta + 3 * A],
    ]);
  });

  it('has a row for each monomial', () => {
    expect([monomials(2, 10).length, monomials(4, 3).length]).toEqual([66, 35]);
  });

  it('refuses a diffusion that is not polynomial', () => {
    expect(() => generatorMatrix({ drift: [scalar(0, 0, 1)], covariance: [[scalar(1)]] }, 2)).toThrow(
      'degree at most 1',
    );
  });
});

describe('expectation', () => {
  it('has the mixed moments of three correlated geometric Brownian motions', () => {
    const drifts = [0.1, -0.2, 0.05];
    const covariances = [
      [0.04, 0.01, -0.02],
      [0.01, 0.09, 0.03],
      [-0.02, 0.03, 0.16],
    ];
    const powersOf = (...indices) => [0, 1, 2].map((i) => indices.filter((index) => index === i).length);
    const expected = expectation(
      {
        drift: drifts.map((drift, i) => [[drift, powersOf(i)]]),
        covariance: covariances.map((row, i) => row.map((entry, j) => [[entry, powersOf(i, j)]])),
      },
      { start: [1, 2, 3], time: 2, degree: 4 },
    );
    // E[X₁²X₂X₃] grows at 2μ₁ + μ₂ + μ₃ + Σ₁₁ + 2Σ₁₂ + 2Σ₁₃ + Σ₂₃.
    expect(expected([[1, [2, 1, 1]]])).toBeCloseTo(6 * Math.exp(2 * (0.05 + 0.04 + 0.02 - 0.04 + 0.03)), 12);
    expect(() => expected([[1, [5, 0, 0]]])).toThrow('up to degree 4');
  });

  it('handles coordinates that drive each other: a noisy rotation gains 2t of squared radius', () => {
    const one = [[1, [0, 0]]];
    const expected = expectation(
      {
        drift: [[[-1, [0, 1]]], [[1, [1, 0]]]],
        covariance: [
          [one, []],
          [[], one],
        ],
      },
      { start: [1, 0], time: 3, degree: 2 },
    );
    expect(expected([[1, [0, 1]]])).toBeCloseTo(Math.sin(3), 13);
    expect(
      expected([
        [1, [2, 0]],
        [1, [0, 2]],
      ]),
    ).toBeCloseTo(7, 13);
  });
});
