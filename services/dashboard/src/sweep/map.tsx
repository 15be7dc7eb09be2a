// One metric over one or two axes, which fills in while the sweep runs.
import { type Slice, type SweepPlan, withQuery } from '@calfarm/client';
import { formatValue } from '@calfarm/cells';
import { panelsOf } from '@calfarm/charts';
import type { Grid } from '@calfarm/sweep/browser';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Address, choose } from '../address.ts';
import { useLoad } from '../use-farm.ts';
import { Fault } from '../fault.tsx';
import { Select } from '../select.tsx';
import { LivePanel } from './live-panel.tsx';
import { sliceChart } from './slice-chart.ts';

interface MapProps {
  id: string;
  plan: SweepPlan;
  grid: Grid;
  choices: Address['query'];
  /** The cell at whose values the other axes are held. */
  at: number;
  best: number | null;
  live: boolean;
}

function AxisChoices({ slice, grid }: { slice: Slice; grid: Grid }): JSX.Element | null {
  const names = grid.axes.filter(({ size }) => size > 1).map(({ name }) => name);
  if (names.length < 2) return null;
  const [x, y] = [slice.x?.name ?? '', slice.y?.name ?? ''];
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

function HeldAxes({ slice, grid, at }: { slice: Slice; grid: Grid; at: number }): JSX.Element {
  const positions = grid.positionsOf(at % grid.size);
  const hold = (axis: number, position: number): void =>
    choose({ at: at + (position - positions[axis]) * grid.strides[axis] });
  const sliders = grid.axes.map(({ name, size, at: valueAt }, axis) => {
    if (size === 1 || !Object.hasOwn(slice.held, name)) return null;
    const text = formatValue(valueAt(positions[axis]));
    return (
      <label key={name} class="control">
        <span>
          {name} held at <b>{text}</b>
        </span>
        <input
          type="range"
          max={size - 1}
          value={positions[axis]}
          aria-label={name}
          aria-valuetext={text}
          onInput={({ currentTarget }) => hold(axis, currentTarget.valueAsNumber)}
        />
      </label>
    );
  });
  return <>{sliders}</>;
}

export function SweepMap({ id, plan, grid, choices, at, best, live }: MapProps): JSX.Element {
  const { x, y, metric } = choices;
  const { value: slice, error } = useLoad<Slice>(withQuery(`sweeps/${id}/slice`, { x, y, metric, at }), {
    everyMs: live ? 1000 : undefined,
    afterMs: 30,
  });
  const chart = useMemo(() => slice && sliceChart(slice, plan.metrics, best), [slice, best]);
  const spec = useMemo(() => chart && panelsOf(chart.spec)[0], [chart]);
  return (
    <figure class="card stack map">
      {slice && (
        <div class="row controls">
          <Select
            label="Metric"
            value={metric ?? slice.metric}
            options={Object.keys(plan.metrics)}
            onChange={(name) => choose({ metric: name })}
          />
          <AxisChoices slice={slice} grid={grid} />
          <HeldAxes slice={slice} grid={grid} at={at} />
        </div>
      )}
      {error && !error.isPassing && (
        <>
          <Fault message={`${error.field?.replace('query.', '') ?? ''} ${error.reason}`} />
          <a href={`#/sweeps/${id}`}>Show the default view</a>
        </>
      )}
      {chart && spec && <LivePanel spec={spec} label={chart.title} />}
      {chart && <figcaption class="soft small">{chart.caption}</figcaption>}
    </figure>
  );
}
