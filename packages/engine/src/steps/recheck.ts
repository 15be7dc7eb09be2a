// Computes a few stored cells again before a sweep builds on them. Code may have seen a file or a variable that has changed.
import {
  type Chunk,
  chunkLayout,
  decodeChunk,
  type Digest,
  keptIndexes,
  type KnownCells,
  metricsAt,
  positionsAt,
  sliceChunk,
} from '@calfarm/analysis';
import {
  type CellRange,
  Grid,
  groupRange,
  locateCell,
  pack,
  type Plan,
  storedChunksOf,
  unpack,
} from '@calfarm/core';
import { mapBounded } from '../batches.ts';
import type { Picks } from '../evaluate/evaluate-range.ts';
import type { SweepOnThreads } from '../threads/sweep-on-threads.ts';
import { BLOB_NAMES, MissingResultError, type SweepBlobs } from './executor.ts';

export interface OldCell {
  group: number;
  positions: number[];
  metrics: Record<string, number | null>;
  error?: string;
}

type Place = (row: number) => Pick<OldCell, 'group' | 'positions'>;

const FEW = 3;
// Of code that can see outside itself, a change may touch only some cells. These find 95% of those that touch 1%.
const IMPURE = { share: 0.05, most: 300 };
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The first, the last, and others between them at uneven steps, which no axis can keep time with. */
function someOf<T>(items: readonly T[], count = FEW): T[] {
  if (items.length <= count) return [...items];
  const step = (items.length - 2) / (count - 2);
  const between = Array.from({ length: count - 2 }, (_, i) => 1 + step * (i + ((0.5 + i * GOLDEN) % 1)));
  return [0, ...between, items.length - 1].map((at) => items[Math.floor(at)]);
}

/** A cell with an answer tells more than one without. */
function someRows(plan: Plan, chunk: Chunk, place: Place, count = FEW): OldCell[] {
  const rows = Array.from({ length: chunk.cells }, (_, row) => row);
  const answered = rows.filter((row) => !chunk.errors.has(row));
  return someOf(answered.length > 0 ? answered : rows, count).map((row) => ({
    ...place(row),
    metrics: metricsAt(Object.keys(plan.metrics), chunk, row),
    error: chunk.errors.get(row),
  }));
}

async function someComputed(
  plan: Plan,
  range: CellRange,
  blobs: Pick<SweepBlobs, 'read'>,
  count: number,
): Promise<OldCell[]> {
  const grid = new Grid(plan.spec.params);
  const layout = chunkLayout(plan);
  const rowsOf = (chunk: Chunk, indexOf: (row: number) => number): OldCell[] =>
    someRows(
      plan,
      chunk,
      (row) => {
        const { group, offset } = locateCell(plan, indexOf(row));
        return { group, positions: positionsAt(grid, layout, chunk, row, offset) };
      },
      count,
    );
  const [stored] = storedChunksOf(plan, range);
  const bytes = await blobs.read(stored ? BLOB_NAMES.chunk(stored) : BLOB_NAMES.digest(range));
  if (!bytes) return [];
  if (stored) {
    const chunk = decodeChunk(bytes);
    const kept = keptIndexes(layout, chunk);
    return rowsOf(chunk, (row) => kept?.[row] ?? stored.first + row);
  }
  // With `keep`, a large group's ranges leave only their digests.
  const { leaders } = unpack<Digest>(bytes);
  const { first } = groupRange(plan, locateCell(plan, range.first).group);
  const filled = leaders.offsets.filter((offset) => offset >= 0).length;
  return rowsOf(sliceChunk(leaders, 0, filled), (row) => first + leaders.offsets[row]);
}

async function someKnown({ plan, loadInput }: SweepOnThreads, group: number): Promise<OldCell[]> {
  const bytes = await loadInput(plan.groups[group].known as string).catch((error: unknown) => {
    // What is lost is not used either.
    if (!(error instanceof MissingResultError)) throw error;
  });
  if (!bytes) return [];
  const { chunk, metrics } = unpack<KnownCells>(bytes);
  const { axes } = new Grid(plan.spec.params);
  return someRows(plan, chunk, (row) => ({
    group,
    positions: axes.map((_, axis) => chunk.values[(metrics + axis) * chunk.cells + row]),
  }));
}

/** Whether a sweep's code gives this cell the same answer now, in the metrics that it still has. */
export async function computesAlike(
  sweep: SweepOnThreads,
  { group, positions, metrics, error }: OldCell,
): Promise<boolean> {
  const { plan } = sweep;
  // Where not all of the grid is computed, a round of one cell names it.
  const picks = plan.selection
    ? pack({ offset: 0, cells: 1, positions: Float64Array.from(positions) } satisfies Picks)
    : undefined;
  const offset = picks ? 0 : new Grid(plan.spec.params).offsetOf(positions);
  const chunk = decodeChunk(await sweep.computeCell(groupRange(plan, group).first + offset, picks));
  const now = metricsAt(Object.keys(plan.metrics), chunk, 0);
  return (
    chunk.errors.get(0) === error &&
    Object.keys(metrics).every((name) => !(name in now) || now[name] === metrics[name])
  );
}

/** Checks some of the cells that the sweep has computed, and a few of those that it has from others. */
export async function recheck(
  sweep: SweepOnThreads,
  computed: readonly CellRange[],
  blobs: Pick<SweepBlobs, 'read'>,
): Promise<boolean> {
  const { plan } = sweep;
  const reusing = plan.groups.flatMap(({ known }, group) => (known ? [group] : []));
  const old = computed.reduce((cells, { first, end }) => cells + end - first, 0);
  const count = plan.pure ? FEW : Math.max(FEW, Math.min(Math.floor(IMPURE.share * old), IMPURE.most));
  const shareOf = ({ first, end }: CellRange): number =>
    Math.max(FEW, Math.ceil((count * (end - first)) / old));
  const kinds = await Promise.all([
    mapBounded(someOf(computed, count), FEW, (range) => someComputed(plan, range, blobs, shareOf(range))),
    Promise.all(someOf(reusing).map((group) => someKnown(sweep, group))),
  ]);
  const cells = kinds.flatMap((found) => {
    const answered = found.flat().filter(({ error }) => error === undefined);
    return someOf(answered.length > 0 ? answered : found.flat(), count);
  });
  const afresh = sweep.withPlan(withoutKnown(plan));
  return (await Promise.all(cells.map((cell) => computesAlike(afresh, cell)))).every(Boolean);
}

export const withoutKnown = ({ known, ...plan }: Plan): Plan => ({
  ...plan,
  groups: plan.groups.map(({ known, ...group }) => group),
});

export const OLD_CELLS_DIFFER =
  'A cell that was computed earlier comes out differently now, so every cell is computed again.';
