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
    name: 'cell',
    summary: 'print one cell’s rows or trades as CSV',
    load: async () => (await import('./cell.ts')).cell,
  },
  {
    name: 'models',
    summary: 'list the built-in models, or print one to start from',
    load: async () => (await import('./models.ts')).models,
  },
  {
    name: 'simulate',
    summary: 'write a price file with known parameters',
    load: async () => (await import('./simulate.ts')).simulate,
  },
  {
    name: 'serve',
    summary: 'run the API, the dashboard and a worker, with a Redis of their own',
    load: async () => (await import('./serve.ts')).serve,
  },
  { name: 'api', summary: 'run the API and the dashboard', load: async () => (await import('./api.ts')).api },
  { name: 'worker', summary: 'run a worker', load: async () => (await import('./worker.ts')).worker },
  { name: 'list', summary: 'list a farm’s sweeps', load: async () => (await import('./manage.ts')).list },
  {
    name: 'status',
    summary: 'show a sweep’s state and progress',
    load: async () => (await import('./manage.ts')).status,
  },
  {
    name: 'results',
    summary: 'wait for a sweep and download its files',
    load: async () => (await import('./results.ts')).results,
  },
  {
    name: 'cancel',
    summary: 'stop a sweep, keeping what it has computed',
    load: async () => (await import('./manage.ts')).cancel,
  },
  {
    name: 'retry',
    summary: 'compute what a failed or cancelled sweep lacks',
    load: async () => (await import('./manage.ts')).retry,
  },
  {
    name: 'delete',
    summary: 'delete a sweep and its results',
    load: async () => (await import('./manage.ts')).remove,
  },
  {
    name: 'datasets',
    summary: 'list or delete a farm’s uploads',
    load: async () => (await import('./datasets.ts')).datasets,
  },
  {
    name: 'token',
    summary: 'make a named token with a role',
    load: async () => (await import('./token.ts')).token,
  },
];
