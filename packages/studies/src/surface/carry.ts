// The forward and the discount at any time, from those of the expiries.
import { dividendsValue } from '@calfarm/numerics';
import { marketOf, type SurfaceContext } from './market.ts';

type Carry = Record<'maturity' | 'forward' | 'discount', number>;

/** The spot less the cash dividends up to a maturity: what the forward grows from, and moves in step with. */
export const exDividend = (carry: Omit<Carry, 'forward'>, { data }: SurfaceContext): number =>
  carry.maturity > 0 ? data.spot - dividendsValue(data.dividends, carry) : data.spot;

/**
 * The logarithms of the discount and of the forward's growth are linear in time from today through each expiry, and
 * beyond the last its yearly rates hold. A cash dividend lowers the forward on its day.
 */
export function carryTo(maturity: number, context: SurfaceContext): Omit<Carry, 'maturity'> {
  const today = { maturity: 0, forward: context.data.spot, discount: 1 };
  const { expiries } = marketOf(context);
  const next = expiries.findIndex((expiry) => expiry.maturity >= maturity);
  const [from, to] =
    next < 0 ? [today, expiries[expiries.length - 1]] : [expiries[next - 1] ?? today, expiries[next]];
  const share = (to.maturity - maturity) / (to.maturity - from.maturity);
  const change = (valueOf: (carry: Carry) => number): number =>
    Math.exp(share * Math.log(valueOf(from) / valueOf(to)));
  const discount = to.discount * change((carry) => carry.discount);
  const paid = exDividend({ maturity, discount }, context) / exDividend(to, context);
  return {
    forward: to.forward * change((carry) => carry.forward / exDividend(carry, context)) * paid,
    discount,
  };
}
