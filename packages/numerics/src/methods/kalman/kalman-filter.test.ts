import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { predict, update } from './kalman-filter.ts';

const scalar = (value) => new Matrix([[value]]);

describe('the Kalman filter', () => {
  it('settles on the golden ratio for a unit random walk seen through unit noise', () => {
    // The Riccati equation is P = (P + 1)/(P + 2), whose positive root is (√5 − 1)/2.
    const unit = { matrix: scalar(1), noise: scalar(1) };
    let belief = { mean: scalar(0), covariance: scalar(100) };
    for (let step = 0; step < 40; step++) belief = update(predict(belief, unit), unit, scalar(3));
    expect(belief.covariance.get(0, 0)).toBeCloseTo((Math.sqrt(5) - 1) / 2, 14);
    expect(belief.mean.get(0, 0)).toBeCloseTo(3, 14);
  });

  it('is least squares for a steady motion whose position alone is seen', () => {
    const positions = [1.2, 2.9, 5.3, 6.8, 9.1];
    const motion = {
      matrix: new Matrix([
        [1, 1],
        [0, 1],
      ]),
      noise: Matrix.zeros(2, 2),
    };
    const sensor = { matrix: new Matrix([[1, 0]]), noise: scalar(0.25) };
    let belief = { mean: Matrix.zeros(2, 1), covariance: Matrix.eye(2).mul(1e9) };
    for (const position of positions) belief = update(predict(belief, motion), sensor, scalar(position));

    const design = new Matrix(positions.map((_, i) => [1, i - 4]));
    const spread = inverse(design.transpose().mmul(design));
    const line = spread.mmul(design.transpose()).mmul(Matrix.columnVector(positions));
    // The wide prior and its rounding leave about 1e-7.
    expect(Matrix.sub(belief.mean, line).abs().max()).toBeLessThan(1e-6);
    expect(Matrix.sub(belief.covariance, spread.mul(0.25)).abs().max()).toBeLessThan(1e-6);
  });
});
