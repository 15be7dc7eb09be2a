import { americanKernel, type AmericanKernel, BATCH } from './american-kernel.ts';
import {
  type AmericanOption,
  exerciseValue,
  isHeldToExpiry,
  paysCash,
  priceCurve,
  sizeOf,
  unitPut,
} from './american.ts';
import { blackScholesVega, intrinsicValue } from './black-scholes.ts';
import { impliedVolatility } from './implied-volatility.ts';
import type { UnitPut } from './tree.ts';

interface Tier {
  kernel: () => AmericanKernel;
  /** It is accurate up to these: how far the put is in the money, in deviations σ√T; σ√T; and the rates times T. */
  reach: { depth: number; deviation: number; interest: number };
}

/** Few nodes will do out of the money and near it, unless the boundary levels off early or has far to go. */
const TIERS: Tier[] = [
  {
    kernel: americanKernel({ nodes: 3, points: 3, premiumPoints: 8 }),
    reach: { depth: 0.4, deviation: 0.5, interest: 0.18 },
  },
  {
    kernel: americanKernel({ nodes: 5, points: 5, premiumPoints: 16 }),
    reach: { depth: 0.6, deviation: 1.5, interest: 0.3 },
  },
];

const GREATEST_VOLATILITY = 50;
const LAST_STEP = 2e-6;
const MOST_STEPS = 60;

interface Pending extends UnitPut {
  index: number;
  /** The price above the European lower bound, for a strike of 1. */
  timeValue: number;
}

const interestOf = ({ rate, dividend, maturity }: UnitPut): number => (rate + Math.abs(dividend)) * maturity;

function isInReach(put: UnitPut, volatility: number, { reach }: Tier): boolean {
  const deviation = volatility * Math.sqrt(put.maturity);
  // Interest draws the boundary up towards the strike, and a price near the boundary says little.
  const pull = interestOf(put) / deviation;
  const depth = reach.depth * deviation * (1 - pull * pull);
  const isNear = put.spot > 1 / (1 + depth) && put.spot < 1 + deviation * (4 + 8 * deviation);
  return isNear && pull < 1 && deviation > 0.005 && deviation < reach.deviation;
}

/** Writes the volatilities that a tier can find, and returns the other puts. */
function solveIn(tier: Tier, puts: Pending[], volatilities: (number | null)[]): Pending[] {
  const isTried = (put: Pending): boolean => put.rate >= 0 && interestOf(put) < tier.reach.interest;
  const [tried, left]: Pending[][] = [[], []];
  for (const put of puts) (isTried(put) ? tried : left).push(put);
  for (let start = 0; start < tried.length; start += BATCH) {
    const { exports: kernel, puts: columns } = tier.kernel();
    const batch = tried.slice(start, start + BATCH);
    // Spare lanes repeat the last put, so that they keep no one waiting.
    for (let lane = 0; lane < 4 * Math.ceil(batch.length / 4); lane++) {
      const put = batch[Math.min(lane, batch.length - 1)];
      columns[lane] = put.spot;
      columns[BATCH + lane] = put.rate;
      columns[2 * BATCH + lane] = put.dividend;
      columns[3 * BATCH + lane] = put.maturity;
      columns[4 * BATCH + lane] = put.timeValue;
    }
    kernel.impliedVolatilities(columns.byteOffset, 4 * BATCH, batch.length);
    batch.forEach((put, lane) => {
      const volatility = columns[4 * BATCH + lane];
      if (isInReach(put, volatility, tier)) volatilities[put.index] = volatility;
      else left.push(put);
    });
  }
  return left;
}

/** By secants on the price, within a bracket that is halved where they leave it. */
function searchVolatility(option: AmericanOption, price: number): number | null {
  const priceAt = priceCurve(option);
  // The premium is never negative, so the European volatility is too high.
  const asEuropean = impliedVolatility(option, price);
  let low = 0;
  let high = asEuropean ?? GREATEST_VOLATILITY;
  let volatility = asEuropean ?? 1;
  let lastVolatility = NaN;
  let lastExcess = NaN;
  for (let i = 0; i < MOST_STEPS; i++) {
    const excess = priceAt(volatility) - price;
    if (excess > 0) high = volatility;
    else low = volatility;
    const slope =
      i === 0 ? blackScholesVega(option, volatility) : (excess - lastExcess) / (volatility - lastVolatility);
    const next = volatility - excess / slope;
    if (Math.abs(next - volatility) < LAST_STEP && next > 0) return next;
    if (high - low < LAST_STEP) return low > 0 && high < GREATEST_VOLATILITY ? high : null;
    lastVolatility = volatility;
    lastExcess = excess;
    volatility = next > low && next < high ? next : (low + high) / 2;
  }
  return null;
}

/** Many volatilities at once, which is faster than one by one, as four are found side by side. */
export function americanImpliedVolatilities(
  options: readonly AmericanOption[],
  prices: ArrayLike<number>,
): (number | null)[] {
  let pending: Pending[] = [];
  const volatilities = options.map((option, index) => {
    const price = prices[index];
    const timeValue = (price - intrinsicValue(option)) / sizeOf(option);
    if (!(timeValue > 0 && price > exerciseValue(option) && option.maturity > 0)) return null;
    if (paysCash(option)) return searchVolatility(option, price);
    const put = unitPut(option);
    if (isHeldToExpiry(put)) return impliedVolatility(option, price);
    const { spot, rate, dividend, maturity } = put;
    pending.push({ spot, rate, dividend, maturity, index, timeValue });
    return null;
  });
  for (const tier of TIERS) pending = solveIn(tier, pending, volatilities);
  for (const { index } of pending) volatilities[index] = searchVolatility(options[index], prices[index]);
  return volatilities;
}

/**
 * The volatility at which an American option is worth `price`, to 0.02 points. Null unless the price lies strictly
 * between the no-arbitrage bounds: an option that is worth no more than its exercise says nothing of its volatility.
 */
export function americanImpliedVolatility(option: AmericanOption, price: number): number | null {
  return americanImpliedVolatilities([option], [price])[0];
}
