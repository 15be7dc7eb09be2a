import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { FarmClient } from '../client/farm-client.ts';
import { RemoteSweep } from '../client/remote-sweep.ts';
import { deliver } from '../deliver.ts';
import { outOption } from '../options.ts';
import { defaultOutputFolder } from '../read-spec-file.ts';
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
