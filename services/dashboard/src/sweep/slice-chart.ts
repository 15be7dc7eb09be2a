import { metricChart } from '@calfarm/charts';
import type { Slice } from '@calfarm/client';
import { type Axis, formatCount, type Metric, type Tiles } from '@calfarm/core';

type SliceAxis = NonNullable<Slice['x']>;

function shownAxis({ name, scale, values }: SliceAxis): Axis {
  return { name, scale, size: values.length, at: (position) => values[position] };
}

function describeSampling(axes: SliceAxis[]): string | null {
  const sampled = axes
    .filter(({ size, values }) => size > values.length)
    .map(({ name, size, values }) => `${values.length} of the ${formatCount(size)} values of ${name}`);
  return sampled.length > 0 ? `It shows ${sampled.join(' and ')}, evenly spread.` : null;
}

/** The cells computed so far, with the best one ringed if the slice has it. */
export function sliceChart(
  { x, y, metric, cells, reduction }: Slice,
  metrics: Record<string, Metric>,
  best: number | null,
): ReturnType<typeof metricChart> {
  if (!x || cells.length === 0) return null;
  const tiles: Tiles = {
    x: shownAxis(x),
    y: y && shownAxis(y),
    columns: x.values.length,
    rows: y?.values.length ?? 1,
    cells: cells.map(({ cell: index, column, row, value }) => {
      const params = { [x.name]: x.values[column], ...(y && { [y.name]: y.values[row] }) };
      return { column, row, cell: { index, params, metrics: { [metric]: value }, error: null } };
    }),
    reduction: reduction ?? describeSampling(y ? [x, y] : [x]),
  };
  const bestRow = tiles.cells.find(({ cell }) => cell.index === best)?.cell ?? null;
  return metricChart({ tiles, metrics, best: bestRow }, { metric, fixedAxes: true });
}
