import { VERSION } from '@calfarm/core';
import { Command } from 'commander';
import { COMMANDS } from './commands/list-of-commands.ts';
import { EXIT, reportFailure } from './exit-codes.ts';

async function buildProgram(args: string[]): Promise<Command> {
  const program = new Command('calfarm')
    .description('Parameter sweeps for stochastic price models, on this machine or on a farm.')
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride();
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).description(summary);
    // Only the command that runs is loaded, which keeps the start quick.
    if (name === wanted) (await load())(command);
  }
  return program;
}

export async function main(args: string[]): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? EXIT.done : reportFailure(error)),
  );
  // Progress that nobody reads is no reason to stop.
  process.stderr.on('error', () => undefined);
  try {
    await (await buildProgram(args)).parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
