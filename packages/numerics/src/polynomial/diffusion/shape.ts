import { pow } from '../../methods/special/pow.ts';

/** A law's first four moments. The last two are null where it has no variance. */
export interface Shape {
  mean: number;
  variance: number;
  skewness: number | null;
  excessKurtosis: number | null;
}

/** A law's mean and variance, and its moments E[((X − mean)/sd)ⁿ] from n = 0, which need a variance. */
export interface StandardMoments {
  mean: number;
  variance: number;
  moments: number[] | null;
}

// Nearer than this to the normal law's, a moment ratio is rounding.
const ROUNDING = 1e-13;

/** From the moments E[((X − mean)/unit)ⁿ], n = 0, 1, 2, …. */
export function standardize(mean: number, unit: number, central: number[]): StandardMoments {
  const deviation = Math.sqrt(central[2]);
  if (central[2] <= 0) return { mean, variance: 0, moments: null };
  return {
    mean,
    variance: central[2] * unit * unit,
    moments: central.map((moment, n) => moment / pow(deviation, n)),
  };
}

export function shapeOf({ mean, variance, moments }: StandardMoments): Shape {
  const denoised = (value: number): number => (Math.abs(value) < ROUNDING ? 0 : value);
  return {
    mean,
    variance,
    skewness: moments && denoised(moments[3]),
    excessKurtosis: moments && denoised(moments[4] - 3),
  };
}
