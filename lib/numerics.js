// Written by `npm run types`. Do not edit.
import { loadEntry } from '../build/cache.js';

export const {
  HestonCalibration,
  HestonPricer,
  QuadraticVolPricer,
  blackScholesPrice,
  blackScholesVega,
  fitOu,
  fitPolynomial,
  impliedVolatility,
  inverseNormalMatrix,
  kurtosis,
  levenbergMarquardt,
  mean,
  minimizeScalar,
  nelderMead,
  normalCdf,
  normalPdf,
  normalQuantile,
  quantile,
  simulateOu,
  skewness,
  standardDeviation,
  variance,
} = await loadEntry('numerics');
