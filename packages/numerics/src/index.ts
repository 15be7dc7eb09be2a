export { dot } from './methods/linear/dot.ts';
export { Random } from './methods/random/random.ts';
export { minimizeScalar } from './methods/optimize/brent.ts';
export { levenbergMarquardt } from './methods/optimize/levenberg-marquardt.ts';
export { nelderMead } from './methods/optimize/nelder-mead.ts';
export {
  kurtosis,
  mean,
  quantile,
  skewness,
  standardDeviation,
  variance,
} from './methods/statistics/statistics.ts';
export { blackScholesPrice, blackScholesVega, intrinsicValue } from './options/black-scholes.ts';
export type { EuropeanOption, OptionType } from './options/black-scholes.ts';
export { type AmericanOption, americanPrice, paysCash } from './options/american.ts';
export { americanImpliedVolatilities, americanImpliedVolatility } from './options/american-volatility.ts';
export { type CashDividend, dividendsValue } from './options/dividends.ts';
export { impliedVolatility } from './options/implied-volatility.ts';
export { normalCdf, normalPdf, normalQuantile } from './methods/special/normal.ts';
export { pow } from './methods/special/pow.ts';
export { gaussLegendre } from './methods/special/gauss-legendre.ts';
export { OuKalmanBacktester } from './ou/kalman/backtester.ts';
export { splitRows } from './ou/kalman/rule.ts';
export type { ProfitHistory, Range } from './ou/kalman/rule.ts';
export {
  NOT_FINITE,
  type ReturnSeries,
  sharpeFromSums,
  sharpeRatio,
  sumReturns,
} from './methods/statistics/sharpe.ts';
export { type Kernel, kernelFactory, layOut } from './methods/wasm/kernel.ts';
export { drawFilterNumbers, drawFirstVariances } from './heston/filter/draws.ts';
export { hestonLikelihood, MOST_PARTICLES } from './heston/filter/filter.ts';
export { type CurvePoint, highest, intervalDrop, peakOf } from './heston/filter/likelihood-curve.ts';
export type { Returns, VarianceProcess } from './heston/filter/model.ts';
export { estimateHestonMoments, type HestonMoments, returnsOf } from './heston/filter/moments.ts';
export { profileRho, type RhoProfile } from './heston/filter/profile.ts';
export { simulateHeston } from './heston/filter/model.ts';
export { rateInterval, residualCorrelation, unitRootTest, type UnitRootTest } from './ou/reversion.ts';
export { fitOu, type OuFit } from './ou/fit.ts';
export { simulateOu } from './ou/process.ts';
export { exactTransition } from './ou/process.ts';
export { inverseNormalMatrix } from './polynomial/trend/closed-form.ts';
export { dieboldMariano } from './polynomial/trend/forecast.ts';
export { fitPolynomial } from './polynomial/trend/polynomial-fit.ts';
export { fitLastWindow, forecastErrors } from './polynomial/trend/forecast.ts';
export { type DensityExpansion, expandDensity } from './pricing/expansion/density-expansion.ts';
export { BatesCalibration, HestonCalibration } from './heston/calibration.ts';
export type { BatesFit, HestonFit, VarianceCalibration } from './heston/calibration.ts';
export { BATES_PARAMETERS, breaksFeller, fellerRatio, HESTON_PARAMETERS } from './heston/model.ts';
export type { BatesModel, HestonModel } from './heston/model.ts';
export { hestonLogMoments } from './heston/moments.ts';
export { BatesPricer, HestonPricer } from './heston/pricer.ts';
export type { FourierPricer } from './pricing/fourier/pricer.ts';
export { fourierSmile } from './pricing/fourier/pricer.ts';
export { type QuotedSmile, type Strip, unitOption, volatilityAtTheMoney } from './options/smiles.ts';
export { fitSvi, type SviFit } from './svi/fit.ts';
export { type SviSlice, sviVolatility } from './svi/slice.ts';
export { type Reversion, scalarPresets, scalarShape } from './polynomial/diffusion/scalar.ts';
export { type Shape, shapeOf } from './polynomial/diffusion/shape.ts';
export {
  FARTHEST_MOVE,
  localVolatility,
  realRoots,
  rootConfiguration,
  volatilityPolynomial,
} from './quadratic-vol/curve.ts';
export type { QuadraticVol, RootConfiguration } from './quadratic-vol/curve.ts';
export { type FeasibleEdge, VOLATILITY_FLOOR } from './quadratic-vol/feasible.ts';
export { QuadraticVolHistory, type QuadraticVolFit } from './quadratic-vol/history.ts';
export { curvePValue, LEAST_P_VALUE } from './quadratic-vol/sign-test.ts';
export { PRICE_TOLERANCE, QuadraticVolPricer, type PdeValuation } from './quadratic-vol/pricer.ts';
export { simulateQuadraticVol } from './quadratic-vol/curve.ts';
export { SobolSequence } from './methods/random/sobol.ts';
export type { Carry, ContractValue, Dynamics, Terms } from './pricing/dynamics.ts';
export {
  DEFAULT_TOLERANCE,
  methodFor,
  priceContracts,
  type PricingMethod,
  whyUnpriced,
} from './pricing/contracts.ts';
export { impliedSmiles } from './pricing/smiles.ts';
export { localVolatilities, localVolatilityModel } from './pricing/local-volatility.ts';
export { ModelCalibration, type ModelFamily } from './pricing/calibration/model-calibration.ts';
export type { Pull } from './pricing/calibration/search-space.ts';
export type { SurfaceFit } from './pricing/calibration/surface-calibration.ts';
