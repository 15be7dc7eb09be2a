// One group's results: what there is so far, and once the sweep completes, what they mean.
import type { GroupCharts, GroupSummary } from '@calfarm/analysis';
import type { CellDetail, SweepPlan, SweepStatus } from '@calfarm/client';
import { Grid, type Spec } from '@calfarm/core';
import { type Address, CellTable, ChartList, DataNotes, Remarks, Warnings } from '@calfarm/report/browser';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { Loading } from '../common/components.tsx';
import { useLoad } from '../common/use-farm.ts';
import { CellCard } from './cell-card.tsx';
import { cellIndex } from './cell-index.ts';
import { LivePanel, openCell, PickingContext } from './live-panel.tsx';
import { SweepMap } from './map.tsx';

interface GroupResultsProps {
  sweep: SweepStatus;
  plan: SweepPlan;
  choices: Address['query'];
  group: number;
  /** The cell that the address opens, and the one at which it holds the map. */
  picked?: number;
  held?: number;
  /** Goes under the verdict. */
  children: ComponentChildren;
}

function GroupChartList({ path }: { path: string }): JSX.Element | null {
  const loaded = useLoad<GroupCharts & { faults: string[] }>(`${path}/charts`);
  const { charts = [], faults = [] } = loaded.value ?? {};
  if (loaded.value && charts.length + faults.length === 0) return null;
  return (
    <section class="stack">
      <h2>Over all cells</h2>
      <Loading of={loaded} what="the charts" />
      <Warnings warnings={faults} />
      <ChartList charts={charts} Panel={LivePanel} />
    </section>
  );
}

export function GroupResults(props: GroupResultsProps): JSX.Element {
  const { sweep, plan, choices, group, picked, held, children } = props;
  const columns = { metrics: plan.metrics, objective: plan.objective };
  const grid = useMemo(() => new Grid((plan.spec as unknown as Spec).params), [plan]);
  const path = sweep.state === 'completed' ? `sweeps/${sweep.id}/groups/${group}` : null;
  const concluded = useLoad<GroupSummary>(path);
  const summary = concluded.value;

  const first = group * (plan.cells / plan.groups.length);
  const best = summary?.bestIndex ?? null;
  const cell = picked ?? best ?? (summary && first);
  const detail = useLoad<CellDetail>(cell === undefined ? null : `sweeps/${sweep.id}/cells/${cell}`);
  // An address may name a cell that is only computed later.
  useEffect(() => detail.error && detail.reload(), [sweep.state]);

  const card = useRef<HTMLDivElement>(null);
  function pick(index: number): void {
    openCell(index);
    card.current?.scrollIntoView({ block: 'nearest' });
  }
  const openRow = (position: number): JSX.Element => (
    <button
      class="quiet"
      aria-label={`Open the cell in place ${position + 1}`}
      onClick={() =>
        summary && pick(summary.topIndexes?.[position] ?? cellIndex(grid, group, summary.top[position]))
      }
    >
      {position + 1}
    </button>
  );

  return (
    <PickingContext.Provider value={{ cell, pick }}>
      <section class="stack">
        {path && <Loading of={concluded} what="the verdict" />}
        {summary && <Remarks of={summary} />}
        {children}
        <div class="columns">
          {grid.size > 1 && <SweepMap {...{ sweep, plan, grid, choices, best }} at={held ?? cell ?? first} />}
          <CellCard
            id={sweep.id}
            {...{ plan, card, cell, best, detail, pick }}
            isPicked={picked !== undefined}
          />
        </div>
        <ChartList charts={detail.value?.charts ?? []} Panel={LivePanel} />
      </section>
      {path && <GroupChartList path={path} />}
      {summary && summary.top.length > 1 && (
        <section class="stack">
          <h2>{plan.objective ? `Top cells by ${plan.objective}` : 'The first cells'}</h2>
          <CellTable rows={summary.top} placeOf={openRow} {...columns} />
        </section>
      )}
      <DataNotes notes={summary?.notes} />
    </PickingContext.Provider>
  );
}
