export { Random } from './random/random.ts';
export { minimizeScalar } from './optimize/brent.ts';
export { kurtosis, mean, skewness, standardDeviation, variance } from './statistics/moments.ts';
export { quantile } from './statistics/quantile.ts';
export { blackScholesPrice, blackScholesVega, intrinsicValue } from './options/black-scholes.ts';
export type { EuropeanOption, OptionType } from './options/black-scholes.ts';
export { impliedVolatility } from './options/implied-volatility.ts';
export { normalCdf, normalPdf, normalQuantile } from './special/normal.ts';
