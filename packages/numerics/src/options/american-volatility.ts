import { americanKernel, BATCH } from './american-kernel.ts';
import {
  type AmericanOption,
  exerciseValue,
  isHeldToExpiry,
  priceCurve,
  sizeOf,
  unitPut,
} from './american.ts';
import { blackScholesVega, intrinsicValue } from './black-scholes.ts';
import type { UnitPut } from './exercise-lattice.ts';
import { impliedVolatility } from './implied-volatility.ts';

const quickKernel = americanKernel({ nodes: 3, points: 3, premiumPoints: 8 });

const GREATEST_VOLATILITY = 50;
const LAST_STEP = 2e-6;
const MOST_STEPS = 60;

/** Few nodes will do out of the money and near it, unless the boundary levels off early or has far to go. */
function isEasy({ spot, rate, dividend, maturity }: UnitPut, volatility: number): boolean {
  const deviation = volatility * Math.sqrt(maturity);
  const interest = (rate + Math.abs(dividend)) * maturity;
  const isNear = spot > 1 - (0.4 * deviation) / (1 + deviation) && spot < 1 + deviation * (4 + 8 * deviation);
  return (
    isNear && deviation > 0.005 && deviation < 1.2 && interest < Math.min(deviation, 0.2, 0.07 / deviation)
  );
}

/** By secants on the price, within a bracket that is halved where they leave it. */
function searchVolatility(option: AmericanOption, price: number): number | null {
  const priceAt = priceCurve(option);
  // The premium is never negative, so the European volatility is too high.
  const asEuropean = impliedVolatility(option, price);
  let [low, high] = [0, asEuropean ?? GREATEST_VOLATILITY];
  let volatility = asEuropean ?? 1;
  let [lastVolatility, lastExcess] = [NaN, NaN];
  for (let i = 0; i < MOST_STEPS; i++) {
    const excess = priceAt(volatility) - price;
    if (excess > 0) high = volatility;
    else low = volatility;
    const slope =
      i === 0 ? blackScholesVega(option, volatility) : (excess - lastExcess) / (volatility - lastVolatility);
    const next = volatility - excess / slope;
    if (Math.abs(next - volatility) < LAST_STEP && next > 0) return next;
    if (high - low < LAST_STEP) return low > 0 && high < GREATEST_VOLATILITY ? high : null;
    [lastVolatility, lastExcess] = [volatility, excess];
    volatility = next > low && next < high ? next : (low + high) / 2;
  }
  return null;
}

/** Many volatilities at once, which is faster than one by one, as four are found side by side. */
export function americanImpliedVolatilities(
  options: readonly AmericanOption[],
  prices: ArrayLike<number>,
): (number | null)[] {
  const { exports: kernel, puts: columns } = quickKernel();
  const volatilities = options.map((): number | null => null);
  let batch: { index: number; put: UnitPut }[] = [];
  const solveBatch = (): void => {
    // Spare lanes repeat the last put, so that they keep no one waiting.
    for (let end = batch.length; end < columns.length; end += BATCH)
      columns.fill(columns[end - 1], end, 4 * Math.ceil(end / 4));
    kernel.impliedVolatilities(columns.byteOffset, 4 * BATCH, batch.length);
    batch.forEach(({ index, put }, lane) => {
      const quick = columns[4 * BATCH + lane];
      volatilities[index] = isEasy(put, quick) ? quick : searchVolatility(options[index], prices[index]);
    });
    batch = [];
  };
  options.forEach((option, index) => {
    const timeValue = prices[index] - intrinsicValue(option);
    if (!(timeValue > 0 && prices[index] > exerciseValue(option) && option.maturity > 0)) return;
    const put = unitPut(option);
    if (isHeldToExpiry(put)) volatilities[index] = impliedVolatility(option, prices[index]);
    else if (put.rate < 0) volatilities[index] = searchVolatility(option, prices[index]);
    else {
      const lane = batch.push({ index, put }) - 1;
      columns[lane] = put.spot;
      columns[BATCH + lane] = put.rate;
      columns[2 * BATCH + lane] = put.dividend;
      columns[3 * BATCH + lane] = put.maturity;
      columns[4 * BATCH + lane] = timeValue / sizeOf(option);
      if (batch.length === BATCH) solveBatch();
    }
  });
  if (batch.length > 0) solveBatch();
  return volatilities;
}

/**
 * The volatility at which an American option is worth `price`, to 0.02 points. Null unless the price lies strictly
 * between the no-arbitrage bounds: an option that is worth no more than its exercise says nothing of its volatility.
 */
export function americanImpliedVolatility(option: AmericanOption, price: number): number | null {
  return americanImpliedVolatilities([option], [price])[0];
}
