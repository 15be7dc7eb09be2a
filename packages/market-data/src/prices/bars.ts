import { roughNumber } from '../cells/number-text.ts';
import { median } from '../median.ts';
import type { Column } from '../table/table.ts';

export type Bars<T> = Record<'open' | 'high' | 'low' | 'close', T>;

/** As positions of open, high, low and close. After the usual order come Bitfinex's, Coinbase's and others'. */
const ORDERS = [
  [0, 1, 2, 3],
  [0, 2, 3, 1],
  [2, 1, 0, 3],
  [2, 0, 1, 3],
  [0, 2, 1, 3],
  [1, 2, 3, 0],
];

interface Evidence {
  newestFirst: boolean;
  /** Whether the columns have names, which are then more likely four symbols. */
  isNamed: boolean;
}

/** Four columns side by side that behave as bars do: two of them always enclose the others. */
export function findBars<T extends Column>(columns: T[], { newestFirst, isNamed }: Evidence): Bars<T> | null {
  for (let start = 0; start < 2 && start + 4 <= columns.length; start++) {
    const four = columns.slice(start, start + 4);
    const rows = four[0].sample
      .map((_, row) => four.map(({ sample }) => roughNumber(sample[row])))
      .filter((values) => !values.includes(NaN));
    if (newestFirst) rows.reverse();
    for (const [open, high, low, close] of ORDERS) {
      const enclosed = rows.filter(
        (v) => Math.min(v[open], v[close]) >= v[low] && Math.max(v[open], v[close]) <= v[high],
      );
      if (enclosed.length <= 0.9 * rows.length) continue;
      const step = (from: number, to: number): number =>
        median(rows.slice(1).map((v, i) => Math.abs(v[to] - rows[i][from])));
      const rising = rows.filter((v) => v[close] > v[open]).length / rows.length;
      const travel = rows.slice(1).reduce((sum, v, i) => sum + Math.abs(v[close] - rows[i][close]), 0);
      // Four symbols may enclose each other too, but lie far more than a few moves apart.
      const isWide = median(rows.map((v) => v[high] - v[low])) > (20 * travel) / (rows.length - 1);
      if (isWide || (isNamed && !(rising > 0.1 && rising < 0.9))) continue;
      // A few rows do not overrule the usual order.
      const fewestRows = open === 0 && close === 3 ? 10 : 3;
      // An open follows the close before it more closely than a close follows the open before it.
      const isSwapped = rows.length >= fewestRows && step(open, close) < 0.7 * step(close, open);
      const [first, last] = isSwapped ? [close, open] : [open, close];
      return { open: four[first], high: four[high], low: four[low], close: four[last] };
    }
  }
  return null;
}
