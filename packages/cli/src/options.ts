// Flags that several commands share. Each has a variable: --max-cells is CALFARM_MAX_CELLS.
import { FILE_FORMATS } from '@calfarm/analysis';
import { DEFAULT_LIMITS, type Limits } from '@calfarm/core';
import { MAX_THREADS, usableCores } from '@calfarm/engine';
import { type Command, InvalidArgumentError, Option } from 'commander';
import os from 'node:os';
import path from 'node:path';

export const kebabCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`CALFARM_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(
      `It must be a whole number ${max < Number.MAX_SAFE_INTEGER ? `from ${min} to ${max}` : `of at least ${min}`}.`,
    );
  };
}

export function positiveNumber(text: string): number {
  if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

export const jsonOption = (): Option => new Option('--json', 'print JSON, for programs');

export const threadsOption = (): Option =>
  setting('--threads <count>', 'threads to compute on')
    .argParser(wholeNumber(1, MAX_THREADS))
    .default(usableCores(), 'every core');

export const studyOption = (): Option =>
  setting('--study <file>', 'load a study of your own, in TypeScript or Python; may be repeated')
    .argParser((files: string, earlier: string[]) => [
      ...earlier,
      ...files.split(path.delimiter).filter(Boolean),
    ])
    .default([], 'none');

const LIMIT_DESCRIPTIONS: Record<keyof Limits, string> = {
  maxCells: 'cells in one sweep, or with keep the rows kept',
  maxComputedCells: 'cells in one sweep with keep',
  maxCellSeconds: 'seconds for one cell',
  maxThreadMegabytes: 'memory of one thread',
  maxGroups: 'groups in one sweep',
  maxSpecBytes: 'size of a spec',
  maxSpecDepth: 'nesting of a spec',
  maxSpecAliases: 'YAML aliases in a spec',
  maxDataBytes: 'size of a data file, unpacked',
};

const LIMIT_NAMES = Object.keys(LIMIT_DESCRIPTIONS) as (keyof Limits)[];

export function addLimitOptions(command: Command, names: readonly (keyof Limits)[] = LIMIT_NAMES): void {
  for (const name of names) {
    const option = setting(`--${kebabCase(name)} <number>`, LIMIT_DESCRIPTIONS[name]);
    command.addOption(option.argParser(positiveNumber).default(DEFAULT_LIMITS[name]).helpGroup('Limits:'));
  }
}

export function limitsFrom(flags: Partial<Limits>): Limits {
  return Object.fromEntries(
    LIMIT_NAMES.map((name) => [name, flags[name] ?? DEFAULT_LIMITS[name]]),
  ) as unknown as Limits;
}

export const tokenOption = (whose: string): Option =>
  setting('--token <token>', `the secret ${whose}; the variable keeps it out of ps`);

export const farmOption = (): Option =>
  new Option('--farm <url>', 'the address of a farm’s API').env('CALFARM_FARM_URL');

export const formatOption = (): Option =>
  new Option('--format <format>', 'of the results and groups').choices(FILE_FORMATS).default('csv');

export const outOption = (): Option =>
  new Option('--out <folder>', 'where the files go (default: calfarm-out/NAME)');

export const stateFolder = (): string =>
  path.join(process.env.XDG_STATE_HOME || path.join(os.homedir(), '.local', 'state'), 'calfarm');
