import type { FileFormat, ReportData } from '@calfarm/analysis';
import { describeFaults } from '@calfarm/core';
import { OutputFolder } from '@calfarm/engine';
import { readFileSync } from 'node:fs';
import { EXIT, exitOnSignal } from './exit-codes.ts';
import { print, printable } from './terminal/layout.ts';
import { printSummary } from './terminal/print-summary.ts';
import type { ProgressDisplay } from './terminal/progress.ts';

interface Delivery {
  folder: string;
  format: FileFormat;
  json?: boolean;
  progress: ProgressDisplay;
  /** What to say after Ctrl-C. */
  parting?: () => string | null;
}

/** Has `produce` write the files, and then moves them into place and prints the verdict. Else nothing changes. */
export async function deliver(
  { folder, format, json, progress, parting }: Delivery,
  produce: (output: OutputFolder) => Promise<Pick<ReportData, 'summary' | 'metrics'>>,
): Promise<void> {
  const output = new OutputFolder(folder, format);
  exitOnSignal(() => {
    progress.stop();
    output.discard();
    const words = parting?.();
    if (words) console.error(words);
  });
  try {
    const { summary, metrics } = await produce(output).finally(progress.stop);
    const whole = json && readFileSync(output.draftOf('summary.json'), 'utf8');
    output.commit();
    if (whole) print([whole.trimEnd()]);
    else printSummary(summary, metrics, folder, format);
    if (summary.faults) {
      console.error(`calfarm: ${printable(describeFaults(summary.faults, summary.cells))}`);
      process.exitCode = EXIT.failed;
    }
  } catch (error) {
    output.discard();
    throw error;
  }
}
