import { DEFAULT_LIMITS, InputError, jsonSchemaOf, parseSpec, parseTyped } from '@calfarm/core';
import { readUserFile } from '@calfarm/engine';
import { modelSimulator, type Simulated, type Simulator, simulators } from '@calfarm/studies';
import { formatTime } from '@calfarm/tables';
import { Command, Option } from 'commander';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { kebabCase, wholeNumber } from '../options.ts';
import { writeOwnFile } from '../own-file.ts';
import { addSchemaFlags } from './schema-flags.ts';

const DAY_MS = 86_400_000;
const FIRST_MONDAY = Date.UTC(2000, 0, 3);
// Two million weekdays. More would pass the year 9999.
const MAX_DATED_YEARS = 2_000_000 / 252;
const ROWS_PER_WRITE = 10_000;

interface SimulateFlags {
  seed: number;
  out?: string;
  [param: string]: unknown;
}

function addSimulator(command: Command, simulator: Simulator): Command {
  addSchemaFlags(command.description(simulator.description), jsonSchemaOf(z.object(simulator.params)));
  return command
    .option('--seed <number>', 'the same seed gives the same file', wholeNumber(0), 1)
    .option('--out <file>', 'where the CSV goes (default: standard output)')
    .action((flags: SimulateFlags) => writePrices(simulator, flags));
}

/** `source` is a built-in model, a file with one model, or FILE:NAME. */
async function findModel(source: string): Promise<Simulator> {
  const [, file, name] = /^(.*\.(?:ya?ml|json))(?::(.*))?$/i.exec(source) ?? [];
  const models =
    file && (await parseSpec(await readUserFile(file, DEFAULT_LIMITS.maxSpecBytes), DEFAULT_LIMITS)).models;
  try {
    return modelSimulator(file ? name : source, models ?? {});
  } catch (error) {
    if (!(error instanceof InputError) || error.field !== 'params.model') throw error;
    throw new InputError(
      file && !name
        ? `The file has several models. Name one, as in ${file}:NAME.`
        : `Cannot simulate: ${error.reason}`,
    );
  }
}

export function simulate(command: Command): void {
  for (const simulator of simulators) addSimulator(command.command(simulator.name), simulator);
  command
    .command('model', { isDefault: true })
    .description(
      'Any model, in yearly units. The word model may be left out, except before the three names above.',
    )
    .argument('<model>', 'a built-in model, a spec file with one model, or FILE:NAME')
    .argument('[flags...]', 'its parameters, which "calfarm simulate model NAME --help" lists')
    .passThroughOptions()
    .showHelpAfterError('"calfarm simulate --help" lists what can be simulated.')
    .action(async (source: string, flags: string[]) => {
      // Which flags there are is known only now.
      const own = addSimulator(
        new Command(`calfarm simulate ${source}`).exitOverride(),
        await findModel(source),
      );
      await own.parseAsync(flags, { from: 'user' });
    });
}

async function writePrices(simulator: Simulator, flags: SimulateFlags): Promise<void> {
  const params = Object.entries(simulator.params).map(([name, schema]) => {
    const flag = `--${kebabCase(name)}`;
    return [name, parseTyped(schema as z.ZodType, flags[new Option(flag).attributeName()], flag)];
  });
  const lines = csvPieces(
    simulator.simulate(Object.fromEntries(params) as Record<string, unknown>, flags.seed),
  );
  if (flags.out === undefined) return pipeline(lines, process.stdout, { end: false });
  await writeOwnFile(flags.out, lines);
}

/** A row's date, by the rows in a year. Any other number of them would be misread from dates, and gets none. */
const CALENDARS: Partial<Record<number, (row: number) => number>> = {
  4: (row) => Date.UTC(2000, 3 * row),
  12: (row) => Date.UTC(2000, row),
  52: (row) => FIRST_MONDAY + 7 * row * DAY_MS,
  252: (row) => FIRST_MONDAY + (7 * Math.floor(row / 5) + (row % 5)) * DAY_MS,
  365: (row) => FIRST_MONDAY + row * DAY_MS,
};

function* csvPieces({ open, close, periodsPerYear = 252 }: Simulated): Generator<string> {
  const calendar = CALENDARS[periodsPerYear];
  const dated = calendar && close.length / periodsPerYear <= MAX_DATED_YEARS;
  let text = `${dated ? 'date,' : ''}${open ? 'open,' : ''}close\n`;
  for (let row = 0; row < close.length; row++) {
    text += `${dated ? `${formatTime(calendar(row))},` : ''}${open ? `${open[row]},` : ''}${close[row]}\n`;
    if (row % ROWS_PER_WRITE > 0) continue;
    yield text;
    text = '';
  }
  yield text;
}
