import { millsRatio, normalQuantile, SQRT_TWO_PI } from '../methods/special/normal.ts';
import {
  distanceFromMoney,
  type EuropeanOption,
  greatestTimeValue,
  intrinsicValue,
} from './black-scholes.ts';

const MAX_STEPS = 32;

// Each step raises the error to the fourth power, so after one this small only rounding is left.
const LAST_STEP = 1e-4;

// Below this total deviation the two Mills ratios differ by little more than their rounding.
const TINY_DEVIATION = 1e-6;

/**
 * The Black-Scholes volatility that gives `price`. Null unless the price lies strictly between the
 * no-arbitrage bounds. Pass the out-of-the-money option where you can: an intrinsic value hides digits.
 */
export function impliedVolatility(option: EuropeanOption, price: number): number | null {
  const share = (price - intrinsicValue(option)) / greatestTimeValue(option);
  if (!(share > 0 && share < 1 && option.maturity > 0)) return null;
  return impliedDeviation(distanceFromMoney(option), share) / Math.sqrt(option.maturity);
}

/**
 * Solves for σ√T, given the time value as a share of its greatest. Householder's method runs on the logarithm
 * of the share, or of 1 − share where that is smaller (after Jäckel, "Let's Be Rational").
 */
function impliedDeviation(distance: number, share: number): number {
  const isLow = share < 0.5;
  const target = SQRT_TWO_PI * (isLow ? share : 1 - share);
  const logTarget = Math.log(target);
  // Φ(d₁) bounds the share from above, and so does the share at the money: both give a start below the root.
  const startD1 = normalQuantile(share);
  const root = Math.sqrt(startD1 * startD1 + 2 * distance);
  let deviation = isLow
    ? Math.max((2 * distance) / (root - startD1), target)
    : Math.max(startD1 + root, -2 * normalQuantile((1 - share) / 2));

  for (let i = 0; i < MAX_STEPS; i++) {
    const h = distance / deviation;
    const d1 = deviation / 2 - h;
    // The solved-for quantity over its derivative.
    const ratio = isLow ? millsGap(h, deviation) : -millsRatio(d1) - millsRatio(deviation - d1);
    const newton = (logTarget + 0.5 * d1 * d1 - Math.log(Math.abs(ratio))) * ratio;
    const bend = (h * h) / deviation - deviation / 4;
    const second = bend - 1 / ratio;
    const third = second * (second - 1 / ratio) - 3 * (h / deviation) ** 2 - 0.25;
    const gain = (1 + 0.5 * second * newton) / (1 + newton * (second + (third * newton) / 6));
    const step = gain > 0.25 && gain < 4 ? newton * gain : newton;
    deviation += step;
    if (Math.abs(step) <= LAST_STEP * deviation) break;
  }
  return deviation;
}

/** M(h − width/2) − M(h + width/2) for the Mills ratio M, whose derivative is h·M − 1. */
function millsGap(h: number, width: number): number {
  if (width < TINY_DEVIATION) return width * (1 - h * millsRatio(h));
  return millsRatio(h - width / 2) - millsRatio(h + width / 2);
}
