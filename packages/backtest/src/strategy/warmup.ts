// The default warmup: the first row on which every cell of the sweep is ready.
import { type Context, createContext } from '@calfarm/core';
import type { Cell } from '../conditions.ts';
import { assetsOf, lifeOf, mapColumns, type Market } from '../market.ts';
import { Backtester, type Rule } from './backtester.ts';

const MOST_CORNERS = 32;
const MOST_VALUES = 20_000;
const FEWEST_ROWS = 1000;
const MOST_GROUPS = 16;

/** For each parameter a cell with its highest number, or with each of its words, and then the grid's corners. */
function cornersOf(cells: Cell[], names: string[]): Cell[] {
  const chosen = new Set([cells[0]]);
  let corners = cells;
  for (const name of names) {
    const byValue = new Map(cells.map((cell) => [cell[name], cell]));
    const values = [...byValue.keys()];
    const isNumber = typeof values[0] === 'number';
    const ends = isNumber ? [Math.max, Math.min].map((end) => end(...values.map(Number))) : values;
    for (const value of ends) chosen.add(byValue.get(value) as Cell);
    corners = corners.filter((cell) => ends.includes(cell[name]));
  }
  return [...new Set([...chosen, ...corners.reverse().slice(0, MOST_CORNERS)])];
}

/** The longest of the first few groups. */
function chooseGroup(groups: Iterable<Context<Market>>): Context<Market> | undefined {
  let longest: Context<Market> | undefined;
  let seen = 0;
  for (const group of groups) {
    if (group.data.close.length > (longest?.data.close.length ?? 0)) longest = group;
    if (++seen === MOST_GROUPS) break;
  }
  return longest;
}

/** What the indicators of a rule's corner cells need. `complete` fills in a cell's other defaults. */
export function measureWarmup(
  rule: Rule,
  cells: Cell[],
  groups: Iterable<Context<Market>>,
  complete: (cell: Cell, context: Context<Market>) => Cell,
): number {
  const group = chooseGroup(groups);
  if (!group) return 0;
  const rows = Math.max(FEWEST_ROWS, Math.floor(MOST_VALUES / assetsOf(group.data).length));
  // An asset or a column that starts late holds nobody up.
  const data = mapColumns(group.data, (column) => {
    const [start] = lifeOf(column);
    return column.slice(0, rows).fill(column[start], 0, start);
  });
  const backtester = new Backtester(rule, createContext(data, group.seed));
  let readyRow = 0;
  for (const cell of cornersOf(cells, rule.names)) {
    try {
      if (rule.readyRow)
        readyRow = Math.max(readyRow, rule.readyRow(complete(cell, group), backtester.context));
      else backtester.signal(complete(cell, group));
    } catch {
      // The sweep itself says what is wrong with this cell.
    }
  }
  return Math.max(readyRow, backtester.indicators.readyRow);
}
