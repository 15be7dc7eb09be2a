import { groupsTable, type ReportData, summaryJson } from '@calfarm/analysis';
import type { Limits } from '@calfarm/core';
import {
  type LocalRunOptions,
  type OutputFolder,
  planOnThreads,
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
  const planned = await planOnThreads(runner, { ...spec, limits }, options.signal);
  if (!output) return runLocally(planned, runner, observers);
  const report = await output.writeResults(planned.plan, (writer) =>
    runLocally(planned, runner, { ...observers, ...writer, folder: output.folder }),
  );
  await output.write('summary.json', summaryJson(report.summary));
  if (report.summary.across)
    await output.writeGroups(planned.plan, groupsTable(report.summary, report.metrics));
  await output.write('report.html', renderReport(report));
  return report;
}
