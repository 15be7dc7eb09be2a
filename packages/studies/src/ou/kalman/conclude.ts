import { backtestWarnings, concludeBacktest, shownCell } from '@calfarm/backtest';
import { type Conclusion, type Context, formatCount, sweptNames, type Value } from '@calfarm/core';
import { type Range, splitRows } from '@calfarm/numerics';
import {
  backtesterOf,
  type Cell,
  conditions,
  type Prices,
  Replayer,
  type Results,
  secondsPerCell,
} from './backtester.ts';

/** Whether any cell has such a value of a parameter. `shown` is any one cell. */
function takes(results: Results, shown: Cell, name: keyof Cell, test: (value: Value) => boolean): boolean {
  const axis = results.axes.find((each) => each.name === name);
  for (let position = 0; axis && position < axis.size; position++) if (test(axis.at(position))) return true;
  return test(shown[name]);
}

function usesPublished(results: Results, shown: Cell): boolean {
  return takes(results, shown, 'variant', (variant) => variant === 'published');
}

/** What in the sweep's set-up makes its results mean less than they seem to. `shown` is the best cell, or any. */
function warningsOf(results: Results, shown: Cell, rows: number): (string | false)[] {
  const { min, max } = results.statistics('trainReturn');
  const swept = sweptNames(results);
  return [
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
}

export function conclude(results: Results, context: Context<Prices>): Conclusion {
  const { data, seed } = context;
  const { open, close, times } = data;
  const shown = shownCell(results);
  const { train, test } = splitRows(shown, open.length);
  const replayer = new Replayer(backtesterOf(context));
  const moves = new Float64Array(open.length);
  for (let t = 0; t < open.length; t++) moves[t] = (close[t] - open[t]) / open[t];
  return concludeBacktest(
    results,
    {
      conditions,
      periods: ({ warmup, holdout, periodsPerYear }) => ({
        train: open.length - warmup - holdout,
        holdout,
        perYear: periodsPerYear,
      }),
      expect: (cells) => replayer.expect(cells),
      profits: (cell) => replayer.historyOf(cell).profit,
      positions: (cell) => replayer.historyOf(cell).held,
      moves,
      tradesAtPriceSeen: () => true,
      roundTrips: true,
      // It is copied for every cell, which is several times slower from shared memory.
      capital: open.slice(),
      times,
      cost: secondsPerCell(usesPublished(results, shown) ? 'published' : 'described', open.length, 1),
      seed,
    },
    { trainReturn: heldReturn(data, train), testReturn: heldReturn(data, test) },
    [...data.openWarnings, ...warningsOf(results, shown, open.length)],
  );
}

function heldReturn({ open, close }: Prices, { start, end }: Range): number | null {
  return end > start ? (close[end - 1] - open[start]) / open[start] : null;
}
