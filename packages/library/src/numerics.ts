// What `import … from 'calfarm/numerics'` gives. Every name is a promise to users.

// Option prices
export { blackScholesPrice, blackScholesVega, impliedVolatility } from '@calfarm/numerics';
export { americanImpliedVolatilities, americanImpliedVolatility, americanPrice } from '@calfarm/numerics';
export type { AmericanOption } from '@calfarm/numerics';
export { BatesPricer, HestonPricer, QuadraticVolPricer } from '@calfarm/numerics';
export type { BatesModel, EuropeanOption, HestonModel, QuadraticVol } from '@calfarm/numerics';

// Fits to option quotes
export { BatesCalibration, fitSvi, HestonCalibration, sviVolatility } from '@calfarm/numerics';
export type { BatesFit, HestonFit, QuotedSmile, SviFit, SviSlice } from '@calfarm/numerics';

// Other fits, and paths
export { fitOu, fitPolynomial, inverseNormalMatrix, simulateOu } from '@calfarm/numerics';
export type { OuFit } from '@calfarm/numerics';

// Optimisers
export { levenbergMarquardt, minimizeScalar, nelderMead } from '@calfarm/numerics';

// Statistics
export { kurtosis, mean, quantile, skewness, standardDeviation, variance } from '@calfarm/numerics';
export { normalCdf, normalPdf, normalQuantile } from '@calfarm/numerics';

// A power with the same bits on every version of Node
export { pow } from '@calfarm/numerics';

// Any model from its equations: its paths, its prices and its fit to option quotes
export { CompiledModel, type FlatMarket, type PathRequest } from '@calfarm/models';
export type { ContractValue, Terms } from '@calfarm/numerics';
