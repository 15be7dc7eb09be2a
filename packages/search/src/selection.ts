import { formatCount, type Grid, InputError, type SearchSpec } from '@calfarm/core';
import { Random } from '@calfarm/numerics';
import { methodNamed } from './methods.ts';
import { AllowedCells, type Mask } from './space/allowed-cells.ts';
import { Picker } from './space/picker.ts';
import { MAX_COMBINATIONS, Space } from './space/space.ts';

export interface CellChoice {
  where: readonly string[];
  search?: SearchSpec;
  seed: number;
}

/** Which cells of a group's grid are computed, when not all are. */
export interface Selection {
  cells: number;
  /** Under `where` alone; and for rounds, if allowed cells are too scarce to find by chance. */
  mask?: Mask;
  /** Of a search without rounds: one column of positions after another. */
  picks?: Uint16Array | Float64Array;
}

const MAX_ROUNDS = 10_000;
const SAMPLED_CELLS = 500_000;
const ENOUGH_HITS = 50;
/** With a smaller share of allowed cells, a mask finds them quicker than chance does. */
const SCARCE_SHARE = 0.05;

/** Null for the full grid. */
export function selectCells(grid: Grid, choice: CellChoice, maxCells: number): Selection | null {
  const { where, search, seed } = choice;
  if (!search && where.length === 0) return null;
  const space = new Space(grid, where);
  if (!search) {
    const selection = countAllowed(space);
    refuseMoreThan(maxCells, selection.cells, 'the sweep', 'params');
    return selection;
  }
  const method = methodNamed(search.method);
  const { cells, mask } = countSearched(space, search.cells);
  refuseMoreThan(Math.min(maxCells, method.maxCells), cells, 'the search', 'search.cells');
  if (search.batch !== undefined) {
    if (cells > search.batch * MAX_ROUNDS) {
      const least = Math.ceil(cells / MAX_ROUNDS);
      const reason = `must be at least ${least}, as a search has at most ${formatCount(MAX_ROUNDS)} rounds`;
      throw new InputError(reason, 'search.batch');
    }
    return mask ? { cells, mask } : { cells };
  }
  const picker = new Picker(space, seed, cells);
  method.pick(picker, null);
  const short = grid.axes.every(({ size }) => size <= 2 ** 16);
  return { cells, picks: short ? new Uint16Array(picker.positions) : picker.positions };
}

/** The rows from `offset`, as one column of positions after another. Not for a search in rounds. */
export function selectedPositions(
  grid: Grid,
  selection: Selection,
  offset: number,
  count: number,
): Float64Array {
  const { cells, mask, picks } = selection;
  if (!picks) return new AllowedCells(grid, mask as Mask).positions(offset, count);
  const columns = new Float64Array(grid.axes.length * count);
  grid.axes.forEach((_, axis) => {
    const start = axis * cells + offset;
    columns.set(picks.subarray(start, start + count), axis * count);
  });
  return columns;
}

/** Gives the row of a cell under `where` alone, or -1 if it has none. */
export function offsetFinder(grid: Grid, { mask }: Selection): (positions: readonly number[]) => number {
  const allowed = mask && new AllowedCells(grid, mask);
  return (positions) => allowed?.rowOf(positions) ?? -1;
}

function countAllowed(space: Space): Selection {
  const mask = space.mask();
  if (!mask) {
    const rare = sampledShare(space) === 0;
    throw new InputError(
      `the parameters that it names have ${countText(space.combinations)} combinations, and at most ` +
        `${formatCount(MAX_COMBINATIONS)} can be tried. ` +
        (rare
          ? 'Almost none meets it: narrow their ranges'
          : 'Narrow their ranges, or search for fewer cells'),
      'where',
    );
  }
  const { count } = new AllowedCells(space.grid, mask);
  if (!(count > 0)) throw new InputError('no cell meets it', 'where');
  return { cells: count, mask };
}

function countSearched(space: Space, wanted: number): Selection {
  const share = sampledShare(space);
  const plenty = share * space.grid.size > 4 * wanted;
  if (plenty && (share >= SCARCE_SHARE || space.combinations > MAX_COMBINATIONS)) return { cells: wanted };
  const { cells, mask } = countAllowed(space);
  return { cells: Math.min(cells, wanted), mask };
}

/** About which share of the grid is allowed. 0 if it is too small to tell. */
function sampledShare(space: Space): number {
  if (space.combinations <= SAMPLED_CELLS)
    return new AllowedCells(space.grid, space.mask() as Mask).count / space.grid.size;
  const random = new Random('where');
  for (let tries = 1, hits = 0; tries <= SAMPLED_CELLS; tries++)
    if (space.allows(space.randomCell(random)) && ++hits === ENOUGH_HITS) return hits / tries;
  return 0;
}

function refuseMoreThan(limit: number, cells: number, subject: string, field: string): void {
  if (cells > limit)
    throw new InputError(
      `${subject} has ${countText(cells)} cells; the limit is ${formatCount(limit)}`,
      field,
    );
}

export function countText(count: number): string {
  return Number.isSafeInteger(count) ? formatCount(count) : count.toPrecision(3);
}
