import type { Cell } from '../cells/cell.ts';
import { DateColumn } from '../cells/date-column.ts';
import type { DateOrder } from '../cells/date-format.ts';
import { roughNumber } from '../cells/number-text.ts';
import { DAY } from '../time.ts';
import { parseContract } from './contract.ts';
import type { QuoteColumns } from './quote-columns.ts';

function readIn(order: DateOrder, cells: Cell[] = []): Float64Array {
  const column = new DateColumn(order);
  for (const cell of cells) column.add(cell);
  return column.finish().times;
}

/**
 * The only order of day and month that the rest of the first rows bears out: the expiry is the one in the
 * contract's name, the quote comes before it, and the days or years between them are those that the file gives.
 */
export function orderFromTerms({
  expiry,
  quoteDate,
  contract,
  days,
  maturity,
}: QuoteColumns): DateOrder | undefined {
  const named = contract?.sample.map((cell) => parseContract(cell)?.expiry ?? NaN);
  const spans = (days ?? maturity)?.sample.map((cell) => roughNumber(cell) * (days ? 1 : 365));
  const fits = (order: DateOrder): boolean => {
    const [written, stamps] = [readIn(order, expiry?.sample), readIn(order, quoteDate?.sample)];
    const agreements = Array.from((expiry ? written : named) ?? [], (end, i) => {
      const span = (end - stamps[i]) / DAY;
      // Old contracts are named for the Saturday after their last day, and years may be counted in trading days.
      if (named && !(Math.abs(end - named[i]) < 2 * DAY)) return false;
      return !quoteDate || (span > -4 && !(spans && Math.abs(span - spans[i]) > 4 + (days ? 0 : span / 20)));
    });
    return agreements.filter(Boolean).length > 0.9 * agreements.length;
  };
  const orders = (['DMY', 'MDY', 'YMD'] as const).filter(fits);
  return orders.length === 1 ? orders[0] : undefined;
}
