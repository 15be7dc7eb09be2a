import { formatCount, type Value } from '@calfarm/core';
import { backtestWarnings } from '../../backtest/remarks.ts';
import { sweptNames } from '../../swept.ts';
import type { Cell, Results } from './params.ts';

/** Whether any cell has such a value of a parameter. `shown` is any one cell. */
function takes(results: Results, shown: Cell, name: keyof Cell, test: (value: Value) => boolean): boolean {
  const axis = results.axes.find((each) => each.name === name);
  for (let position = 0; axis && position < axis.size; position++) if (test(axis.at(position))) return true;
  return test(shown[name]);
}

export function usesPublished(results: Results, shown: Cell): boolean {
  return takes(results, shown, 'variant', (variant) => variant === 'published');
}

/** What in the sweep's set-up makes its results mean less than they seem to. `shown` is the best cell, or any. */
export function warningsOf(results: Results, shown: Cell, rows: number): string[] {
  const { min, max } = results.statistics('trainReturn');
  const swept = sweptNames(results);
  const warnings = [
    usesPublished(results, shown) &&
      `The published variant trades on a signal that is ${formatCount(shown.warmup, 'row')} stale (the warmup), a slip in the paper's listing. Use it to reproduce the paper, not to judge the rule.`,
    ...backtestWarnings(results),
    swept.includes('lookback') &&
      shown.variant === 'described' &&
      shown.refit === 'once' &&
      shown.lookback >= shown.warmup &&
      `With refit: once, the only fit has the ${shown.warmup} warmup rows, so every lookback from ${shown.warmup} up gives the same result.`,
    shown.refit === 'rolling' &&
      shown.lookback >= rows &&
      `A lookback of ${formatCount(shown.lookback)} is never filled: the data has ${formatCount(rows, 'row')}.`,
    swept.includes('sigmaO') &&
      min === max &&
      "Every cell has the same train return. sigmaO is in price units: try a range around the size of one row's move.",
    !takes(results, shown, 'costBps', (cost) => cost !== 0) &&
      (results.best?.metrics.trainReturn ?? 0) > 0 &&
      'These returns are before costs, and the rule trades on every row. Set costBps to see what is left.',
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}
