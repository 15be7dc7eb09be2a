// One metric over one or two axes, which fills in while the sweep runs.
import { metricChart, panelsOf } from '@calfarm/charts';
import { type Slice, type SweepPlan, type SweepStatus, withQuery } from '@calfarm/client';
import { type Axis, formatCount, formatValue, type Grid, type Metric, type Tiles } from '@calfarm/core';
import { type Address, choose } from '@calfarm/report/browser';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Fault, Loading, Select } from '../common/components.tsx';
import { useLoad } from '../common/use-farm.ts';
import { isActive } from '../sweeps/status.tsx';
import { positionOf } from './cell-index.ts';
import { LivePanel } from './live-panel.tsx';

type SliceAxis = NonNullable<Slice['x']>;

function shownAxis({ name, scale, values }: SliceAxis): Axis {
  return { name, scale, size: values.length, at: (position) => values[position] };
}

function describeSampling(axes: SliceAxis[]): string | null {
  const sampled = axes
    .filter(({ size, values }) => size > values.length)
    .map(({ name, size, values }) => `${values.length} of the ${formatCount(size)} values of ${name}`);
  return sampled.length > 0 ? `It shows ${sampled.join(' and ')}, spread about evenly.` : null;
}

/** The cells computed so far, with the best one ringed if the slice has it. */
function sliceChart(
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
    cells: cells.map(({ cell: index, column, row, value, params: own }) => {
      const params = own ?? { [x.name]: x.values[column], ...(y && { [y.name]: y.values[row] }) };
      return { column, row, cell: { index, params, metrics: { [metric]: value }, error: null } };
    }),
    reduction: reduction ?? describeSampling(y ? [x, y] : [x]),
  };
  const bestRow = tiles.cells.find(({ cell }) => cell.index === best)?.cell ?? null;
  return metricChart({ tiles, metrics, best: bestRow }, { metric, fixedAxes: true });
}

interface MapProps {
  sweep: SweepStatus;
  plan: SweepPlan;
  grid: Grid;
  choices: Address['query'];
  /** The cell at whose values the other axes are held, until a slider moves. */
  at: number;
  best: number | null;
}

function AxisChoices({ slice, grid }: { slice: Slice; grid: Grid }): JSX.Element | null {
  const names = grid.axes.filter(({ size }) => size > 1).map(({ name }) => name);
  if (names.length < 2) return null;
  const x = slice.x?.name ?? '';
  const y = slice.y?.name ?? '';
  const chooseY = (name: string): void => choose({ y: name, x: name === x ? y || undefined : x });
  return (
    <>
      <Select
        label="Across"
        value={x}
        options={names}
        onChange={(name) => choose({ x: name, y: name === y ? x : y })}
      />
      <Select label="Against" value={y} options={[...names, ['', 'nothing']]} onChange={chooseY} />
    </>
  );
}

function HeldAxes({ slice, grid, hold = '' }: { slice: Slice; grid: Grid; hold?: string }): JSX.Element {
  const asked = new Map(hold.match(/[^,:]+:\d+/g)?.map((pair) => pair.split(':') as [string, string]));
  const move = (name: string, position: string): void =>
    choose({ hold: [...new Map(asked).set(name, position)].map((pair) => pair.join(':')).join() });
  const sliders = grid.axes.map((axis) => {
    const { name, size } = axis;
    if (size === 1 || !Object.hasOwn(slice.held, name)) return null;
    const position = Math.min(size - 1, Number(asked.get(name) ?? positionOf(axis, slice.held[name])));
    const text = formatValue(axis.at(position));
    return (
      <label key={name} class="control">
        <span>
          {name} held at <b>{text}</b>
        </span>
        <input
          type="range"
          max={size - 1}
          value={position}
          aria-label={name}
          aria-valuetext={text}
          onInput={({ currentTarget }) => move(name, currentTarget.value)}
        />
      </label>
    );
  });
  return <>{sliders}</>;
}

function whyEmpty({ spec }: SweepPlan, { state, progress }: SweepStatus): string {
  if (state === 'completed')
    return spec.keep ? 'No cell was kept.' : 'No cell here meets the sweep’s conditions on its parameters.';
  if (spec.keep) return 'The map shows the cells that are kept, once this group is done.';
  if (state === 'failed' || state === 'cancelled') return 'No cell of this map was computed.';
  return progress.cellsDone === 0
    ? 'Waiting for the workers’ first cells…'
    : 'The workers have not reached the cells of this map yet…';
}

export function SweepMap({ sweep, plan, grid, choices, at, best }: MapProps): JSX.Element {
  const { x, y, metric, hold } = choices;
  const loaded = useLoad<Slice>(withQuery(`sweeps/${sweep.id}/slice`, { x, y, metric, at, hold, best }), {
    everyMs: isActive(sweep) ? 1000 : undefined,
    afterMs: 30,
  });
  const { value: slice, error } = loaded;
  const chart = useMemo(() => slice && sliceChart(slice, plan.metrics, best), [slice, best]);
  const spec = useMemo(() => chart && panelsOf(chart.spec)[0], [chart]);
  return (
    <figure class="card stack map" aria-busy={slice && !loaded.current}>
      {slice && (
        <div class="row controls">
          <Select
            label="Metric"
            value={metric ?? slice.metric}
            options={Object.keys(plan.metrics)}
            onChange={(name) => choose({ metric: name })}
          />
          <AxisChoices slice={slice} grid={grid} />
          <HeldAxes slice={slice} grid={grid} hold={hold} />
        </div>
      )}
      {error && !error.isPassing ? (
        <>
          <Fault message={`${error.field?.replace('query.', '') ?? ''} ${error.reason}`} />
          <a href={`#/sweeps/${sweep.id}`}>Show the default view</a>
        </>
      ) : (
        <Loading of={loaded} what="the map" />
      )}
      {slice && !chart && (
        <p class="loading" role="status">
          {whyEmpty(plan, sweep)}
        </p>
      )}
      {chart && spec && <LivePanel spec={spec} label={chart.title} />}
      {chart && <figcaption class="soft small">{chart.caption}</figcaption>}
    </figure>
  );
}
