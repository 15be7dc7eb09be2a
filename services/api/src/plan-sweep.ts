// Checks a spec against uploaded data. Nothing here opens a file or a URL.
import {
  dataEntries,
  DATASET_ID,
  inputEntries,
  InputError,
  type SpecDocument,
  withDataEntries,
  withInputEntries,
} from '@calfarm/core';
import { type DataReader, findStudy, type PlannedSweep, planSweep, runnerFor } from '@calfarm/engine';
import { readOnFarm, useDatasets } from '@calfarm/shared';
import { requireCode } from './code-access.ts';
import type { ApiContext } from './context.ts';
import type { Caller } from './http/roles.ts';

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
  caller?: Caller,
): Promise<{ named: SpecDocument; sizes: Map<string, number> }> {
  const data = dataEntries(document);
  const entries = [...data, ...inputEntries(document)];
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
  const uploads = await useDatasets(farm.db, [...new Set(ids)], caller?.name);
  const names = new Map<unknown, string | null>(uploads.map(({ id, name }) => [id, name]));
  const named = entries.map(({ keys }) => ({ name: names.get(keys.dataset) ?? undefined, ...keys }));
  return {
    named: {
      ...document,
      ...withDataEntries(document, named.slice(0, data.length)),
      ...withInputEntries(document, named.slice(data.length)),
    },
    sizes: new Map(uploads.map(({ id, bytes }) => [id, bytes])),
  };
}

export async function planProposal(
  api: ApiContext,
  proposal: Proposal,
  abandoned?: AbortSignal,
): Promise<PlannedSweep> {
  if (proposal.code) await requireCode(api, proposal.caller, proposal.code);
  return planFromUploads(api, proposal, abandoned);
}

export async function planFromUploads(
  api: ApiContext,
  { document, code, caller }: Omit<Proposal, 'caller'> & { caller?: Caller },
  abandoned?: AbortSignal,
): Promise<PlannedSweep> {
  const { farm, threads, runners, limits } = api;
  const runner = runners.runnerOf(
    code ?? (typeof document.study === 'string' ? findStudy(document.study, api.studies).fingerprint : null),
  );
  const { named, sizes } = await findUploads(api, document, caller);

  const bytes = [...sizes.values()].reduce((total, size) => total + size, 0);
  return threads.run({ bytes, abandoned }, (pool, signal) => {
    const reader: DataReader = { sizes, read: (batches) => readOnFarm(farm, pool, batches, signal) };
    return planSweep(
      runnerFor(`plans of ${caller?.name}`, runner),
      { document: named, limits },
      reader,
      signal,
    );
  });
}
