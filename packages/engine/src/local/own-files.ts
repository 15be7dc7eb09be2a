// Tells the files of a sweep, from any release, from somebody else's files of the same names.
import type { SweepSummary } from '@calfarm/analysis';
import { Grid } from '@calfarm/core';
import fs from 'node:fs';
import path from 'node:path';

export const TABLE_FILES = ['results.csv', 'results.parquet', 'groups.csv', 'groups.parquet'] as const;
export type OutputFile = (typeof TABLE_FILES)[number] | 'summary.json' | 'report.html';

const OUTPUT_FILES = [...TABLE_FILES, 'summary.json', 'report.html'];
const PEEK_BYTES = 2 ** 16;
// The times of our files end in these microseconds, which any edit undoes. A hash would have to read gigabytes, and
// to be kept somewhere.
const MARK = { every: 100_000, at: 61_803 };

export function markAsWritten(file: string): void {
  const microseconds = 1000 * Date.now();
  // Half a microsecond more, since the seconds are a double and are rounded down.
  const seconds = (microseconds - ((microseconds - MARK.at) % MARK.every) + 0.5) / 1e6;
  try {
    fs.utimesSync(file, seconds, seconds);
  } catch {
    // Some shared folders refuse that. Their files are known by their contents alone.
  }
}

function isMarked(file: string): boolean {
  const stats = fs.lstatSync(file, { bigint: true, throwIfNoEntry: false });
  return stats !== undefined && Number(stats.mtimeNs / 1000n) % MARK.every === MARK.at;
}

function peek(file: string, at: 'start' | 'end'): string {
  const bytes = Buffer.alloc(PEEK_BYTES);
  const descriptor = fs.openSync(file, 'r');
  try {
    const position = at === 'start' ? 0 : Math.max(0, fs.fstatSync(descriptor).size - bytes.length);
    return bytes.toString('utf8', 0, fs.readSync(descriptor, bytes, { position }));
  } finally {
    fs.closeSync(descriptor);
  }
}

function readSummary(folder: string): SweepSummary | null {
  try {
    const summary = JSON.parse(fs.readFileSync(path.join(folder, 'summary.json'), 'utf8')) as SweepSummary;
    return summary.provenance.calfarm && summary.groups.length > 0 ? summary : null;
  } catch {
    return null;
  }
}

/** CSV has no room for a mark, so the columns must be those of the summary beside it. */
function hasColumnsOf({ spec, groups }: SweepSummary, name: OutputFile, header: string): boolean {
  const [row] = groups.flatMap(({ top }) => top);
  // A sweep whose cells all failed does not name its metrics.
  if (!row) {
    const axes = new Grid(spec.params).axes.map((axis) => `${axis.name},`).join('');
    return (
      header.startsWith(groups.length > 1 ? `data,${axes}` : axes) &&
      (name === 'groups.csv' || header.endsWith(',error'))
    );
  }
  const columns = Object.keys(row).filter((column) => column !== 'error');
  const more =
    name === 'groups.csv' ? groups.flatMap((group) => Object.keys(group.columns ?? {})) : ['error'];
  return header === [...new Set([...columns, ...more])].join();
}

/** Those of these files that are in the folder, and that calfarm did not write or that were edited since. */
export function foreignFiles(folder: string, names: readonly OutputFile[]): OutputFile[] {
  let summary: SweepSummary | null | undefined;
  // A copy of a folder has no marks, and nor has one from before 0.6.0.
  const hasMarks = OUTPUT_FILES.some((name) => isMarked(path.join(folder, name)));
  return names.filter((name) => {
    const file = path.join(folder, name);
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return stats !== undefined;
    if (stats.size === 0) return false;
    if (hasMarks) return !isMarked(file);
    if (name === 'report.html') return !peek(file, 'start').includes(' · calfarm</title>');
    // Its footer names the writer.
    if (name.endsWith('.parquet')) return !peek(file, 'end').includes('\x07calfarm');
    if (!(summary ??= readSummary(folder))) return true;
    return name !== 'summary.json' && !hasColumnsOf(summary, name, peek(file, 'start').split('\n', 1)[0]);
  });
}
