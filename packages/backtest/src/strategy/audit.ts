// Tries a strategy before its sweep, and refuses one whose results would mean nothing.
import {
  type Context,
  createContext,
  formatNumber,
  formatParams,
  InputError,
  isCellFailure,
  messageOf,
  spreadPositions,
} from '@calfarm/core';
import { Random } from '@calfarm/numerics';
import type { Cell } from '../conditions.ts';
import { assetsOf, columnsOf, firstRows, mapColumns, type Market, nameRow } from '../market.ts';
import { Backtester, type Rule } from './backtester.ts';
import { STOPS } from './signal.ts';

const SPREAD_CELLS = 5;
const MOST_CELLS = 16;
const MOST_VALUES = 100_000;
const FEWEST_ROWS = 2000;
// Shares of the rows. The uneven ones keep clear of any rhythm of the strategy's.
const CUTS = [0.61, 0.93, 0.29, 0.77, 0.47, 0.13];
// The changed rows repeat their scatter after this many.
const SCATTER_ROWS = 101;
const TOLERANCE = 1e-9;
// A slow strategy gets the first trials only.
const MOST_MILLISECONDS = 3000;

/** Cells from all over the sweep, and one for each value of a parameter that has few, as it may choose a branch. */
function chooseCells(cells: Cell[], names: string[]): Cell[] {
  const chosen = spreadPositions(cells.length, SPREAD_CELLS).map((position) => cells[position]);
  for (const name of names) {
    const byValue = new Map(cells.map((cell) => [cell[name], cell]));
    if (byValue.size > MOST_CELLS && typeof cells[0][name] === 'number') continue;
    for (const [value, cell] of byValue)
      if (!chosen.some((each) => each[name] === value))
        chosen.splice(typeof value === 'number' ? chosen.length : 0, 0, cell);
  }
  return chosen.slice(0, MOST_CELLS);
}

const cutAfter = (data: Market, last: number): Market => firstRows(data, last + 1);

/** All that a cell decides, as columns by row: its positions first. */
function decisionsOf(backtester: Backtester, cell: Cell): Map<string, Float64Array> {
  const { data } = backtester.context;
  const { positions, rebalance = [], stops = [] } = backtester.signal(cell);
  const decisions = new Map<string, Float64Array>();
  const add = (what: string, columns: readonly ArrayLike<number>[]): void =>
    columns.forEach((column, asset) =>
      decisions.set(data.assets ? `${what} in ${data.assets[asset].symbol}` : what, new Float64Array(column)),
    );
  add('position', positions as ArrayLike<number>[]);
  const marks = new Float64Array(data.close.length);
  for (const row of rebalance) marks[row] = 1;
  decisions.set('rebalance', marks);
  stops.forEach((stop, i) => {
    if (typeof stop === 'number') decisions.set(STOPS[i], new Float64Array(marks.length).fill(stop));
    else add(STOPS[i], stop);
  });
  return decisions;
}

type Decisions = ReturnType<typeof decisionsOf>;

/** Its later rows jump in `direction`, and every other asset's the other way, and then scatter. */
function changeAfter(data: Market, last: number, direction: number): Market {
  return mapColumns(data, (column, asset) => {
    const random = new Random('looking ahead', asset);
    const scatter = Array.from({ length: SCATTER_ROWS }, () => random.between(0.9, 1.1));
    const jump = Math.exp((asset % 2 ? -0.5 : 0.5) * direction);
    const changed = column.slice();
    for (let row = last + 1; row < column.length; row++) changed[row] *= jump * scatter[row % SCATTER_ROWS];
    return changed;
  });
}

function firstDifference(
  known: Decisions,
  other: Decisions,
  last: number,
): { what: string; row: number } | null {
  let found: { what: string; row: number } | null = null;
  for (const [what, column] of known) {
    const second = other.get(what) ?? new Float64Array(last + 1);
    const end: number = found?.row ?? last + 1;
    let row = 0;
    while (
      row < end &&
      (column[row] === second[row] || !(Math.abs((column[row] || 0) - (second[row] || 0)) > TOLERANCE))
    )
      row++;
    if (row < end) found = { what, row };
  }
  return found;
}

