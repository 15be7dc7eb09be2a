import { Matrix, solve } from 'ml-matrix';

/** What is known of the state: a normal law. The mean is a column. */
export interface Belief {
  mean: Matrix;
  covariance: Matrix;
}

/** value = matrix · state + noise of the given covariance. It is (F, Q) for a step and (H, R) for an observation. */
export interface LinearModel {
  matrix: Matrix;
  noise: Matrix;
}

/** The law of F·x + noise: mean F·x, covariance F·P·Fᵀ + Q. */
export function predict({ mean, covariance }: Belief, { matrix, noise }: LinearModel): Belief {
  return {
    mean: matrix.mmul(mean),
    covariance: matrix.mmul(covariance).mmul(matrix.transpose()).add(noise),
  };
}

/** The Kalman filter's update on seeing a column of values. */
export function update(belief: Belief, sensor: LinearModel, observed: Matrix): Belief {
  const expected = predict(belief, sensor);
  // K = P·Hᵀ·S⁻¹, where P and S are symmetric.
  const gain = solve(expected.covariance, sensor.matrix.mmul(belief.covariance)).transpose();
  const kept = Matrix.eye(belief.mean.rows).sub(gain.mmul(sensor.matrix));
  // Joseph's form, (I − KH)·P·(I − KH)ᵀ + K·R·Kᵀ, stays positive under rounding.
  const noise = gain.mmul(sensor.noise).mmul(gain.transpose());
  return {
    mean: gain.mmul(Matrix.sub(observed, expected.mean)).add(belief.mean),
    covariance: predict(belief, { matrix: kept, noise }).covariance,
  };
}
