import type { Command } from 'commander';

interface CommandEntry {
  name: string;
  summary: string;
  /** Gives the function that adds the command's arguments, options and action. */
  load(): Promise<(command: Command) => void>;
}

export const COMMANDS: CommandEntry[] = [
  {
    name: 'run',
    summary: 'run a sweep, here or on a farm',
    load: async () => (await import('./run.ts')).run,
  },
  {
    name: 'init',
    summary: 'print a commented spec to start from',
    load: async () => (await import('./init.ts')).init,
  },
  {
    name: 'studies',
    summary: 'list the studies, or one study’s parameters and metrics',
    load: async () => (await import('./studies.ts')).studies,
  },
  {
    name: 'data',
    summary: 'show how a data file is read',
    load: async () => (await import('./data.ts')).data,
  },
  {
    name: 'simulate',
    summary: 'write a price file with known parameters',
    load: async () => (await import('./simulate.ts')).simulate,
  },
];
