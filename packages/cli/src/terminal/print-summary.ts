import {
  type Columns,
  columnTexts,
  type FileFormat,
  groupColumnTexts,
  groupsOverview,
  type GroupsOverview,
  type GroupSummary,
  type SweepSummary,
} from '@calfarm/analysis';
import { formatCount, formatNumber, type Metric } from '@calfarm/core';
import { definitions, paragraph, print, printable, table } from './layout.ts';

const SHOWN = { groups: 10, findings: 8, rows: 5, remarks: 5, labels: 3 };
const TABLE_WIDTH = 120;

export function printSummary(
  summary: SweepSummary,
  metrics: Record<string, Metric>,
  folder: string,
  format: FileFormat,
): void {
  const { spec, study, cells, groups } = summary;
  const several = groups.length > 1;
  const size = formatCount(cells, 'cell') + (several ? ` in ${formatCount(groups.length)} groups` : '');
  const columns = { metrics, objective: spec.objective ?? null };
  const blocks = [
    [printable(`${spec.name ? `${spec.name}: ` : ''}${study}, ${size}`)],
    ...(several
      ? describeGroups(summary, columns)
      : [...describeGroup(groups[0], columns), leftOut(summary)]),
    [
      `Wrote results.${format}, ${several ? `groups.${format}, ` : ''}summary.json and report.html into ${printable(folder)}`,
    ],
  ];
  print(blocks.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1));
}

function describeGroups(summary: SweepSummary, columns: Columns): string[][] {
  const { across, groups } = summary;
  const overview = groupsOverview(summary, columns.metrics);
  const [first, ...others] = overview.rows.map(({ group }) => groups[group]);
  return [
    verdictLines(across?.verdict ?? []),
    findingLines(across?.findings ?? {}),
    [...remarkLines(across?.warnings ?? [], 'Warning'), ...leftOut(summary)],
    groupLines(overview, columns),
    [`== ${printable(first.data ?? '')}`],
    ...describeGroup(first, columns),
    warningsOf(others),
  ];
}

function describeGroup({ verdict, best, top, warnings, notes }: GroupSummary, columns: Columns): string[][] {
  const rows = top.slice(0, SHOWN.rows);
  const shown = Object.keys(rows[0] ?? {})
    .filter((name) => name !== 'data' && name !== 'error')
    .map((name) => [name, ...columnTexts(rows, name, columns)]);
  return [
    verdictLines(verdict),
    rows.length > 0 ? [best ? 'Best cells:' : 'First cells:', ...fittedTable(shown, columns)] : [],
    [...remarkLines(warnings, 'Warning'), ...remarkLines(notes, 'Note')],
  ];
}

function verdictLines(verdict: string[]): string[] {
  return verdict.flatMap((sentence, i) => paragraph(sentence, i === 0 ? '' : '- '));
}

/** Nested findings are left to the report. */
function findingLines(findings: Record<string, unknown>): string[] {
  return definitions(
    Object.entries(findings)
      .filter(([, value]) => typeof value !== 'object')
      .slice(0, SHOWN.findings)
      .map(([name, value]) => [name, typeof value === 'number' ? formatNumber(value) : String(value)]),
  );
}

function remarkLines(remarks: string[], kind: string, most = Infinity): string[] {
  const more = remarks.length > most ? [`summary.json has ${formatCount(remarks.length - most)} more.`] : [];
  return [...remarks.slice(0, most), ...more].flatMap((remark) => paragraph(remark, `${kind}: `));
}

function leftOut({ leftOut = [] }: SweepSummary): string[] {
  const remarks = leftOut.map(({ data, reason }) => `${data}: ${reason}`);
  return remarkLines(remarks, 'Left out', SHOWN.remarks);
}

/** Each warning once, after the groups that have it. */
function warningsOf(groups: GroupSummary[]): string[] {
  const labelsOf = new Map<string, string[]>();
  for (const { data, warnings } of groups)
    for (const warning of warnings)
      if (!labelsOf.get(warning)?.push(data ?? '')) labelsOf.set(warning, [data ?? '']);
  const remarks = [...labelsOf].map(([warning, labels]) => {
    const more = labels.length > SHOWN.labels ? ` and ${formatCount(labels.length - SHOWN.labels)} more` : '';
    return `${labels.slice(0, SHOWN.labels).join(', ')}${more}: ${warning}`;
  });
  return remarks.length > 0
    ? ['== The other groups', '', ...remarkLines(remarks, 'Warning', SHOWN.remarks)]
    : [];
}

function groupLines({ columns: names, axes, rows: all }: GroupsOverview, columns: Columns): string[] {
  const rows = all.slice(0, SHOWN.groups);
  const labels = ['data', ...rows.map(({ label }) => printable(label))];
  const width = Math.max(...labels.map(({ length }) => length));
  const figures = names.map((name, i) => {
    const values = rows.map((row) => row.values[i]);
    return [name, ...groupColumnTexts(values, name, { metrics: columns.metrics, axes })];
  });
  const count = all.length > rows.length ? ` (${rows.length} of ${formatCount(all.length)})` : '';
  return [
    `${columns.objective ? 'Best groups' : 'Groups'}${count}:`,
    ...fittedTable([labels.map((label) => label.padEnd(width)), ...figures], columns),
  ];
}

// Columns that would not fit the terminal are left to the files, but never the objective.
function fittedTable(shown: string[][], { objective }: Columns): string[] {
  for (;;) {
    const lines = table(
      shown[0].map((_, line) => shown.map((column) => column[line])),
      'right',
    );
    if (lines[0].length <= (process.stdout.columns || TABLE_WIDTH) || shown.length <= 2) return lines;
    shown.splice(
      shown.findLastIndex(([name]) => name !== objective),
      1,
    );
  }
}
