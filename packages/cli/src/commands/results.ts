import type { FileFormat } from '@calfarm/analysis';
import { defaultOutputFolder, FarmClient } from '@calfarm/library';
import type { Command } from 'commander';
import { deliver } from '../deliver.ts';
import { formatOption, outOption } from '../options.ts';
import { RemoteSweep } from '../remote/remote-sweep.ts';
import { printTable } from '../terminal/layout.ts';
import { showProgress } from '../terminal/progress.ts';
import { addFarmOptions, type FarmFlags } from './manage.ts';

interface ResultsFlags extends FarmFlags {
  out?: string;
  format: FileFormat;
  partial?: boolean;
}

export function results(command: Command): void {
  addFarmOptions(command.argument('<id>').addOption(outOption().conflicts('partial')))
    .addOption(formatOption())
    .option('--partial', 'do not wait: print the rows that the sweep has')
    .action(async (id: string, flags: ResultsFlags) => {
      const client = new FarmClient(flags.farm, flags);
      const { format } = flags;
      if (flags.partial) return printTable(client.download(id, 'results', { partial: true, format }));
      const { name } = await client.status(id);
      const progress = await showProgress();
      await deliver(
        { folder: flags.out ?? defaultOutputFolder(name, id), format, json: flags.json, progress },
        (output) => new RemoteSweep(client, progress).collect(id, output),
      );
    });
}
