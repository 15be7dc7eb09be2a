import { formatList, type Grid, type Plan } from '@calfarm/core';

const TILES_PER_SIDE = 48;
const FEWEST_TILES_PER_SIDE = 12;
const TILES_ON_A_LINE = 1000;

/** Which axes the map of a sweep shows, by their index in the grid, and at what resolution. */
export interface TileLayout {
  x: number;
  y: number | null;
  columns: number;
  rows: number;
}

/** The study's preferred axes where they are swept, else the longest, with the inner one across. */
export function chooseMapAxes(grid: Grid, preferred: readonly string[] = []): number[] {
  const rank = (axis: number): number => {
    const place = preferred.indexOf(grid.axes[axis].name);
    return place < 0 ? preferred.length : place;
  };
  return [...grid.axes.keys()]
    .filter((axis) => grid.axes[axis].size > 1)
    .sort((a, b) => rank(a) - rank(b) || grid.axes[b].size - grid.axes[a].size || b - a)
    .slice(0, 2)
    .sort((a, b) => rank(a) - rank(b) || b - a);
}

export function layOutTiles(grid: Grid, { mapAxes, spec, cellsPerGroup }: Plan): TileLayout | null {
  const chosen = chooseMapAxes(grid, mapAxes);
  if (chosen.length === 0) return null;
  const [x, y = null] = chosen;
  if (y === null) return { x, y, columns: Math.min(grid.axes[x].size, TILES_ON_A_LINE), rows: 1 };
  // A search's few cells would leave most of a fine map empty.
  const filled = spec.search
    ? Math.max(FEWEST_TILES_PER_SIDE, Math.round(Math.sqrt(cellsPerGroup / 2)))
    : Infinity;
  const [columns, rows] = [x, y].map((axis) => Math.min(grid.axes[axis].size, TILES_PER_SIDE, filled));
  return { x, y, columns, rows };
}

/** The tile of each of some cells, whose positions on an axis `positionsOn` gives. */
export function tilesOf(
  grid: Grid,
  { x, y, columns, rows }: TileLayout,
  positionsOn: (axis: number) => Float64Array,
): Int32Array {
  const across = positionsOn(x);
  const width = grid.axes[x].size;
  const tiles = new Int32Array(across.length);
  for (let i = 0; i < tiles.length; i++) tiles[i] = (across[i] * columns) / width;
  if (y === null) return tiles;
  const up = positionsOn(y);
  const height = grid.axes[y].size;
  for (let i = 0; i < tiles.length; i++) tiles[i] += Math.floor((up[i] * rows) / height) * columns;
  return tiles;
}

export function describeReduction(
  grid: Grid,
  layout: TileLayout,
  objective: string | null,
  mark: 'tile' | 'point',
): string | null {
  const { x, y, columns, rows } = layout;
  const hidden = grid.axes
    .filter(({ size }, axis) => size > 1 && axis !== x && axis !== y)
    .map(({ name }) => name);
  const merged = grid.axes
    .filter(({ size }, axis) => (axis === x && size > columns) || (axis === y && size > rows))
    .map(({ name }) => name);
  const covered = [
    ...(hidden.length > 0 ? [`every ${formatList(hidden)}`] : []),
    ...(merged.length > 0 ? [`neighbouring values of ${formatList(merged)}`] : []),
  ];
  if (covered.length === 0) return null;
  const shown = objective ? `the best cell by ${objective}` : 'the first cell that has an answer';
  return `Each ${mark} covers ${covered.join(', and ')}, and shows ${shown}.`;
}
