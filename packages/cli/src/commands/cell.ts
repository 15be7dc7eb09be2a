import { FarmClient } from '@calfarm/client';
import { InputError, type Limits, type Value } from '@calfarm/core';
import { type CellName, tabulateLocally } from '@calfarm/engine';
import { readSpecFile } from '@calfarm/library';
import { startPool } from '@calfarm/study-loader';
import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { addLimitOptions, farmOption, limitsFrom, studyOption, tokenOption } from '../options.ts';
import { printTable } from '../terminal/layout.ts';

interface CellFlags extends Limits {
  table: string;
  group?: string;
  study: string[];
  farm?: string;
  token?: string;
}

export function cell(command: Command): void {
  command
    .argument('<sweep>', 'a spec file, - for standard input, or the id of a farm’s sweep')
    .argument('[cell...]', 'its number from 0, or with a spec its values: fast=10 slow=50')
    .option('--table <name>', 'which table; a strategy has rows and trades', 'rows')
    .option('--group <label>', 'which group the values are of')
    .addOption(studyOption())
    .addOption(farmOption())
    .addOption(tokenOption('that the farm asks for'))
    .action(async (sweep: string, words: string[], flags: CellFlags) => {
      const name = parseCell(words, flags.group);
      const { farm } = flags;
      const isRemote = farm && sweep !== '-' && !existsSync(sweep);
      const pieces = isRemote
        ? fromFarm(new FarmClient(farm, flags), sweep, name, flags)
        : [await fromSpec(sweep, name, flags)];
      await printTable(pieces);
    });
  addLimitOptions(command);
}

function parseValue(text: string): Value {
  if (text === 'true' || text === 'false') return text === 'true';
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

function parseCell(words: string[], group: string | undefined): CellName {
  if (words.length === 1 && /^\d+$/.test(words[0])) {
    if (group !== undefined)
      throw new InputError('A cell’s number counts through all groups, so it takes no --group.');
    return { index: Number(words[0]) };
  }
  const entries = words.map((word) => {
    const [, name, text] = /^(\w+)=(.*)$/s.exec(word) ?? [];
    if (!name)
      throw new InputError(`A cell is named by one number, or by values such as fast=10, not by "${word}".`);
    return [name, parseValue(text)] as const;
  });
  return { group, params: Object.fromEntries(entries) };
}

function fromFarm(
  client: FarmClient,
  id: string,
  name: CellName,
  { table }: CellFlags,
): AsyncIterable<Uint8Array> {
  if ('index' in name) return client.cellTable(id, name.index, table);
  throw new InputError(
    'On a farm a cell is named by its number. summary.json has each group’s best as bestIndex.',
  );
}

async function fromSpec(file: string, name: CellName, flags: CellFlags): Promise<Uint8Array> {
  const limits = limitsFrom(flags);
  const pool = await startPool(flags.study, 1, limits);
  try {
    return await tabulateLocally(await readSpecFile(file, limits), pool, {
      cell: name,
      table: flags.table,
      limits,
    });
  } finally {
    await pool.close();
  }
}
