import { FarmError } from '@calfarm/client';
import { InputError, messageOf } from '@calfarm/core';
import { CommanderError } from 'commander';
import { printable } from './terminal/layout.ts';

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130, terminated: 143 } as const;

/** Ends the process at once on Ctrl-C or SIGTERM, after a synchronous `cleanUp`. */
export function exitOnSignal(cleanUp: () => void): void {
  for (const [signal, code] of [
    ['SIGINT', EXIT.interrupted],
    ['SIGTERM', EXIT.terminated],
  ] as const) {
    process.once(signal, () => {
      cleanUp();
      process.exit(code);
    });
  }
}

/** Says what went wrong in a sentence (with CALFARM_DEBUG, in a stack trace), and gives the exit code. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  console.error(process.env.CALFARM_DEBUG ? error : `calfarm: ${printable(messageOf(error))}`);
  const refused = error instanceof FarmError && error.status < 500 && !error.isPassing;
  return refused || error instanceof InputError ? EXIT.badInput : EXIT.failed;
}
