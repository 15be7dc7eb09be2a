import { formatCount } from '@calfarm/cells';
import type { GroupCharts, ReportData, SweepSummary } from '@calfarm/sweep/browser';
import type { JSX } from 'preact';
import { CellTable } from './cells.tsx';
import { clip } from './clip.ts';
import { GroupSection } from './group-section.tsx';
import { Provenance } from './provenance.tsx';

/** How much of a sweep the page shows. */
export interface Extent {
  /** How many groups have a row in the overview. */
  listed: number;
  /** The groups that have a section, each with the charts that it shows. */
  sections: GroupCharts[];
}

export function titleOf({ spec, study }: SweepSummary): string {
  return clip(spec.name ?? study, 200);
}

function Heading({ summary }: { summary: SweepSummary }): JSX.Element {
  const { groups, failedCells } = summary;
  const facts = [
    summary.spec.name && summary.study,
    groups.length > 1 ? formatCount(groups.length, 'data set') : clip(groups[0].data ?? '', 200),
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

function Overview({ report, extent }: { report: ReportData; extent: Extent }): JSX.Element {
  const { groups, objective } = report.summary;
  const label = (position: number): JSX.Element => {
    const text = clip(groups[position].data ?? '', 120);
    return (
      <>
        {position < extent.sections.length ? <a href={`#group-${position}`}>{text}</a> : text}
        <p class="gist">{clip(groups[position].verdict[0] ?? '', 200)}</p>
      </>
    );
  };
  return (
    <section class="stack">
      <h2>The {objective ? 'best' : 'first'} cell of each data set</h2>
      <CellTable
        rows={groups.slice(0, extent.listed).map(({ top }) => top[0] ?? {})}
        lead={{ heading: 'data', of: label }}
        metrics={report.metrics}
        objective={objective}
      />
    </section>
  );
}

function Omissions({ report, extent }: { report: ReportData; extent: Extent }): JSX.Element | null {
  const countCharts = (groups: GroupCharts[]): number =>
    groups.flatMap(({ charts, cellCharts }) => [...charts, ...cellCharts]).length;
  const groups = report.summary.groups.length;
  const lostCharts =
    countCharts(report.groups.slice(0, extent.sections.length)) - countCharts(extent.sections);
  const omitted = [
    extent.listed < groups &&
      `lists the first ${formatCount(extent.listed)} of ${formatCount(groups)} data sets`,
    extent.sections.length < groups && `has sections for the first ${formatCount(extent.sections.length)}`,
    lostCharts > 0 && `leaves out ${formatCount(lostCharts, 'chart')}`,
  ].filter(Boolean);
  if (omitted.length === 0) return null;
  return (
    <p class="soft small">
      To stay small, this report {omitted.join(' and ')}. summary.json and results.csv have every number.
    </p>
  );
}

export function ReportBody({ report, extent }: { report: ReportData; extent: Extent }): JSX.Element {
  const { summary, metrics } = report;
  const several = summary.groups.length > 1;
  return (
    <main class="stack">
      <Heading summary={summary} />
      {several && <Overview report={report} extent={extent} />}
      <Omissions report={report} extent={extent} />
      {extent.sections.map((charts, position) => (
        <GroupSection
          group={summary.groups[position]}
          position={several ? position : null}
          metrics={metrics}
          objective={summary.objective}
          {...charts}
        />
      ))}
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
