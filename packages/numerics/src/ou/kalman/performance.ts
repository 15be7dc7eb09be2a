import { sharpeFromSums, sumReturns } from '../../backtest/overfitting/sharpe.ts';
import type { Part } from './rule.ts';

/** NaN stands for a Sharpe ratio without variance. */
export interface Performance<T = number> {
  return: T;
  sharpe: T;
  maxDrawdown: T;
}

/** Equity is the profit of holding one share at a time, as a fraction of the part's first open. */
export function performanceOf(
  profit: Float64Array,
  open: Float64Array,
  { start, end }: Part,
  periodsPerYear: number,
): Performance {
  let equity = 0;
  let peak = 0;
  let drawdown = 0;
  for (let t = start; t < end; t++) {
    equity += profit[t];
    if (equity > peak) peak = equity;
    if (peak - equity > drawdown) drawdown = peak - equity;
  }
  const { sum, squares } = sumReturns({ profits: profit, capital: open }, start, end);
  return {
    return: equity / open[start],
    sharpe: sharpeFromSums(end - start, sum, squares) * Math.sqrt(periodsPerYear),
    maxDrawdown: drawdown / open[start],
  };
}
