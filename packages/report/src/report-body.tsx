import type { GroupCharts, ReportData, SweepSummary } from '@calfarm/analysis';
import { clip, formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { ChartList, InlinePanel, type Panel } from './components/chart-list.tsx';
import { GroupSection } from './components/group-section.tsx';
import { LeftOut, Remarks } from './components/remarks.tsx';
import { GroupBrowser } from './groups/group-browser.tsx';
import type { GroupSource, PackedGroups } from './groups/packing.ts';
import { Provenance } from './provenance.tsx';

/** How much of a sweep the page shows. */
export interface Extent extends GroupCharts {
  /** Of a sweep that has several: what shows before the script runs, and what the script reads. */
  groups?: { opening: GroupSource; packed: PackedGroups | null };
  /** Each completes "To stay small, this report". */
  omissions: string[];
}

export function titleOf({ spec, study }: SweepSummary): string {
  return clip(spec.name ?? study, 200);
}

/** A click on a point opens its group. */
const AcrossPanel: Panel = (props) => <InlinePanel {...props} pickable />;

function Heading({ summary }: { summary: SweepSummary }): JSX.Element {
  const { groups, failedCells } = summary;
  const facts = [
    summary.spec.name && summary.study,
    groups.length > 1 ? formatCount(groups.length, 'group') : clip(groups[0].data ?? '', 200),
    formatCount(summary.cells, 'cell') +
      (failedCells > 0 ? `, ${formatCount(failedCells)} without an answer` : ''),
  ];
  return (
    <header class="stack tight">
      <p class="label">calfarm report</p>
      <h1>{titleOf(summary)}</h1>
      <p class="soft">{facts.filter(Boolean).join(' · ')}</p>
    </header>
  );
}

export function ReportBody({ report, extent }: { report: ReportData; extent: Extent }): JSX.Element {
  const { summary, metrics } = report;
  const { groups, omissions, ...charts } = extent;
  return (
    <main class="stack">
      <Heading summary={summary} />
      {groups ? (
        <>
          <section class="stack">
            {summary.across && <Remarks of={summary.across} />}
            <LeftOut leftOut={summary.leftOut} />
            <ChartList charts={charts.charts} Panel={AcrossPanel} />
          </section>
          <div
            id="groups"
            class="stack loose"
            data-cells-per-group={summary.cells / summary.groups.length}
            data-packed={JSON.stringify(groups.packed)}
          >
            <GroupBrowser source={groups.opening} choices={{}} />
          </div>
        </>
      ) : (
        <GroupSection
          group={summary.groups[0]}
          metrics={metrics}
          objective={summary.objective}
          Panel={InlinePanel}
          {...charts}
        >
          <LeftOut leftOut={summary.leftOut} />
        </GroupSection>
      )}
      {omissions.length > 0 && (
        <p class="soft small">
          To stay small, this report {omissions.join(', and ')}. summary.json and results.csv have every
          number.
        </p>
      )}
      <section class="stack">
        <h2>The metrics</h2>
        <dl class="card facts">
          {Object.entries(metrics).map(([name, { description }]) => (
            <>
              <dt>{name}</dt>
              <dd>{description}</dd>
            </>
          ))}
        </dl>
      </section>
      <Provenance summary={summary} />
    </main>
  );
}
