import { formatCount, type Metric } from '@calfarm/cells';
import {
  type Columns,
  columnTexts,
  type GroupSummary,
  type ResultRow,
  type SweepSummary,
} from '@calfarm/sweep';
import { paragraph, print, table } from './layout.ts';
import { printable } from './printable.ts';

const SHOWN = { groups: 12, rows: 5 };
const TABLE_WIDTH = 120;

export function printSummary(summary: SweepSummary, metrics: Record<string, Metric>, folder: string): void {
  const { spec, study, cells, groups } = summary;
  const title = `${spec.name ? `${spec.name}: ` : ''}${study}, ${formatCount(cells, 'cell')}`;
  const columns = { metrics, objective: spec.objective ?? null };
  const hidden = groups.length - SHOWN.groups;
  print([
    printable(title),
    ...groups.slice(0, SHOWN.groups).flatMap((group) => describeGroup(group, columns, groups.length > 1)),
    ...(hidden > 0 ? ['', `summary.json has ${formatCount(hidden, 'more group')}.`] : []),
    '',
    `Wrote results.csv, ${groups.length > 1 ? 'groups.csv, ' : ''}summary.json and report.html into ${printable(folder)}`,
  ]);
}

function describeGroup(group: GroupSummary, columns: Columns, labelled: boolean): string[] {
  const rows = group.top.slice(0, SHOWN.rows);
  const remarks = [
    ...group.warnings.flatMap((warning) => paragraph(warning, 'Warning: ')),
    ...group.notes.flatMap((note) => paragraph(note, 'Note: ')),
  ];
  return [
    ...(labelled ? ['', `== ${printable(group.data ?? '')}`] : []),
    '',
    ...group.verdict.flatMap((sentence) => paragraph(sentence)),
    ...(rows.length > 0 ? ['', group.best ? 'Best cells:' : 'First cells:', ...rowTable(rows, columns)] : []),
    ...(remarks.length > 0 ? ['', ...remarks] : []),
  ];
}

// Columns that would not fit the terminal are left to results.csv, but never the objective.
function rowTable(rows: ResultRow[], columns: Columns): string[] {
  const shown = Object.keys(rows[0])
    .filter((name) => name !== 'data' && name !== 'error')
    .map((name) => [name, ...columnTexts(rows, name, columns)]);
  for (;;) {
    const lines = table(
      shown[0].map((_, line) => shown.map((column) => column[line])),
      'right',
    );
    if (lines[0].length <= (process.stdout.columns || TABLE_WIDTH) || shown.length <= 2) return lines;
    shown.splice(
      shown.findLastIndex(([name]) => name !== columns.objective),
      1,
    );
  }
}
