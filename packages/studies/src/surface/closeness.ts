// How close a fit is where a trader looks first: at the money, and against the bid and ask.
import { formatNumber, formatPercent } from '@calfarm/core';
import { daysText, labelOf } from '../contracts/remarks.ts';
import { errorsOf, type Fit, pointsOfError } from './fitting.ts';
import { type Expiry, marketOf, type SurfaceContext } from './market.ts';
import { POINT, type Setup } from './setup.ts';

export interface Closeness {
  /** In points: over the expiries, and model less market at the worst. Null if none is quoted on both sides. */
  atTheMoney: { rmse: number; worst: number; maturity: number } | null;
  /** The share of quotes that the fit misses by at most half their spread. Null without bids and asks. */
  withinSpread: number | null;
}

/** Between the quotes on either side of the forward. NaN unless there is one on each. */
function errorAtTheMoney({ logStrikes }: Expiry, errors: number[]): number {
  const above = logStrikes.findIndex((k) => k >= 0);
  if (logStrikes[above] === 0) return errors[above];
  const share = logStrikes[above] / (logStrikes[above] - logStrikes[above - 1]);
  return errors[above] + share * (errors[above - 1] - errors[above]);
}

export function closenessOf(fit: Fit, context: SurfaceContext): Closeness {
  const { expiries, quoteCount } = marketOf(context);
  const errors = errorsOf(fit, context);
  const misses = expiries
    .map((expiry, i) => ({ maturity: expiry.maturity, error: errorAtTheMoney(expiry, errors[i]) }))
    .filter(({ error }) => Number.isFinite(error))
    .sort((a, b) => Math.abs(b.error) - Math.abs(a.error));
  const within = expiries.flatMap(
    ({ spreads }, e) => spreads?.filter((spread, i) => Math.abs(errors[e][i]) <= spread / 2) ?? [],
  );
  const rmse = pointsOfError(misses.map(({ error }) => error));
  return {
    atTheMoney:
      misses.length > 0 ? { rmse, worst: misses[0].error / POINT, maturity: misses[0].maturity } : null,
    withinSpread: expiries[0].spreads ? within.length / quoteCount : null,
  };
}

export function closenessSentences({ model, atTheMoney, withinSpread }: Setup & Closeness): string[] {
  const label = labelOf(model);
  const points = (value: number): string => formatNumber(Math.abs(value), 2);
  const sentences = [
    atTheMoney &&
      `At the money ${label} misses by ${points(atTheMoney.rmse)} points, and most at ${daysText(atTheMoney)}, where it is ${points(atTheMoney.worst)} too ${atTheMoney.worst > 0 ? 'high' : 'low'}.`,
    withinSpread !== null &&
      `${label} prices ${formatPercent(withinSpread, 0)} of the quotes within their bid-ask spread.`,
  ].filter(Boolean);
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}
