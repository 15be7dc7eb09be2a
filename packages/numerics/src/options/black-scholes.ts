import { millsRatio, normalPdf } from '../methods/special/normal.ts';

export type OptionType = 'call' | 'put';

/** A European option, and the market to its expiry. */
export interface EuropeanOption {
  type: OptionType;
  strike: number;
  /** In years. */
  maturity: number;
  forward: number;
  /** Today's value of 1 paid at expiry. */
  discount: number;
}

/** The option's value at no volatility, which is its lower no-arbitrage bound. */
export function intrinsicValue({ type, strike, forward, discount }: EuropeanOption): number {
  return discount * Math.max(type === 'call' ? forward - strike : strike - forward, 0);
}

/** |ln(forward/strike)|, without the rounding of a quotient near 1. */
export function distanceFromMoney({ forward, strike }: EuropeanOption): number {
  return Math.log1p(Math.abs(forward - strike) / Math.min(forward, strike));
}

/** The time value at infinite volatility. */
export function greatestTimeValue({ forward, strike, discount }: EuropeanOption): number {
  return discount * Math.min(forward, strike);
}

export function blackScholesPrice(option: EuropeanOption, volatility: number): number {
  const deviation = volatility * Math.sqrt(option.maturity);
  if (deviation === 0) return intrinsicValue(option);
  // The time value is that of the out-of-the-money option. With the density taken out of both of its
  // terms, they keep their digits far from the money (Jäckel, "Let's Be Rational").
  const d1 = deviation / 2 - distanceFromMoney(option) / deviation;
  const strikeTerm = millsRatio(deviation - d1);
  const share =
    d1 < 0
      ? normalPdf(d1) * (millsRatio(-d1) - strikeTerm)
      : 1 - normalPdf(d1) * (millsRatio(d1) + strikeTerm);
  return intrinsicValue(option) + greatestTimeValue(option) * Math.max(share, 0);
}

/** The price's derivative by the volatility. */
export function blackScholesVega(option: EuropeanOption, volatility: number): number {
  const rootTime = Math.sqrt(option.maturity);
  const deviation = volatility * rootTime;
  const distance = distanceFromMoney(option);
  const d1 = deviation / 2 - (distance === 0 ? 0 : distance / deviation);
  return greatestTimeValue(option) * normalPdf(d1) * rootTime;
}
