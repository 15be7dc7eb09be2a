import type { Columns, GroupCharts, GroupsOverview, GroupSummary } from '@calfarm/analysis';
import { clip, formatCount } from '@calfarm/core';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { CellFigures, CellTable } from './cells.tsx';
import { ChartList, type Panel } from './chart-list.tsx';
import { DataNotes, Remarks } from './remarks.tsx';

/** Heads the chosen group's detail, and comes into view when another is chosen. */
export function GroupHeading({
  overview,
  chosen,
}: {
  overview: GroupsOverview;
  chosen: number;
}): JSX.Element {
  const { rows } = overview;
  const place = rows.findIndex(({ group }) => group === chosen);
  const element = useRef<HTMLDivElement>(null);
  const shown = useRef(chosen);
  useEffect(() => {
    if (shown.current !== chosen) element.current?.scrollIntoView({ block: 'nearest' });
    shown.current = chosen;
  }, [chosen]);
  return (
    <div ref={element} class="row group" aria-live="polite">
      <h2>{clip(rows[place].label, 200)}</h2>
      <p class="soft small">
        {formatCount(place + 1)} of {formatCount(rows.length)}
      </p>
    </div>
  );
}

interface GroupSectionProps extends Columns, GroupCharts {
  group: GroupSummary;
  Panel: Panel;
  /** Goes between the verdict and the charts. */
  children?: ComponentChildren;
}

export function GroupSection(props: GroupSectionProps): JSX.Element {
  const { group, charts, cellCharts, Panel, children, ...columns } = props;
  const shown = group.best ?? group.top.find(({ error }) => error === null);
  const alone = group.top.length === 1;
  return (
    <>
      <section class="stack">
        <Remarks of={group} />
        {children}
        <ChartList charts={charts} Panel={Panel} />
      </section>
      {shown && (alone || group.best || cellCharts.length > 0) && (
        <section class="stack">
          <h2>{alone ? 'The result' : group.best ? 'The best cell' : 'The first cell'}</h2>
          <div class="card">
            <CellFigures row={shown} {...columns} />
          </div>
          <ChartList charts={cellCharts} Panel={Panel} />
        </section>
      )}
      {group.top.length > 1 && (
        <section class="stack">
          <h2>{columns.objective ? `Top cells by ${columns.objective}` : 'The first cells'}</h2>
          <CellTable rows={group.top} {...columns} />
        </section>
      )}
      <DataNotes notes={group.notes} />
    </>
  );
}
