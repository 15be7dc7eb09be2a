import { decodeReport, groupsTable, type ReportData } from '@calfarm/analysis';
import type { Limits } from '@calfarm/core';
import {
  type LocalRunOptions,
  type OutputFolder,
  planLocally,
  runLocally,
  type SpecWithFiles,
  type TaskRunner,
} from '@calfarm/engine';
import { renderReport } from '@calfarm/report';

export interface RunHereOptions extends Omit<LocalRunOptions, 'writeCsv' | 'writeChunk' | 'folder'> {
  limits: Limits;
  output?: OutputFolder;
}

/** Checks a spec, computes it on this machine, and writes its files into the output's draft. It uses up the spec's files. */
export async function runHere(
  spec: SpecWithFiles,
  runner: TaskRunner,
  options: RunHereOptions,
): Promise<ReportData> {
  const { limits, output, ...observers } = options;
  const planned = await planLocally(runner, { ...spec, limits }, options.signal);
  if (!output) return decodeReport(await runLocally(planned, runner, observers));
  const stored = await output.writeResults(planned.plan, (writer) =>
    runLocally(planned, runner, { ...observers, ...writer, folder: output.folder }),
  );
  const report = decodeReport(stored);
  await output.write('summary.json', stored.summary);
  if (report.summary.across)
    await output.writeGroups(planned.plan, groupsTable(report.summary, report.metrics));
  await output.write('report.html', renderReport(report));
  return report;
}
