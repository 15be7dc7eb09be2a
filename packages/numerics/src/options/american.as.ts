// American puts with a strike of 1: the premium of one, and the implied volatilities of many, four at a time.
import { premiums, start, sweep, useVolatility } from './boundary.lib.as';
import { add, addProduct, all, div, exp, log, millsRatio, mul, square, sub } from './lanes.lib.as';

export { useRule } from './boundary.lib.as';

const MOST_SWEEPS = 80;
const MOST_ROUNDS = 12;
const EUROPEAN_STEPS = 2;
const SQRT_TWO_PI: f32 = 2.5066283;

/** Single precision places the boundary no better than this. */
const SETTLED_MOVE: f32 = 2e-5;

/** A volatility is found once a round moves it by less than this. */
const LAST_STEP: f32 = 2e-4;

/** Turns to one put, for `premium`. */
export function usePut(rate: f32, dividend: f32, maturity: f32): void {
  start(all(rate), all(dividend), all(maturity));
}

/** Starts from the boundary of the last call. NaN if that does not settle. */
export function premium(spot: f32, volatility: f32): f32 {
  useVolatility(all(volatility));
  for (let sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
    if (f32x4.extract_lane(sweep(all(volatility)), 0) < SETTLED_MOVE)
      return f32x4.extract_lane(premiums(all(spot), log(all(spot)), all(volatility)), 0);
  }
  return NaN;
}

/**
 * A step in s = σ√T, by Halley's method on the logarithm of the time value. Over its greatest, the European time
 * value is φ(d₁)·(M(−d₁) − M(s − d₁)) for the Mills ratio M. `premium` and `target` are in that unit, times √(2π).
 */
function stepFrom(deviation: v128, distance: v128, premium: v128, target: v128): v128 {
  const h = div(distance, deviation);
  const d1 = sub(mul(deviation, all(0.5)), h);
  const gap = sub(inline.always(millsRatio(f32x4.neg(d1))), inline.always(millsRatio(sub(deviation, d1))));
  const exponent = mul(square(d1), all(0.5));
  const extra = mul(premium, inline.always(exp(f32x4.pmin(exponent, all(20)))));
  const whole = add(gap, extra);
  // The premium grows a little more slowly than the European value.
  const ratio = div(whole, addProduct(all(1), all(0.6), div(extra, gap)));
  const newton = mul(add(inline.always(log(div(target, whole))), exponent), ratio);
  const bend = sub(sub(div(square(h), deviation), mul(deviation, all(0.25))), div(all(1), ratio));
  return div(newton, f32x4.pmax(addProduct(all(1), mul(bend, newton), all(0.5)), all(0.4)));
}

/** The volatility and the boundary are found together, with one step of each a round. */
function solve(spot: v128, rate: v128, dividend: v128, maturity: v128, timeValue: v128): v128 {
  const logSpot = log(spot);
  const logForward = addProduct(logSpot, sub(rate, dividend), maturity);
  const distance = f32x4.abs(logForward);
  const unit = mul(all(SQRT_TWO_PI), exp(sub(mul(rate, maturity), f32x4.pmin(logForward, all(0)))));
  const target = mul(timeValue, unit);
  // Two starts below the European deviation: the one at the money, and the one at which φ(d₁) is the time value.
  const depth = f32x4.sqrt(mul(all(-2), log(div(target, all(SQRT_TWO_PI)))));
  const twice = add(distance, distance);
  let deviation = f32x4.pmax(target, div(twice, add(depth, f32x4.sqrt(add(square(depth), twice)))));
  for (let i = 0; i < EUROPEAN_STEPS; i++)
    deviation = add(deviation, stepFrom(deviation, distance, all(0), target));

  start(rate, dividend, maturity);
  const rootTime = f32x4.sqrt(maturity);
  const interest = add(rate, f32x4.abs(dividend));
  let found = all(NaN);
  for (let round = 0; round < MOST_ROUNDS && v128.any_true(f32x4.ne(found, found)); round++) {
    const volatility = div(deviation, rootTime);
    useVolatility(volatility);
    // About how far the boundary's last move shifts the volatility.
    const doubt = div(mul(sweep(volatility), interest), mul(volatility, all(4)));
    const step = stepFrom(deviation, distance, mul(premiums(spot, logSpot, volatility), unit), target);
    deviation = add(deviation, step);
    const isDone = f32x4.lt(f32x4.max(f32x4.abs(div(step, rootTime)), doubt), all(LAST_STEP));
    // Each lane keeps its first answer, so that it does not depend on its neighbours.
    found = v128.bitselect(div(deviation, rootTime), found, v128.and(isDone, f32x4.ne(found, found)));
  }
  return found;
}

/**
 * `puts` has five columns, `stride` bytes apart: spot, rate, dividend yield, maturity, and the price above the
 * European lower bound. The last is replaced by the volatility, or NaN where none is found.
 */
export function impliedVolatilities(puts: usize, stride: usize, count: usize): void {
  for (let at = puts; at < puts + 4 * count; at += 16) {
    const out = at + 4 * stride;
    const maturity = v128.load(at + 3 * stride);
    v128.store(
      out,
      solve(v128.load(at), v128.load(at + stride), v128.load(at + 2 * stride), maturity, v128.load(out)),
    );
  }
}
