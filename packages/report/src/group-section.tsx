import type { Columns, GroupCharts, GroupSummary } from '@calfarm/sweep/browser';
import type { JSX } from 'preact';
import type { TopLevelSpec } from 'vega-lite';
import { CellFigures, CellTable } from './cells.tsx';
import { ChartList } from './chart-list.tsx';
import { clip } from './clip.ts';
import { Remarks, Sentences } from './remarks.tsx';

/** Carries its spec as JSON, in which no < can close the script element. */
export function InlinePanel({ spec, label }: { spec: TopLevelSpec; label: string }): JSX.Element {
  const json = JSON.stringify(spec).replaceAll('<', '\\u003c');
  return (
    <calfarm-chart role="img" aria-label={label}>
      <script type="application/json" dangerouslySetInnerHTML={{ __html: json }} />
    </calfarm-chart>
  );
}

interface GroupSectionProps extends Columns, GroupCharts {
  group: GroupSummary;
  /** The group's place among several, which gives it a heading to link to. */
  position: number | null;
}

export function GroupSection({
  group,
  position,
  charts,
  cellCharts,
  ...columns
}: GroupSectionProps): JSX.Element {
  const shown = group.best ?? group.top.find(({ error }) => error === null);
  const alone = group.top.length === 1;
  return (
    <>
      <section class="stack">
        {position !== null && (
          <h2 id={`group-${position}`} class="group">
            {clip(group.data ?? '', 200)}
          </h2>
        )}
        <Remarks group={group} />
        <ChartList charts={charts} Panel={InlinePanel} />
      </section>
      {shown && (alone || group.best || cellCharts.length > 0) && (
        <section class="stack">
          <h2>{alone ? 'The result' : group.best ? 'The best cell' : 'The first cell'}</h2>
          <div class="card">
            <CellFigures row={shown} {...columns} />
          </div>
          <ChartList charts={cellCharts} Panel={InlinePanel} />
        </section>
      )}
      {group.top.length > 1 && (
        <section class="stack">
          <h2>{columns.objective ? `Top cells by ${columns.objective}` : 'The first cells'}</h2>
          <CellTable rows={group.top} lead={{ heading: '#', of: (i) => i + 1 }} {...columns} />
        </section>
      )}
      {group.notes.length > 0 && (
        <section class="stack">
          <h2>How the data was read</h2>
          <div class="card small">
            <Sentences sentences={group.notes} />
          </div>
        </section>
      )}
    </>
  );
}
