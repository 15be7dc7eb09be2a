import { formatCount, formatNumber, type Row } from '@calfarm/core';
import { short } from '../../wording.ts';
import { daysText, marketOf, type SurfaceContext } from '../market.ts';
import type { Cell, MetricName } from './params.ts';
import { carryTo } from './valuation.ts';

// Leaves room for a maturity or a strike that was typed with fewer digits.
const SLACK = 1e-3;

/** The log strikes that are quoted at the expiries on either side of a maturity. */
function quotedAround(maturity: number, context: SurfaceContext): [number, number] {
  const { expiries } = marketOf(context);
  const before = expiries.findLast((expiry) => expiry.maturity <= maturity * (1 + SLACK));
  const after = expiries.find((expiry) => expiry.maturity >= maturity * (1 - SLACK));
  const ends = [before, after].flatMap((expiry) =>
    expiry ? [expiry.logStrikes[0], expiry.logStrikes[expiry.logStrikes.length - 1]] : [],
  );
  return [Math.min(...ends), Math.max(...ends)];
}

export function rangeWarnings(rows: Row<Cell, MetricName>[], context: SurfaceContext): string[] {
  const { expiries } = marketOf(context);
  const [first, last] = [expiries[0], expiries[expiries.length - 1]];
  const cells = rows.map(({ params }) => params);
  const offTime = cells.filter(
    ({ maturity }) => maturity < first.maturity * (1 - SLACK) || maturity > last.maturity * (1 + SLACK),
  );
  const offStrike = cells.filter(({ maturity, strike }) => {
    const [low, high] = quotedAround(maturity, context);
    const k = Math.log(strike / carryTo(maturity, context).forward);
    return k < low - SLACK || k > high + SLACK;
  });
  const arbitrage = rows.filter(
    ({ params, metrics }) => params.model === 'svi' && (metrics.gamma as number) < 0,
  );
  const where = ({ length }: unknown[]): string =>
    cells.length === 1 ? 'The' : `In ${formatCount(length)} of ${formatCount(cells.length, 'cell')} the`;
  const warnings = [];
  if (offTime.length > 0) {
    warnings.push(
      `${where(offTime)} maturity is outside the quoted range, of ${short(first.maturity)} to ${short(last.maturity)} years. Such a price is extrapolated, and so is its forward.`,
    );
  }
  if (offStrike.length > 0) {
    const [cell] = offStrike;
    const [low, high] = quotedAround(cell.maturity, context).map((k) =>
      formatNumber(carryTo(cell.maturity, context).forward * Math.exp(k)),
    );
    warnings.push(
      `${where(offStrike)} strike is outside the quoted range, which at ${daysText(cell)} is ${low} to ${high}. Such a price is extrapolated, and models differ most there.`,
    );
  }
  if (arbitrage.length > 0)
    warnings.push(
      `${where(arbitrage)} gamma is negative: away from its fitted slices and strikes, SVI can allow arbitrage.`,
    );
  return warnings;
}
