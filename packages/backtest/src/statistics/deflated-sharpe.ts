// Bailey and López de Prado, "The Deflated Sharpe Ratio". Every Sharpe ratio here is per period.
import { normalCdf, normalQuantile, type ReturnSeries, sharpeFromSums, sumReturns } from '@calfarm/numerics';

const EULER_GAMMA = 0.5772156649015329;

export interface TrialSharpes {
  /** At least 2. */
  count: number;
  /** The standard deviation of their Sharpe ratios. */
  deviation: number;
}

export interface TrackRecord {
  sharpe: number;
  skewness: number;
  /** 3 for a normal law. */
  kurtosis: number;
  periods: number;
}

/** With plain moment ratios. Null where the returns have no variance. */
export function trackRecord({ profits, capital }: ReturnSeries): TrackRecord | null {
  const periods = profits.length;
  const { sum, squares } = sumReturns({ profits, capital }, 0, periods);
  const sharpe = sharpeFromSums(periods, sum, squares);
  if (Number.isNaN(sharpe)) return null;
  const mean = sum / periods;
  const perDeviation = 1 / Math.sqrt(squares / periods - mean * mean);
  let cubes = 0;
  let fourths = 0;
  for (let row = 0; row < periods; row++) {
    const z = ((capital ? profits[row] / capital[row] : profits[row]) - mean) * perDeviation;
    cubes += z * z * z;
    fourths += z * z * z * z;
  }
  return { sharpe, skewness: cubes / periods, kurtosis: fourths / periods, periods };
}

/** The Sharpe ratio to expect of the best of these trials when none has any skill. */
export function luckySharpe({ count, deviation }: TrialSharpes): number {
  // Φ⁻¹(1 − p) = −Φ⁻¹(p), and p keeps its digits.
  const near = normalQuantile(1 / count);
  const far = normalQuantile(1 / (count * Math.E));
  return -deviation * ((1 - EULER_GAMMA) * near + EULER_GAMMA * far);
}

/** The confidence, from 0 to 1, that the true Sharpe ratio behind a record is above the lucky one. */
export function deflatedSharpe(
  { sharpe, skewness, kurtosis, periods }: TrackRecord,
  trials: TrialSharpes,
): number {
  // Never negative, as kurtosis ≥ skewness² + 1, but returns with only two values can bring it to 0.
  const spread = Math.max(1 - skewness * sharpe + ((kurtosis - 1) / 4) * (sharpe * sharpe), Number.EPSILON);
  return normalCdf((sharpe - luckySharpe(trials)) * Math.sqrt((periods - 1) / spread));
}
