// Checks a spec against uploaded data. Nothing here opens a file or a URL.
import {
  dataEntries,
  DATASET_ID,
  InputError,
  release,
  type SpecDocument,
  withDataEntries,
} from '@calfarm/core';
import { findStudy, inputsOf, type PartReader, type PlannedSweep, readAhead } from '@calfarm/engine';
import { readDatasets, type ReadParcel, SharedReading, useDatasets } from '@calfarm/shared';
import type { ApiContext } from './context.ts';
import type { Caller } from './http/roles.ts';
import { requireCode } from './require-code.ts';

export interface Proposal {
  document: SpecDocument;
  caller: Caller;
  /** The fingerprint of the code that has the spec's study. By default the API's own studies are meant. */
  code?: string;
}

/** The spec with its uploads' names, and the sizes of those that the farm has. */
async function findUploads(
  { farm }: ApiContext,
  document: SpecDocument,
): Promise<{ named: SpecDocument; sizes: Map<string, number> }> {
  const entries = dataEntries(document);
  const withFile = entries.find(({ keys }) => 'file' in keys);
  if (withFile) {
    throw new InputError(
      'the API reads no files. Upload it to /v1/datasets and give its id as dataset.',
      `${withFile.field}.file`,
    );
  }
  const ids = entries.flatMap(({ keys: { dataset } }) =>
    typeof dataset === 'string' && DATASET_ID.test(dataset) ? dataset : [],
  );
  const uploads = await useDatasets(farm.ledger, [...new Set(ids)]);
  const names = new Map<unknown, string | null>(uploads.map(({ id, name }) => [id, name]));
  const named = entries.map(({ keys }) => ({ name: names.get(keys.dataset) ?? undefined, ...keys }));
  return {
    named: { ...document, ...withDataEntries(document, named) },
    sizes: new Map(uploads.map(({ id, bytes }) => [id, bytes])),
  };
}

async function planSweep(
  api: ApiContext,
  { document, caller, code }: Proposal,
  shared: SharedReading,
  abandoned?: AbortSignal,
): Promise<PlannedSweep> {
  const { farm, threads, runners, limits } = api;
  if (code) await requireCode(api, caller, code);
  const runner = runners.runnerOf(
    code ?? (typeof document.study === 'string' ? findStudy(document.study, api.studies).fingerprint : null),
  );
  const { named, sizes } = await findUploads(api, document);
  const request = { document: named, limits };
  const bytes = [...sizes.values()].reduce((total, size) => total + size, 0);
  return threads.run({ bytes, abandoned }, async (pool, signal) => {
    const reader: PartReader = {
      sizes,
      read: (parts) => shared.read(parts, pool, signal),
    };
    // Without a store the readings would pass through Redis.
    const ahead = farm.storeLocation ? await readAhead(runner, request, reader, signal) : undefined;
    const datasets = await readDatasets(farm, ahead ? [] : [...sizes.keys()]);
    const moved = [...inputsOf(ahead?.readings ?? []), ...datasets.values()];
    return runner.run('plan', { ...request, datasets, ahead }, { signal, moved });
  });
}

/** Of the parcels that workers stored, those go that `use` has not given to a sweep. */
export async function withPlan<T>(
  api: ApiContext,
  proposal: Proposal,
  use: (planned: PlannedSweep, read: ReadParcel[]) => T | Promise<T>,
  abandoned?: AbortSignal,
): Promise<T> {
  const shared = new SharedReading(api.farm);
  try {
    const planned = await planSweep(api, proposal, shared, abandoned);
    const answer = await use(planned, shared.parcels);
    planned.inputs.forEach(release);
    return answer;
  } finally {
    shared.end();
  }
}
