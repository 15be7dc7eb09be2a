import { backtestWarnings, concludeBacktest, type Replay, shownCell } from '@calfarm/backtest';
import { type Conclusion, type Context, formatCount, sweptNames, type Value } from '@calfarm/core';
import { OuKalmanBacktester, type Range, splitRows } from '@calfarm/numerics';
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
function takes(results: Results, shown: Cell, name: keyof Cell, test: (value?: Value) => boolean): boolean {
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

type Bars = Pick<Prices, 'open' | 'close'>;

/**
 * The bars without their last `after` rows, and with the rows before those in the given order. The rule decides at
 * the open, so a row's move runs from there to the next open.
 */
function shuffledBars(bars: Bars, order: Int32Array, after: number): Bars {
  const rows = bars.open.length - after;
  const first = rows - order.length;
  const open = bars.open.slice(0, rows);
  const close = bars.close.slice(0, rows);
  for (let row = first; row < rows; row++) {
    const source = first + order[row - first];
    const scale = open[row] / bars.open[source];
    close[row] = scale * bars.close[source];
    if (row + 1 < rows) open[row + 1] = scale * (bars.open[source + 1] ?? bars.open[source]);
  }
  return { open, close };
}

function replayOf({ open, close }: Bars, backtester: OuKalmanBacktester): Replay<Cell> {
  const replayer = new Replayer(backtester);
  const moves = new Float64Array(open.length);
  for (let t = 0; t < open.length; t++) moves[t] = (close[t] - open[t]) / open[t];
  return {
    expect: (cells) => replayer.expect(cells),
    profits: (cell) => replayer.historyOf(cell).profit,
    positions: (cell) => replayer.historyOf(cell).held,
    moves,
    // It is copied for every cell, which is several times slower from shared memory.
    capital: open.slice(),
  };
}

export function conclude(results: Results, context: Context<Prices>): Conclusion {
  const { data, seed } = context;
  const { open, times } = data;
  const shown = shownCell(results);
  const { train, test } = splitRows(shown, open.length);
  return concludeBacktest(
    results,
    {
      conditions,
      periods: ({ warmup, holdout, periodsPerYear }) => ({
        train: open.length - warmup - holdout,
        holdout,
        perYear: periodsPerYear,
      }),
      ...replayOf(data, backtesterOf(context)),
      shuffled(order, after) {
        const bars = shuffledBars(data, order, after);
        return replayOf(bars, new OuKalmanBacktester(bars));
      },
      walk: ({ walkTrain, walkTest }) => ({ train: walkTrain, test: walkTest }),
      tradesAtPriceSeen: () => true,
      roundTrips: true,
      times,
      cost: secondsPerCell(usesPublished(results, shown) ? 'published' : 'described', open.length, 1),
      seed,
    },
    {
      buyAndHold: { trainReturn: heldReturn(data, train), testReturn: heldReturn(data, test) },
      warnings: [...data.openWarnings, ...warningsOf(results, shown, open.length)],
    },
  );
}

function heldReturn({ open, close }: Prices, { start, end }: Range): number | null {
  return end > start ? (close[end - 1] - open[start]) / open[start] : null;
}
