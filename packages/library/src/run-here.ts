import { open } from 'node:fs/promises';
import { renderReport } from '@calfarm/report';
import {
  groupsTable,
  runLocally,
  tableAsCsv,
  summaryJson,
  type Limits,
  type LocalRunOptions,
  type OutputFolder,
  type ReportData,
  type SpecWithFiles,
  type TaskRunner,
} from '@calfarm/sweep';

export interface RunHereOptions extends Omit<LocalRunOptions, 'writeCsv' | 'folder'> {
  limits: Limits;
  output?: OutputFolder;
}

/** Checks a spec, computes it on this machine, and writes its files into the output's draft. */
export async function runHere(
  spec: SpecWithFiles,
  runner: TaskRunner,
  options: RunHereOptions,
): Promise<ReportData> {
  const { limits, output, ...observers } = options;
  const planned = await runner.run('plan', { ...spec, limits }, { signal: options.signal });
  if (!output) return runLocally(planned, runner, observers);
  const csv = await open(output.draftOf('results.csv'), 'a');
  try {
    const report = await runLocally(planned, runner, {
      ...observers,
      folder: output.folder,
      writeCsv: (bytes) => csv.appendFile(bytes),
    });
    await output.write('summary.json', summaryJson(report.summary));
    if (report.summary.across)
      await output.write('groups.csv', tableAsCsv(groupsTable(report.summary, report.metrics)));
    await output.write('report.html', renderReport(report));
    return report;
  } finally {
    await csv.close();
  }
}
