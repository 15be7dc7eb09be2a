// The commands that look at a farm's sweeps or change their state.
import type { Readiness, SweepStatus } from '@calfarm/wire';
import { FarmClient } from '@calfarm/client';
import { formatCount, formatDuration } from '@calfarm/core';
import type { Command } from 'commander';
import { farmOption, jsonOption, tokenOption, wholeNumber } from '../options.ts';
import { definitions, print, printable, printJson, table } from '../terminal/layout.ts';

const PAGE_SIZE = 500;

export interface FarmFlags {
  farm: string;
  token?: string;
  json?: boolean;
}

export function addFarmOptions(command: Command): Command {
  return command
    .addOption(farmOption().makeOptionMandatory())
    .addOption(tokenOption('that the farm asks for'))
    .addOption(jsonOption());
}

const cellsDone = ({ progress }: SweepStatus): string =>
  `${formatCount(progress.cellsDone)} of ${formatCount(progress.cellsTotal)}`;

function printStatus(sweep: SweepStatus): void {
  const { groupsDone, groupsTotal, cellsPerSecond, secondsLeft } = sweep.progress;
  const facts = Object.entries({
    id: sweep.id,
    name: sweep.name,
    study: sweep.study,
    code: sweep.fingerprint && `${sweep.fingerprint}, on Node ${sweep.node}`,
    release: sweep.release && sweep.release + (sweep.restarts > 0 ? ', after starting over' : ''),
    owner: sweep.owner,
    state: sweep.state,
    cells: cellsDone(sweep),
    failed: sweep.progress.cellsFaulty && formatCount(sweep.progress.cellsFaulty, 'cell'),
    groups: groupsTotal > 1 && `${formatCount(groupsDone)} of ${formatCount(groupsTotal)} concluded`,
    rate: cellsPerSecond && `${formatCount(cellsPerSecond, 'cell')} a second`,
    left: secondsLeft && formatDuration(secondsLeft),
    waiting: sweep.waitingFor,
    error: sweep.error,
    created: sweep.createdAt,
    finished: sweep.finishedAt,
  });
  print(definitions(facts.filter((fact): fact is [string, string] => Boolean(fact[1]))));
}

function statusCommand(act: 'status' | 'cancel' | 'retry'): (command: Command) => void {
  return (command) =>
    addFarmOptions(command.argument('<id>')).action(async (id: string, flags: FarmFlags) => {
      const sweep = await new FarmClient(flags.farm, flags)[act](id);
      return flags.json ? printJson(sweep) : printStatus(sweep);
    });
}

export const status = statusCommand('status');
export const cancel = statusCommand('cancel');
export const retry = statusCommand('retry');

/** The farm forgets a sweep or an upload at once, and keeps trying to delete its blobs. */
export async function tellIfRoomStays(client: FarmClient): Promise<void> {
  const { warnings } = await client.json<Readiness>('/readyz').catch(() => ({ warnings: [] }));
  const fault = warnings.find((warning) => warning.startsWith('The store cannot remove'));
  if (fault) console.error(`No room was freed yet, and the farm keeps trying. ${printable(fault)}`);
}

export function remove(command: Command): void {
  addFarmOptions(command.argument('<id>')).action(async (id: string, flags: FarmFlags) => {
    const client = new FarmClient(flags.farm, flags);
    await client.delete(id);
    await tellIfRoomStays(client);
    return flags.json ? printJson({ id, deleted: true }) : print([`Deleted ${id}.`]);
  });
}

export function list(command: Command): void {
  addFarmOptions(command)
    .option('--limit <count>', 'the most to show, newest first', wholeNumber(1), 50)
    .action(async (flags: FarmFlags & { limit: number }) => {
      const client = new FarmClient(flags.farm, flags);
      const sweeps: SweepStatus[] = [];
      for (let cursor: string | null | undefined; cursor !== null && sweeps.length < flags.limit;) {
        const page = await client.list({ limit: Math.min(PAGE_SIZE, flags.limit - sweeps.length), cursor });
        sweeps.push(...page.sweeps);
        cursor = page.next;
      }
      if (flags.json) return printJson(sweeps);
      const hasOwners = sweeps.some(({ owner }) => owner);
      const rows = sweeps.map((sweep) => [
        sweep.id,
        sweep.state,
        sweep.study,
        cellsDone(sweep),
        sweep.createdAt,
        ...(hasOwners ? [sweep.owner ?? ''] : []),
        sweep.name ?? '',
      ]);
      print(
        sweeps.length > 0
          ? table([
              ['id', 'state', 'study', 'cells', 'created', ...(hasOwners ? ['owner'] : []), 'name'],
              ...rows,
            ])
          : ['The farm has no sweeps.'],
      );
    });
}
