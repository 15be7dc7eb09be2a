import { americanKernel } from './american-kernel.ts';
import { blackScholesPrice, type EuropeanOption } from './black-scholes.ts';
import { type CashDividend, dividendsValue } from './dividends.ts';
import { latticePremium, type UnitPut } from './tree.ts';

/** An option that may be exercised at any time. Its forward and discount imply a steady rate and dividend yield. */
export interface AmericanOption extends EuropeanOption {
  spot: number;
  /** The forward allows for these, and the yield is what it leaves. The volatility is that of the spot without them. */
  dividends?: readonly CashDividend[];
}

const fineKernel = americanKernel({ nodes: 8, points: 12, premiumPoints: 32 });

/** Rates that earn less than this by expiry are rounding in the forward or the discount. */
const NO_INTEREST = 1e-10;

const LEAST_VOLATILITY = 1e-6;

export const exerciseValue = ({ type, spot, strike }: AmericanOption): number =>
  Math.max(type === 'call' ? spot - strike : strike - spot, 0);

/** What the option's unit put is multiplied by. */
export const sizeOf = ({ type, spot, strike }: AmericanOption): number => (type === 'put' ? strike : spot);

const yearly = (factor: number, maturity: number): number =>
  Math.abs(factor - 1) < NO_INTEREST ? 0 : -Math.log(factor) / maturity;

/** A call is a put with the spot and strike swapped, and the two rates too. */
export function unitPut({ type, spot, strike, maturity, forward, discount }: AmericanOption): UnitPut {
  const rate = yearly(discount, maturity);
  const dividend = yearly((forward * discount) / spot, maturity);
  return type === 'put'
    ? { spot: spot / strike, rate, dividend, maturity }
    : { spot: strike / spot, rate: dividend, dividend: rate, maturity };
}

export const isHeldToExpiry = ({ rate, dividend }: UnitPut): boolean => rate <= 0 && rate <= dividend;

export const paysCash = ({ dividends, maturity }: AmericanOption): boolean =>
  dividends?.some(({ time }) => time <= maturity) ?? false;

const CASH_STEPS = 80;

/** By the escrowed model, in which the European price is still Black's on the forward. */
function cashPremium(option: AmericanOption): (volatility: number) => number {
  const { type, spot, strike, maturity, dividends = [] } = option;
  const unit = {
    ...unitPut({ ...option, type: 'put', spot: spot - dividendsValue(dividends, option) }),
    isCall: type === 'call',
    cash: dividends
      .filter(({ time }) => time <= maturity)
      .map(({ time, amount }) => ({ time, amount: amount / strike })),
  };
  return (volatility) => strike * latticePremium(unit, volatility, CASH_STEPS);
}

function steadyPremium(option: AmericanOption): (volatility: number) => number {
  const put = unitPut(option);
  const { exports: kernel } = fineKernel();
  kernel.usePut(put.rate, put.dividend, put.maturity);
  return (volatility) => {
    if (isHeldToExpiry(put) || !(put.maturity > 0)) return 0;
    // With both rates below zero the put is exercised between two boundaries, and the kernel finds only one.
    const premium = put.rate < 0 ? NaN : kernel.premium(put.spot, volatility);
    return sizeOf(option) * (Number.isNaN(premium) ? latticePremium(put, volatility) : premium);
  };
}

/** The price by volatility. The function is good only until the next is made, as they share their kernel. */
export function priceCurve(option: AmericanOption): (volatility: number) => number {
  const premiumAt = paysCash(option) ? cashPremium(option) : steadyPremium(option);
  return (volatility) => {
    const premium = premiumAt(Math.max(volatility, LEAST_VOLATILITY));
    const held = blackScholesPrice(option, volatility) + (premium === Infinity ? 0 : premium);
    return Math.max(held, exerciseValue(option));
  };
}

/** The Black-Scholes price with early exercise. */
export function americanPrice(option: AmericanOption, volatility: number): number {
  return priceCurve(option)(volatility);
}
