// Every key that the farm stores. docs/formats.md says what each holds.

/** The version of that layout, and of the store's. A release that changes it migrates what earlier ones stored. */
export const STORE_FORMAT = 4;

export interface Keys {
  /** A hash tag, so that a script's keys share a slot. */
  prefix: string;
  queues: string;
  changes: string;
  workers: string;
  active: string;
  garbage: string;
  /** Lets one process at a time do a chore. */
  lease(chore: string): string;
  folder(name: string): string;
  sweep(id: string, part?: 'plan' | 'parcels' | 'holds' | 'pieces' | 'concluded'): string;
}

export function keysUnder(name: string): Keys {
  const prefix = `{${name}}:`;
  return {
    prefix,
    queues: `${prefix}queue`,
    changes: `${prefix}changes`,
    workers: `${prefix}workers`,
    active: `${prefix}active`,
    garbage: `${prefix}unwanted`,
    lease: (chore) => `${prefix}lease:${chore}`,
    folder: (folder) => `${prefix}folder:${folder}`,
    sweep: (id, part) => `${prefix}sweep:${id}${part ? `:${part}` : ''}`,
  };
}

/** A sweep's first folder in the store. One that starts over gets another, with more digits, as its field `folder`. */
export const sweepFolder = (id: string): string => `sweep-${id}`;
