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
  const planning = planLocally(runner, { ...spec, limits }, options.signal);
  if (!output) return decodeReport(await runLocally(await planning, runner, observers));
  // The report's code loads while this thread would only wait.
  const [planned, { renderReport }] = await Promise.all([planning, import('@calfarm/report')]);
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
