// Every key that the farm stores. docs/architecture.md says what each holds.

/** The version of that layout. A release that changes it migrates what earlier ones stored. */
export const STORE_FORMAT = 1;

export interface Keys {
  /** A hash tag, so that a script's keys share a slot. */
  prefix: string;
  queues: string;
  changes: string;
  workers: string;
  trash: string;
  reconciling: string;
  dataset(id: string): string;
  input(hash: string): string;
  draft(token: string): string;
  sweep(id: string, part: 'plan' | 'summary' | 'report' | 'done' | `chunk:${number}`): string;
}

export function keysUnder(name: string): Keys {
  const prefix = `{${name}}:`;
  return {
    prefix,
    queues: `${prefix}queue`,
    changes: `${prefix}changes`,
    workers: `${prefix}workers`,
    trash: `${prefix}trash`,
    reconciling: `${prefix}reconciling`,
    dataset: (id) => `${prefix}dataset:${id}`,
    input: (hash) => `${prefix}input:${hash}`,
    draft: (token) => `${prefix}draft:${token}`,
    sweep: (id, part) => `${prefix}sweep:${id}:${part}`,
  };
}
