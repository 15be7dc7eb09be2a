import { jsonSchemaOf, parseTyped } from '@calfarm/core';
import { type Simulator, simulators } from '@calfarm/studies';
import { formatTime } from '@calfarm/tables';
import type { Command } from 'commander';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { kebabCase, wholeNumber } from '../options.ts';
import { writeOwnFile } from '../own-file.ts';
import { addSchemaFlags } from './schema-flags.ts';

const DAY_MS = 86_400_000;
const FIRST_MONDAY = Date.UTC(2000, 0, 3);
// More weekdays than this would pass the year 9999.
const MAX_DATED_ROWS = 2_000_000;
const ROWS_PER_WRITE = 10_000;

interface SimulateFlags {
  seed: number;
  out?: string;
  [param: string]: unknown;
}

export function simulate(command: Command): void {
  for (const simulator of simulators) {
    const model = command.command(simulator.name).description(simulator.description);
    addSchemaFlags(model, jsonSchemaOf(z.object(simulator.params)));
    model
      .option('--seed <number>', 'the same seed gives the same file', wholeNumber(0), 1)
      .option('--out <file>', 'where the CSV goes (default: standard output)')
      .action((flags: SimulateFlags) => writePrices(simulator, flags));
  }
}

async function writePrices(simulator: Simulator, flags: SimulateFlags): Promise<void> {
  const params = Object.entries(simulator.params).map(([name, schema]) => [
    name,
    parseTyped(schema as z.ZodType, flags[name], `--${kebabCase(name)}`),
  ]);
  const lines = csvPieces(
    simulator.simulate(Object.fromEntries(params) as Record<string, unknown>, flags.seed),
  );
  if (flags.out === undefined) return pipeline(lines, process.stdout, { end: false });
  await writeOwnFile(flags.out, lines);
}

const weekday = (row: number): string =>
  formatTime(FIRST_MONDAY + (7 * Math.floor(row / 5) + (row % 5)) * DAY_MS);

function* csvPieces({ open, close }: { open?: Float64Array; close: Float64Array }): Generator<string> {
  const dated = close.length <= MAX_DATED_ROWS;
  let text = `${dated ? 'date,' : ''}${open ? 'open,' : ''}close\n`;
  for (let row = 0; row < close.length; row++) {
    text += `${dated ? `${weekday(row)},` : ''}${open ? `${open[row]},` : ''}${close[row]}\n`;
    if (row % ROWS_PER_WRITE > 0) continue;
    yield text;
    text = '';
  }
  yield text;
}
