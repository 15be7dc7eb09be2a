// One group's results: what there is so far, and once the sweep completes, what they mean.
import type { CellDetail, SweepPlan, SweepStatus } from '@calfarm/client';
import { CellFigures, CellTable, ChartList, Remarks } from '@calfarm/report/browser';
import { Grid, type ReportData, type Spec } from '@calfarm/sweep/browser';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { type Address, choose } from '../address.ts';
import { useLoad } from '../use-farm.ts';
import { Fault } from '../fault.tsx';
import { Select } from '../select.tsx';
import { isActive } from '../sweeps/status.tsx';
import { cellIndex } from './cell-index.ts';
import { LivePanel, PickingContext } from './live-panel.tsx';
import { SweepMap } from './map.tsx';

interface ResultsProps {
  sweep: SweepStatus;
  plan: SweepPlan;
  choices: Address['query'];
}

/** A choice in the address as a whole number below `limit`. Anything else counts as no choice. */
function indexBelow(limit: number, text = ''): number | undefined {
  return /^\d+$/.test(text) && Number(text) < limit ? Number(text) : undefined;
}

export function Results({ sweep, plan, choices }: ResultsProps): JSX.Element {
  const { id } = sweep;
  const columns = { metrics: plan.metrics, objective: plan.objective };
  const grid = useMemo(() => new Grid((plan.spec as unknown as Spec).params), [plan]);
  const { value: report, error } = useLoad<ReportData>(
    sweep.state === 'completed' ? `sweeps/${id}/report?format=json` : null,
  );

  const [picked, held] = [indexBelow(plan.cells, choices.cell), indexBelow(plan.cells, choices.at)];
  const group =
    picked === undefined
      ? (indexBelow(plan.groups.length, choices.group) ?? 0)
      : Math.floor(picked / grid.size);
  const summary = report?.summary.groups[group];
  const charts = report?.groups[group]?.charts ?? [];
  const best = summary?.bestIndex ?? null;
  const cell = picked ?? best ?? (summary && group * grid.size);
  const detail = useLoad<CellDetail>(cell === undefined ? null : `sweeps/${id}/cells/${cell}`);
  // An address may name a cell that is only computed later.
  useEffect(() => detail.error && detail.reload(), [sweep.state]);

  const cellCard = useRef<HTMLDivElement>(null);
  function pick(index: number): void {
    choose({ cell: index, at: undefined, group: undefined });
    cellCard.current?.scrollIntoView({ block: 'nearest' });
  }
  const openRow = (position: number): JSX.Element => (
    <button
      class="quiet"
      aria-label={`Open the cell in place ${position + 1}`}
      onClick={() => summary && pick(cellIndex(grid, group, summary.top[position]))}
    >
      {position + 1}
    </button>
  );

  return (
    <PickingContext.Provider value={{ cell, pick }}>
      <section class="stack">
        {plan.groups.length > 1 && (
          <div class="row">
            <Select
              label="Data"
              value={String(group)}
              options={plan.groups.map((label, i) => [String(i), label ?? ''])}
              onChange={(chosen) => choose({ group: chosen, cell: undefined, at: undefined })}
            />
          </div>
        )}
        <Fault message={error?.isPassing ? null : error?.message} />
        {summary && <Remarks of={summary} />}
        <div class="columns">
          {grid.size > 1 && (
            <SweepMap
              {...{ id, plan, grid, choices, best }}
              at={held ?? cell ?? group * grid.size}
              live={isActive(sweep)}
            />
          )}
          <div
            ref={cellCard}
            class="card stack cell"
            aria-live="polite"
            aria-busy={cell !== undefined && !detail.current}
          >
            <h2>
              {cell === undefined
                ? 'No cell is open'
                : `The ${cell === best ? 'best' : picked === undefined ? 'first' : 'chosen'} cell`}
            </h2>
            {cell === undefined && <p class="soft">Click a cell to see its values and curves.</p>}
            {detail.value && <CellFigures row={detail.value.row} {...columns} />}
            <Fault message={detail.error?.message ?? (detail.value?.row.error as string | null)} />
            {best !== null && cell !== best && (
              <div class="row">
                <button onClick={() => pick(best)}>Open the best cell</button>
              </div>
            )}
          </div>
        </div>
        <ChartList charts={detail.value?.charts ?? []} Panel={LivePanel} />
      </section>
      {charts.length > 0 && (
        <section class="stack">
          <h2>Over all cells</h2>
          <ChartList charts={charts} Panel={LivePanel} />
        </section>
      )}
      {summary && summary.top.length > 1 && (
        <section class="stack">
          <h2>{plan.objective ? `Top cells by ${plan.objective}` : 'The first cells'}</h2>
          <CellTable rows={summary.top} lead={{ heading: '#', of: openRow }} {...columns} />
        </section>
      )}
    </PickingContext.Provider>
  );
}
