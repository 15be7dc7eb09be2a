import {
  formatCount,
  formatMetric,
  formatValue,
  type GroupSummary,
  type Metric,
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
  const hidden = groups.length - SHOWN.groups;
  print([
    printable(title),
    ...groups.slice(0, SHOWN.groups).flatMap((group) => describeGroup(group, metrics, groups.length > 1)),
    ...(hidden > 0 ? ['', `summary.json has ${formatCount(hidden, 'more group')}.`] : []),
    '',
    `Wrote results.csv, summary.json and report.html into ${printable(folder)}`,
  ]);
}

function describeGroup(group: GroupSummary, metrics: Record<string, Metric>, labelled: boolean): string[] {
  const rows = group.top.slice(0, SHOWN.rows);
  const remarks = [
    ...group.warnings.flatMap((warning) => paragraph(warning, 'Warning: ')),
    ...group.notes.flatMap((note) => paragraph(note, 'Note: ')),
  ];
  return [
    ...(labelled ? ['', `== ${printable(group.data ?? '')}`] : []),
    '',
    ...group.verdict.flatMap((sentence) => paragraph(sentence)),
    ...(rows.length > 0 ? ['', group.best ? 'Best cells:' : 'First cells:', ...rowTable(rows, metrics)] : []),
    ...(remarks.length > 0 ? ['', ...remarks] : []),
  ];
}

// Columns that would not fit the terminal are left to results.csv.
function rowTable(rows: ResultRow[], metrics: Record<string, Metric>): string[] {
  const show = (row: ResultRow, name: string): string =>
    name in metrics ? formatMetric(row[name] as number | null, metrics[name]) : formatValue(row[name] ?? '');
  const names = Object.keys(rows[0]).filter((name) => name !== 'data' && name !== 'error');
  for (;;) {
    const lines = table([names, ...rows.map((row) => names.map((name) => show(row, name)))], 'right');
    if (lines[0].length <= (process.stdout.columns || TABLE_WIDTH) || names.length <= 2) return lines;
    names.pop();
  }
}
