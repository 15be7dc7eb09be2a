import path from 'node:path';
import { OutputFolder, type Limits } from '@calfarm/sweep';
import type { Command } from 'commander';
import { exitOnSignal } from '../exit-codes.ts';
import { addLimitOptions, jsonOption, limitsFrom, studyOption, threadsOption } from '../options.ts';
import { defaultOutputFolder, readSpecFile } from '../read-spec-file.ts';
import { runHere } from '../run-here.ts';
import { startPool } from '../start-pool.ts';
import { printJson } from '../terminal/layout.ts';
import { printSummary } from '../terminal/print-summary.ts';
import { showProgress } from '../terminal/progress.ts';

interface RunFlags extends Limits {
  out?: string;
  threads: number;
  study: string[];
  json?: boolean;
}

export function run(command: Command): void {
  command
    .argument('<spec>', 'a YAML or JSON file')
    .option('--out <folder>', 'where the results go (default: calfarm-out/NAME)')
    .addOption(threadsOption())
    .addOption(studyOption())
    .addOption(jsonOption())
    .action(runAction);
  addLimitOptions(command);
}

async function runAction(file: string, flags: RunFlags): Promise<void> {
  const limits = limitsFrom(flags);
  const pool = await startPool(flags.study, flags.threads, limits);
  const progress = await showProgress();
  let output: OutputFolder | undefined;
  exitOnSignal(() => {
    progress.stop();
    output?.discard();
  });
  try {
    const spec = await readSpecFile(file, limits);
    output = new OutputFolder(flags.out ?? defaultOutputFolder(spec.document.name, path.parse(file).name));
    const report = await runHere(spec, pool, { limits, output, onProgress: progress.update });
    output.commit();
    progress.stop();
    if (flags.json) printJson(report.summary);
    else printSummary(report.summary, report.metrics, output.folder);
  } catch (error) {
    progress.stop();
    output?.discard();
    throw error;
  } finally {
    await pool.close();
  }
}
