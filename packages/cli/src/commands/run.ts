import type { FileFormat } from '@calfarm/analysis';
import { InputError, type Limits } from '@calfarm/core';
import { leaveOnDisk, type SpecWithFiles } from '@calfarm/engine';
import { defaultOutputFolder, FarmClient, readSpecFile, runHere } from '@calfarm/library';
import { startPool } from '@calfarm/study-loader';
import type { Command } from 'commander';
import path from 'node:path';
import { deliver } from '../deliver.ts';
import {
  addLimitOptions,
  farmOption,
  formatOption,
  jsonOption,
  limitsFrom,
  outOption,
  studyOption,
  threadsOption,
  tokenOption,
} from '../options.ts';
import { print, printJson } from '../terminal/layout.ts';
import { showProgress } from '../terminal/progress.ts';

interface RunFlags extends Limits {
  out?: string;
  format: FileFormat;
  threads: number;
  study: string[];
  json?: boolean;
  farm?: string | false;
  token?: string;
  detach?: boolean;
  fresh?: boolean;
}

export function run(command: Command): void {
  command
    .argument('<spec>', 'a YAML or JSON file, or - for standard input')
    .addOption(outOption())
    .addOption(formatOption())
    .addOption(threadsOption())
    .addOption(studyOption())
    .addOption(jsonOption())
    .addOption(farmOption())
    .option('--no-farm', 'run here, although CALFARM_FARM_URL is set')
    .addOption(tokenOption('that the farm asks for'))
    .option('--fresh', 'compute every cell, whatever earlier sweeps have computed')
    .option('--detach', 'submit to the farm, print the sweep’s id and leave')
    .action((file: string, flags: RunFlags) =>
      flags.farm ? runOnFarm(file, flags.farm, flags) : runLocal(file, flags),
    );
  addLimitOptions(command);
}

const outputFolder = (file: string, { document }: SpecWithFiles<unknown>, { out }: RunFlags): string =>
  out ?? defaultOutputFolder(document.name, path.parse(file).name);

async function runLocal(file: string, flags: RunFlags): Promise<void> {
  if (flags.detach) throw new InputError('--detach needs --farm URL.');
  const limits = limitsFrom(flags);
  // First, so that the threads start while the files are read.
  const pool = await startPool(flags.study, flags.threads, limits);
  try {
    const spec = await readSpecFile(file, limits);
    const progress = await showProgress();
    const parting = (): string =>
      `Stopped. The same command${flags.fresh ? ' without --fresh' : ''} goes on from here.`;
    await deliver(
      { folder: outputFolder(file, spec, flags), format: flags.format, json: flags.json, progress, parting },
      (output) =>
        runHere(spec, pool, {
          limits,
          output,
          fresh: flags.fresh,
          onNote: progress.say,
          onProgress: progress.update,
        }),
    );
  } finally {
    await pool.close();
  }
}

async function runOnFarm(file: string, url: string, flags: RunFlags): Promise<void> {
  const spec = await readSpecFile(file, limitsFrom(flags), leaveOnDisk);
  const progress = await showProgress();
  const { RemoteSweep } = await import('../remote/remote-sweep.ts');
  const remote = new RemoteSweep(new FarmClient(url, flags), progress, {
    fresh: flags.fresh,
    studyFiles: flags.study,
  });
  if (flags.detach) {
    const status = await remote.submit(spec);
    return flags.json ? printJson(status) : print([status.id]);
  }
  const parting = (): string | null =>
    remote.id &&
    `The sweep goes on. "calfarm results ${remote.id}" fetches it, and "calfarm cancel ${remote.id}" stops it.`;
  await deliver(
    { folder: outputFolder(file, spec, flags), format: flags.format, json: flags.json, progress, parting },
    (output) => remote.run(spec, output),
  );
}
