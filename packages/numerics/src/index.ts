export { Random } from './random/random.ts';
export { minimizeScalar } from './optimize/brent.ts';
export { kurtosis, mean, skewness, standardDeviation, variance } from './statistics/moments.ts';
export { quantile } from './statistics/quantile.ts';
