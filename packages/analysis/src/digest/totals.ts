// Each metric's sums over a group. Their rounding does not depend on who computed which cells: they are taken over
// fixed leaves, and leaves are joined in pairs, fours and so on, whatever pieces they came in.
import type { MetricStatistics } from '@calfarm/core';

/** Running sums of one metric, taken about its first value so that a large mean costs no digits. */
export interface Totals {
  count: number;
  origin: number;
  sum: number;
  sumOfSquares: number;
  min: number;
  max: number;
}

/** `leaves` leaves, a power of two, from a multiple of that. */
interface Block {
  first: number;
  leaves: number;
  totals: Totals[];
}

export interface TotalsTree {
  blocks: Block[];
  /** Of the last leaf, until it is full. */
  open: Totals[] | null;
}

function emptyTotals(): Totals {
  return { count: 0, origin: 0, sum: 0, sumOfSquares: 0, min: Infinity, max: -Infinity };
}

function addValues(totals: Totals, values: Float64Array, from: number, to: number): void {
  let { count, origin, sum, sumOfSquares, min, max } = totals;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    if (count++ === 0) origin = value;
    const distance = value - origin;
    sum += distance;
    sumOfSquares += distance * distance;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  Object.assign(totals, { count, origin, sum, sumOfSquares, min, max });
}

function join(a: Totals, b: Totals): Totals {
  if (a.count === 0 || b.count === 0) return a.count === 0 ? b : a;
  const shift = b.origin - a.origin;
  return {
    count: a.count + b.count,
    origin: a.origin,
    sum: a.sum + b.sum + b.count * shift,
    sumOfSquares: a.sumOfSquares + b.sumOfSquares + shift * (2 * b.sum + b.count * shift),
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
  };
}

function addBlock({ blocks }: TotalsTree, block: Block): void {
  for (
    let last = blocks.at(-1);
    last?.leaves === block.leaves && last.first % (2 * last.leaves) === 0;
    last = blocks.at(-1)
  ) {
    const right = block.totals;
    block = {
      first: last.first,
      leaves: 2 * last.leaves,
      totals: last.totals.map((left, m) => join(left, right[m])),
    };
    blocks.pop();
  }
  blocks.push(block);
}

/** Adds the next cells, the first of which is at `offset` in its group. */
export function addCells(tree: TotalsTree, columns: Float64Array[], offset: number, leafCells: number): void {
  for (let from = 0; from < columns[0].length;) {
    const leaf = Math.floor((offset + from) / leafCells);
    const leafEnd = (leaf + 1) * leafCells - offset;
    const to = Math.min(leafEnd, columns[0].length);
    const totals = (tree.open ??= columns.map(emptyTotals));
    columns.forEach((values, m) => addValues(totals[m], values, from, to));
    if (to === leafEnd) {
      addBlock(tree, { first: leaf, leaves: 1, totals });
      tree.open = null;
    }
    from = to;
  }
}

/** Adds the totals of the next cells, which start with a leaf. */
export function addTree(tree: TotalsTree, next: TotalsTree): void {
  for (const block of next.blocks) addBlock(tree, block);
  tree.open = next.open;
}

export function statisticsOf({ blocks, open }: TotalsTree, metric: number): MetricStatistics {
  const parts = [...blocks.map(({ totals }) => totals[metric]), open?.[metric] ?? emptyTotals()];
  const { count, origin, sum, sumOfSquares, min, max } = parts.reduce(join);
  if (count === 0) return { count, mean: NaN, standardDeviation: NaN, min: NaN, max: NaN };
  const variance = count > 1 ? Math.max(0, sumOfSquares - (sum * sum) / count) / (count - 1) : 0;
  return { count, mean: origin + sum / count, standardDeviation: Math.sqrt(variance), min, max };
}
