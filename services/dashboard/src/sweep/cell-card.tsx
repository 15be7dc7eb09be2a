import { cellFileName } from '@calfarm/analysis';
import type { CellDetail, SweepPlan } from '@calfarm/client';
import type { Spec } from '@calfarm/core';
import { CellFigures } from '@calfarm/report/browser';
import type { JSX, Ref } from 'preact';
import { Fault, Loading } from '../common/components.tsx';
import { type Loaded, saveFile, useAction, useLoad } from '../common/use-farm.ts';

interface CellCardProps {
  id: string;
  plan: SweepPlan;
  card: Ref<HTMLDivElement>;
  /** The open one. */
  cell?: number;
  isPicked: boolean;
  best: number | null;
  detail: Loaded<CellDetail>;
  pick(cell: number): void;
}

export function CellCard({ id, plan, card, cell, isPicked, best, detail, pick }: CellCardProps): JSX.Element {
  const row = detail.value?.row;
  return (
    <div ref={card} class="card stack cell" aria-live="polite" aria-busy={row && !detail.current}>
      <h2>
        {cell === undefined
          ? 'No cell is open'
          : `The ${cell === best ? 'best' : isPicked ? 'chosen' : 'first'} cell`}
      </h2>
      {cell === undefined ? (
        <p class="soft">Click a cell to see its values and curves.</p>
      ) : (
        <Loading of={detail} what="the cell" />
      )}
      {row && <CellFigures row={row} metrics={plan.metrics} objective={plan.objective} />}
      <Fault message={row?.error as string | null} />
      {cell !== undefined && row && <CellDownloads {...{ id, plan, cell }} />}
      {best !== null && cell !== best && (
        <div class="row">
          <button onClick={() => pick(best)}>Open the best cell</button>
        </div>
      )}
    </div>
  );
}

/** A button for each table that the study has of this cell. */
function CellDownloads({
  id,
  plan,
  cell,
}: {
  id: string;
  plan: SweepPlan;
  cell: number;
}): JSX.Element | null {
  const path = `sweeps/${id}/cells/${cell}/tables`;
  const { value } = useLoad<{ tables: string[] }>(path);
  const { run, busy, error } = useAction();
  if (!value?.tables.length) return null;
  const label = plan.groups[Math.floor(cell / (plan.cells / plan.groups.length))];
  const nameOf = (table: string): string => cellFileName(plan.spec as unknown as Spec, label, cell, table);
  return (
    <>
      <div class="row" aria-busy={busy}>
        {value.tables.map((table) => (
          <button
            key={table}
            class="download"
            aria-label={`Download ${table}.csv of this cell`}
            onClick={() =>
              run((client) => saveFile(client, `/v1/${path}/${encodeURIComponent(table)}`, nameOf(table)))
            }
          >
            {table}.csv
          </button>
        ))}
      </div>
      <Fault message={error?.message} />
    </>
  );
}
