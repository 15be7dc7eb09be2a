// Cash dividends that the forwards of American options show. A call is exercised on the eve of one, which no steady yield allows for.
import { type CashDividend, dividendsValue, mean, minimizeScalar } from '@calfarm/numerics';
import { median } from '@calfarm/tables';
import { americanForward, type Carry, europeanPairs } from './exercise.ts';
import { FORWARD_PAIRS, nearestTheMoney, type Pair, type Slice } from './slices.ts';

/** Two expiries further apart than this, in years, may have several dividends between them. */
const WIDEST_GAP = 0.3;
/** Beyond this maturity a dividend must be more than an error of RATE_ERROR in the rate would explain. */
const FAR = 0.55;
const RATE_ERROR = 0.015;
/** As a share of the spot. A smaller one is lost in a spot that was taken minutes from the quotes. */
const LEAST_DIVIDEND = 0.0015;
/** A forward that falls faster than this is not taken for a steady yield, even if no other expiry tells. */
const HIGHEST_YIELD = 0.08;

/** The fall is a cost of borrowing the share if a dividend would multiply the misfit by this. */
const CLEARLY_WORSE = 4;

const DAY = 1 / 365;

interface Earlier {
  maturity: number;
  unexplained: number;
}

/** Today's value of what a holder of the share gets up to the expiry, beyond the known dividends. */
const unexplained = (carry: Carry): number =>
  carry.spot - carry.forward * carry.discount - dividendsValue(carry.dividends, carry);

/** The mean squared gap in parity across the strikes near the money. */
function misfitOf(pairs: Pair[], carry: Carry): number {
  const near = nearestTheMoney(pairs, FORWARD_PAIRS);
  const misses = europeanPairs(near, carry).map(
    ({ strike, call, put }) => (call - put - carry.discount * (carry.forward - strike)) ** 2,
  );
  // A wrong dividend leaves some quotes without a volatility, and the few that remain are easily fitted.
  return misses.length > near.length / 2 ? mean(misses) : Number.MAX_VALUE;
}

/** The ex-date is the one at which parity holds best across the strikes, as the calls in the money depend on it. */
function withDividend(pairs: Pair[], carry: Carry, earlier: Earlier): Carry {
  let start = carry.forward;
  const solveAt = (time: number): Carry => {
    const solved = americanForward(pairs, start, (forward) => {
      const value = Math.max(unexplained({ ...carry, forward }) - earlier.unexplained, 0);
      const amount = value / dividendsValue([{ time, amount: 1 }], carry);
      return { ...carry, forward, dividends: [...(carry.dividends ?? []), { time, amount }] };
    });
    start = solved.forward;
    return solved;
  };
  const misfit = (time: number): number => misfitOf(pairs, solveAt(time));
  const low = Math.min(earlier.maturity + DAY / 2, carry.maturity);
  return solveAt(
    low < carry.maturity
      ? minimizeScalar(misfit, { low, high: carry.maturity, scanSteps: 3, tolerance: DAY / 2 }).x
      : low,
  );
}

/** With a dividend since the earlier expiry, if the forward falls by clearly more than `steady` a year. Else null. */
function payingCarry(slice: Slice, carry: Carry, earlier: Earlier, steady: number): Carry | null {
  const gap = carry.maturity - earlier.maturity;
  if (gap > WIDEST_GAP) return null;
  const near = new Set(nearestTheMoney(slice.pairs, FORWARD_PAIRS).map(({ strike }) => strike));
  const spread = median(
    slice.markets.filter(({ row }) => near.has(row.strike)).map(({ bid, ask }) => ask - bid),
  );
  const isFar = carry.maturity > FAR;
  const least = Math.max((isFar ? RATE_ERROR * carry.maturity : LEAST_DIVIDEND) * carry.spot, spread);
  const fallTo = (forward: number): number => unexplained({ ...carry, forward }) - earlier.unexplained;
  // Early exercise hides most of a dividend that comes just before the expiry, so a small fall is looked into too.
  if (fallTo(carry.forward) < least / (isFar ? 1 : 6)) return null;
  // A call that is about to be exercised says nothing of its volatility.
  const pairs = slice.pairs.filter(({ strike, call }) => call > carry.spot - strike + least / 2);
  const paying = withDividend(pairs, carry, earlier);
  const isLarge = ({ forward }: Carry): boolean => fallTo(forward) - steady * gap > least;
  const allowed = (isLarge(carry) ? CLEARLY_WORSE : 1) * misfitOf(pairs, carry);
  return isLarge(paying) && misfitOf(pairs, paying) < allowed ? paying : null;
}

/** Settles each expiry's forward in turn, with the dividends that the earlier ones showed. */
export function americanCarries(
  slices: Slice[],
  rough: Carry[],
  findsDividends: boolean,
): { carries: Carry[]; found: CashDividend[] } {
  const found: CashDividend[] = [];
  const solve = ({ pairs }: Slice, start: Carry): Carry =>
    americanForward(pairs, start.forward, (forward) => ({ ...start, forward }));
  const last = rough.findLastIndex(({ forward, discount }) => forward * discount > 0);
  const longest = last < 0 ? null : solve(slices[last], rough[last]);
  const steady = longest
    ? Math.min(Math.max(unexplained(longest) / longest.maturity, 0), HIGHEST_YIELD * longest.spot)
    : 0;
  let earlier = { maturity: 0, unexplained: 0 };
  const carries = slices.map((slice, i) => {
    let carry = solve(slice, { ...rough[i], dividends: [...(rough[i].dividends ?? []), ...found] });
    if (slice.pairs.length < 3 || !(carry.forward > 0)) return carry;
    const paying = findsDividends ? payingCarry(slice, carry, earlier, steady) : null;
    found.push(...(paying?.dividends?.slice(-1) ?? []));
    carry = paying ?? carry;
    earlier = { maturity: carry.maturity, unexplained: unexplained(carry) };
    return carry;
  });
  return { carries, found };
}
