// What `import … from 'calfarm/numerics'` gives. Every name is a promise to users.

// Option prices
export { blackScholesPrice, blackScholesVega, impliedVolatility } from '@calfarm/numerics';
export { HestonPricer, QuadraticVolPricer } from '@calfarm/numerics';
export type { EuropeanOption, HestonModel, QuadraticVol } from '@calfarm/numerics';

// Fits and paths
export { fitOu, fitPolynomial, HestonCalibration, inverseNormalMatrix, simulateOu } from '@calfarm/numerics';
export type { HestonFit, OuFit } from '@calfarm/numerics';

// Optimisers
export { levenbergMarquardt, minimizeScalar, nelderMead } from '@calfarm/numerics';

// Statistics
export { kurtosis, mean, quantile, skewness, standardDeviation, variance } from '@calfarm/numerics';
export { normalCdf, normalPdf, normalQuantile } from '@calfarm/numerics';

// A power with the same bits on every version of Node
export { pow } from '@calfarm/numerics';