/** A peek that only vetoes or prompts a trade shows only on a row where the position changes. */
function rowsToCutAt([first, ...others]: Float64Array[]): number[] {
  const changes = (row: number): boolean =>
    [first, ...others].some((column) => (column[row] || 0) !== (column[row - 1] || 0));
  const rows = CUTS.flatMap((share) => {
    const start = Math.floor(share * (first.length - 1));
    let row = start;
    while (row < first.length - 1 && !changes(row)) row++;
    return [row, start];
  });
  return [...new Set(rows)].filter((row) => row < first.length - 1);
}

export function audit(rule: Rule, cells: Cell[], { data: whole, seed }: Context<Market>): void {
  const { name, names } = rule;
  const data = cutAfter(whole, Math.max(FEWEST_ROWS, Math.floor(MOST_VALUES / assetsOf(whole).length)));
  const backtesterOn = (market: Market): Backtester => new Backtester(rule, createContext(market, seed));
  const placeOf = (cell: Cell): string => (names.length > 0 ? ` (with ${formatParams(cell, names)})` : '');
  const refuse = (fault: string, cell: Cell, advice: string): never => {
    throw new InputError(`${name} ${fault}${placeOf(cell)}. ${advice}`, 'study');
  };
  const deadline = performance.now() + MOST_MILLISECONDS;

  const trials: { cell: Cell; known: Decisions; cuts: number[] }[] = [];
  for (const cell of chooseCells(cells, names)) {
    if (trials.length > 0 && performance.now() > deadline - MOST_MILLISECONDS / 2) break;
    try {
      const backtester = backtesterOn(data);
      const known = decisionsOf(backtester, cell);
      if (!isIntact(backtester, data))
        refuse(
          'writes into its data or an indicator, which its cells share',
          cell,
          'Change a copy: values.slice().',
        );
      if (firstDifference(known, decisionsOf(backtester, cell), data.close.length - 1))
        refuse(
          'gives other positions when it is run again',
          cell,
          'Keep no state between calls, and draw random numbers from new Random(seed).',
        );
      trials.push({ cell, known, cuts: rowsToCutAt([...known.values()].slice(0, assetsOf(data).length)) });
    } catch (error) {
      if (!isCellFailure(error))
        throw Object.assign(new InputError(`${name} fails${placeOf(cell)}: ${messageOf(error)}`, 'study'), {
          cause: error,
        });
      if ((error as InputError).field === 'study') throw error;
    }
  }

  for (let turn = 0; turn < 2 * CUTS.length; turn++) {
    for (const { cell, known, cuts } of trials.filter(({ cuts }) => turn < cuts.length)) {
      const last = cuts[turn];
      for (const direction of [0, 1, -1]) {
        const other = attempt(() =>
          decisionsOf(
            backtesterOn(direction ? changeAfter(data, last, direction) : cutAfter(data, last)),
            cell,
          ),
        );
        const found = other && firstDifference(known, other, last);
        if (!found) continue;
        const [was, is] = [known, other].map((each) => formatNumber(each.get(found.what)?.[found.row] || 0));
        refuse(
          `looks ahead: its ${found.what} at ${nameRow(data, found.row)} is ${was}, but ${is} if the rows after ` +
            `${nameRow(data, last)} are ${direction ? 'changed' : 'left off'}`,
          cell,
          'Entry t may depend only on the rows up to t: not on a later price, the number of rows, or a statistic of all of them.',
        );
      }
      if (performance.now() > deadline) return;
    }
  }
}

/** A strategy may well fail on a few rows, or on prices that jump. That shows nothing. */
function attempt<T>(work: () => T): T | null {
  try {
    return work();
  } catch {
    return null;
  }
}

function isIntact({ context, indicators }: Backtester, data: Market): boolean {
  const originals = columnsOf(data);
  const pairs = [
    ...columnsOf(context.data).map((column, i) => [column, originals[i]]),
    ...indicators.recompute(),
  ];
  for (const [used, original] of pairs)
    for (let row = 0; row < used.length; row++) if (!Object.is(used[row], original[row])) return false;
  return true;
}
