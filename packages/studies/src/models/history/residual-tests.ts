// Under a true model the residual scores are independent standard normals (Rosenblatt's transform).
import { formatList, formatShort } from '@calfarm/core';
import { kurtosis, mean, skewness, standardDeviation } from '@calfarm/numerics';

const LAGS = 10;
/** Of each of the four tests. */
const LEVEL = 0.01;

export interface ResidualTests {
  standardDeviation: number;
  skewness: number;
  kurtosis: number;
  /** Of the scores' mean and variance against 0 and 1, which a held parameter or a bound can spoil. */
  scalePValue: number;
  /** Jarque and Bera's. */
  lawPValue: number;
  /** Ljung and Box's, of the scores and of their squares. */
  memoryPValue: number;
  clusteringPValue: number;
  fits: boolean;
}

export function autocorrelations(series: Float64Array, lags: number): number[] {
  const centre = mean(series);
  const [variance, ...products] = Array.from({ length: Math.min(lags, series.length - 2) + 1 }, (_, lag) => {
    let sum = 0;
    for (let i = lag; i < series.length; i++) sum += (series[i] - centre) * (series[i - lag] - centre);
    return sum;
  });
  return products.map((product) => product / variance || 0);
}

/** The chance of a larger χ², for an even number of degrees of freedom. */
function chiSquareTail(statistic: number, degrees: number): number {
  let sum = 0;
  for (let k = 0, term = Math.exp(-statistic / 2); k < degrees / 2; term *= statistic / 2 / ++k) sum += term;
  return sum;
}

function ljungBox(series: Float64Array): number {
  const n = series.length;
  const sum = autocorrelations(series, LAGS).reduce((total, r, i) => total + (r * r) / (n - i - 1), 0);
  return chiSquareTail(n * (n + 2) * sum, LAGS);
}

export function testResiduals(scores: Float64Array): ResidualTests {
  const n = scores.length;
  const squares = scores.map((score) => score * score);
  const shape = { skewness: skewness(scores) ?? 0, kurtosis: kurtosis(scores) ?? 3 };
  const pValues = {
    scalePValue: chiSquareTail(n * (mean(scores) ** 2 + (mean(squares) - 1) ** 2 / 2), 2),
    lawPValue: chiSquareTail(n * (shape.skewness ** 2 / 6 + (shape.kurtosis - 3) ** 2 / 24), 2),
    memoryPValue: ljungBox(scores),
    clusteringPValue: ljungBox(squares),
  };
  return {
    standardDeviation: standardDeviation(scores),
    ...shape,
    ...pValues,
    fits: Object.values(pValues).every((p) => p >= LEVEL),
  };
}

export const formatPValue = (p: number): string => (p < 0.001 ? '< 0.001' : p.toFixed(p < 0.1 ? 3 : 2));

export function describeResiduals(name: string, tests: ResidualTests, isBestOfSeveral: boolean): string {
  if (tests.fits)
    return `The residuals give no reason to reject ${name}: they look normal and independent, as they would if it were true.`;
  const p = (value: number): string => `p ${formatPValue(value).replace(/^\d/, '= $&')}`;
  const faults = [
    tests.scalePValue < LEVEL &&
      `are off centre or off scale (standard deviation ${formatShort(tests.standardDeviation)}, ${p(tests.scalePValue)})`,
    tests.lawPValue < LEVEL &&
      `are not normal (skewness ${tests.skewness.toFixed(2)} and kurtosis ${tests.kurtosis.toFixed(2)} against 0 and 3, ${p(tests.lawPValue)})`,
    tests.memoryPValue < LEVEL && `depend on earlier ones (${p(tests.memoryPValue)})`,
    tests.clusteringPValue < LEVEL && `cluster in size (${p(tests.clusteringPValue)})`,
  ].filter((fault) => fault !== false);
  return `${isBestOfSeveral ? `Even ${name}` : `The model ${name}`} does not fit: its residuals ${formatList(faults)}.`;
}
