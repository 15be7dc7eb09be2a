import { formatCount, type Row } from '@calfarm/core';
import type { Peers } from './peers.ts';
import type { Backtest, OwnBacktest } from './types.ts';

// The work is sized from these estimates, never from a clock, so the findings are the same on every machine.
const BUDGET_SECONDS = 0.75;
const DEFAULT_SECONDS_PER_ROW = 30e-9;
const SECONDS_PER_CELL_ROW = 3e-9;
const FIXED_SECONDS_PER_ROW = 55e-9;

/** The cells that are compared with each other, and the rows that all of them trade. */
export interface Field<P> {
  cells: Row<P>[];
  /** Counted back from the last row. */
  rows: number;
  /** How many of the first of those rows are train rows of every cell. */
  trainRows: number;
  /** Sentences on where this is less than the whole sweep. */
  notes: string[];
}

/** How many cells' profits there is time for, the best cell's included. */
export function affordableCells<P>(backtest: OwnBacktest<P>, best: Row<P>): number {
  const { train, holdout } = backtest.periods(best.params);
  const rows = train + holdout;
  const cost = (backtest.cost ?? rows * DEFAULT_SECONDS_PER_ROW) + rows * SECONDS_PER_CELL_ROW;
  return Math.max(0, Math.floor(((backtest.budget ?? BUDGET_SECONDS) - rows * FIXED_SECONDS_PER_ROW) / cost));
}

/** The sample itself, or where that is more than `limit` cells a smaller draw. */
export function chooseField<P>(backtest: Backtest<P>, peers: Peers<P>, limit: number): Field<P> {
  const { sample } = peers;
  const cells = sample.length <= limit ? sample : limit > 0 ? peers.draw(limit) : [];
  const periods = cells.map(({ params }) => backtest.periods(params));
  const lengths = periods.map(({ train, holdout }) => train + holdout);
  const rows = cells.length > 0 ? Math.min(...lengths) : 0;
  const trainRows = Math.max(0, rows - Math.max(0, ...periods.map(({ holdout }) => holdout)));

  const notes: string[] = [];
  if (cells.length > 0 && cells.length < peers.cells) {
    notes.push(
      `The statistics use ${formatCount(cells.length)} of the ` +
        `${formatCount(peers.cells, 'cell')}, drawn by the seed` +
        (sample.length > limit ? ', as more would take too long on this many rows.' : '.'),
    );
  }
  if (periods.some(({ train, holdout }) => train !== trainRows || train + holdout !== rows)) {
    notes.push(
      `The cells trade or train on different rows, so they are compared on the ` +
        `${formatCount(trainRows, 'train row')} that they share, and walked forward on the ` +
        `${formatCount(rows, 'row')} that they all trade.`,
    );
  }
  return { cells, rows, trainRows, notes };
}
