import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { SweepStatus } from '@calfarm/api';
import { type SweepSpec, FarmError, type FarmClient, type SweepFile } from '@calfarm/client';
import {
  dataEntries,
  InputError,
  OUTPUT_FILES,
  type OutputFolder,
  type ReportData,
  type SpecWithFiles,
  type SweepSummary,
} from '@calfarm/sweep';
import type { ProgressDisplay } from '../terminal/progress.ts';
import { Persistence } from './persist.ts';

type DataEntry = ReturnType<typeof dataEntries>[number];

/** Takes a sweep through a farm, riding out restarts of the API and of Redis. */
export class RemoteSweep {
  readonly #persistence: Persistence;
  readonly #idempotencyKey = randomUUID();
  id: string | null = null;

  constructor(
    private readonly client: FarmClient,
    private readonly progress: ProgressDisplay,
  ) {
    this.#persistence = new Persistence(progress.say);
  }

  /** Uploads and submits as one unit, since a restart of Redis may have lost the upload. */
  async submit({ document, datasets }: SpecWithFiles): Promise<SweepStatus> {
    const entries = new Map(dataEntries(document).map((entry) => [entry.keys.dataset, entry]));
    const status = await this.#persistence.run(async () => {
      for (const [id, bytes] of datasets) await this.#upload(bytes, entries.get(id));
      return this.client.submit(document as unknown as SweepSpec, { idempotencyKey: this.#idempotencyKey });
    });
    this.id = status.id;
    return status;
  }

  /** The API cannot know which of the spec's entries a file that it refuses belongs to. */
  async #upload(bytes: Uint8Array, entry?: DataEntry): Promise<void> {
    try {
      await this.client.upload(bytes, entry && String(entry.keys.name).slice(0, 200));
    } catch (error) {
      if (!(error instanceof FarmError && [400, 413].includes(error.status))) throw error;
      throw new InputError(error.message.replace(/^data: /, ''), entry?.field);
    }
  }

  /** Submits, follows and downloads. */
  async run(spec: SpecWithFiles, output: OutputFolder): Promise<Pick<ReportData, 'summary' | 'metrics'>> {
    for (;;) {
      const { id } = await this.submit(spec);
      this.progress.say(`Sweep ${id} is on ${this.client.url}`);
      try {
        return await this.collect(id, output);
      } catch (error) {
        // Gone after an outage: Redis lost its last writes. Gone without one: somebody deleted it.
        if (!(error instanceof FarmError && error.status === 404 && this.#persistence.inOutage)) throw error;
      }
    }
  }

  /** Waits for a sweep to end and downloads its three files. */
  async collect(id: string, output: OutputFolder): Promise<Pick<ReportData, 'summary' | 'metrics'>> {
    let waitingFor: string | null = null;
    const show = (status: SweepStatus): void => {
      this.#persistence.heard();
      if (status.waitingFor && status.waitingFor !== waitingFor) this.progress.say(status.waitingFor);
      waitingFor = status.waitingFor;
      this.progress.update(status.progress);
    };
    return this.#persistence.run(async () => {
      const { state, error } = await this.client.wait(id, show);
      const resume = `"calfarm retry ${id}" computes what is missing.`;
      if (state === 'failed')
        throw new Error(`The sweep failed: ${error?.replace(/([^.)])$/, '$1.')} ${resume}`);
      if (state === 'cancelled') throw new Error(`The sweep was cancelled. ${resume}`);
      for (const name of OUTPUT_FILES)
        await output.write(name, this.client.download(id, name.split('.')[0] as SweepFile));
      const summary = JSON.parse(await readFile(output.draftOf('summary.json'), 'utf8')) as SweepSummary;
      return { summary, metrics: (await this.client.plan(id)).metrics };
    });
  }
}
