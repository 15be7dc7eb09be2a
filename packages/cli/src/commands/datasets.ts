import { type DatasetPage, FarmClient } from '@calfarm/client';
import { formatCount, formatNumber, InputError } from '@calfarm/core';
import { mapBounded } from '@calfarm/engine';
import type { Command } from 'commander';
import { wholeNumber } from '../options.ts';
import { print, printJson, table } from '../terminal/layout.ts';
import { addFarmOptions, type FarmFlags, tellIfRoomStays } from './manage.ts';

type Entry = DatasetPage['datasets'][number];

const DAY_MS = 86_400_000;
const SHOWN_DIGITS = 12;

const megabytes = (bytes: number): string => `${formatNumber(bytes / 2 ** 20, 3)} MB`;
const total = (entries: Entry[]): string =>
  `${formatCount(entries.length, 'dataset')}, ${megabytes(entries.reduce((sum, { bytes }) => sum + bytes, 0))}`;

async function list(flags: FarmFlags): Promise<void> {
  const entries = await new FarmClient(flags.farm, flags).datasets();
  if (flags.json) return printJson(entries);
  if (entries.length === 0) return print(['The farm has no datasets.']);
  const rows = entries.map(({ id, bytes, usedAt, owner, name }) => [
    id.slice(0, SHOWN_DIGITS),
    megabytes(bytes),
    usedAt,
    owner ?? '',
    name ?? '',
  ]);
  print([...table([['id', 'size', 'last used', 'owner', 'name'], ...rows]), `${total(entries)}.`]);
}

function findEntry(entries: Entry[], start: string): Entry {
  const found = entries.filter(({ id }) => start && id.startsWith(start));
  if (found.length === 1) return found[0];
  throw new InputError(
    `${found.length === 0 ? 'No' : 'More than one'} dataset has an id that starts with "${start}".`,
  );
}

async function remove(ids: string[], flags: FarmFlags & { unusedDays?: number }): Promise<void> {
  const { unusedDays } = flags;
  if (ids.length > 0 === (unusedDays !== undefined))
    throw new InputError('Give either ids or --unused-days.');
  const client = new FarmClient(flags.farm, flags);
  const [entries, caller] = await Promise.all([client.datasets(), client.me()]);
  const isStale = ({ usedAt, owner }: Entry): boolean =>
    (caller.role === 'admin' || owner === caller.name) &&
    (!unusedDays || Date.now() - Date.parse(usedAt) >= unusedDays * DAY_MS);
  const chosen =
    ids.length > 0 ? [...new Set(ids.map((id) => findEntry(entries, id)))] : entries.filter(isStale);
  await mapBounded(chosen, 8, ({ id }) => client.deleteDataset(id));
  await tellIfRoomStays(client);
  return flags.json ? printJson(chosen) : print([`Deleted ${total(chosen)}.`]);
}

export function datasets(command: Command): void {
  addFarmOptions(command.command('list', { isDefault: true }))
    .description('list them, the latest used first')
    .action(list);
  addFarmOptions(command.command('delete'))
    .description('delete some; sweeps that were made from them are not affected')
    .argument('[ids...]', 'or their first digits')
    .option('--unused-days <days>', 'all of yours that were not used for so long; 0 for all', wholeNumber(0))
    .action(remove);
}
