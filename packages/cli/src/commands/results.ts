import { pipeline } from 'node:stream/promises';
import { defaultOutputFolder, FarmClient } from '@calfarm/library';
import type { Command } from 'commander';
import { deliver } from '../deliver.ts';
import { outOption } from '../options.ts';
import { RemoteSweep } from '../remote/remote-sweep.ts';
import { showProgress } from '../terminal/progress.ts';
import { addFarmOptions, type FarmFlags } from './manage.ts';

export function results(command: Command): void {
  addFarmOptions(command.argument('<id>').addOption(outOption().conflicts('partial')))
    .option('--partial', 'do not wait: print the rows that the sweep has, as CSV')
    .action(async (id: string, flags: FarmFlags & { out?: string; partial?: boolean }) => {
      const client = new FarmClient(flags.farm, flags);
      if (flags.partial)
        return pipeline(client.download(id, 'results', { partial: true }), process.stdout, { end: false });
      const [{ name }, progress] = [await client.status(id), await showProgress()];
      await deliver(
        { folder: flags.out ?? defaultOutputFolder(name, id), json: flags.json, progress },
        (output) => new RemoteSweep(client, progress).collect(id, output),
      );
    });
}
