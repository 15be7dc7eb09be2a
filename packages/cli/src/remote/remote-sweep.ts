import { groupsTable, hasManyGroups, type ReportData, type SweepSummary } from '@calfarm/analysis';
import type { SweepStatus } from '@calfarm/api';
import { FarmError, type SweepSpec, transport } from '@calfarm/client';
import { describeReuse, type FileOnDisk, type OutputFolder, type SpecWithFiles } from '@calfarm/engine';
import type { FarmClient } from '@calfarm/library';
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { ProgressDisplay } from '../terminal/progress.ts';
import { RowFollower, shapeOf } from './follow-rows.ts';
import { Persistence } from './persist.ts';
import { sendLeanly } from './send-leanly.ts';
import { uploadFiles } from './upload-files.ts';

/** Takes a sweep through a farm, riding out restarts of the API and of Redis. */
export class RemoteSweep {
  readonly #persistence: Persistence;
  readonly #idempotencyKey = randomUUID();
  #waitingFor: string | null = null;
  id: string | null = null;

  constructor(
    private readonly client: FarmClient,
    private readonly progress: ProgressDisplay,
    private readonly options: { fresh?: boolean; studyFiles?: string[] } = {},
  ) {
    this.#persistence = new Persistence(progress.say);
    transport.send = sendLeanly;
  }

  /** Uploads and submits as one unit, since a restart of Redis may have lost the upload. */
  async submit(spec: SpecWithFiles<FileOnDisk>): Promise<SweepStatus> {
    const status = await this.#persistence.run(async () => {
      await uploadFiles(this.client, spec);
      return this.client.submit(spec.document as unknown as SweepSpec, {
        idempotencyKey: this.#idempotencyKey,
        ...this.options,
      });
    });
    this.id = status.id;
    return status;
  }

  /** Submits, follows and downloads. */
  async run(
    spec: SpecWithFiles<FileOnDisk>,
    output: OutputFolder,
  ): Promise<Pick<ReportData, 'summary' | 'metrics'>> {
    for (;;) {
      const { id, progress } = await this.submit(spec);
      this.progress.say(`Sweep ${id} is on ${this.client.url}`);
      if (progress.cellsReused > 0) this.progress.say(describeReuse(progress.cellsReused));
      try {
        return await this.collect(id, output);
      } catch (error) {
        // Gone after an outage: Redis lost its last writes. Gone without one: somebody deleted it.
        if (!(error instanceof FarmError && error.status === 404 && this.#persistence.inOutage)) throw error;
      }
    }
  }

  /** Downloads a sweep's rows as they come, and its other files once it has ended. Gives its summary or its brief. */
  async collect(id: string, output: OutputFolder): Promise<Pick<ReportData, 'summary' | 'metrics'>> {
    const [{ client }, { format }] = [this, output];
    const plan = await this.#persistence.run(() => client.plan(id));
    const shape = shapeOf(plan);
    const fetchSummary = async (): Promise<SweepSummary> => {
      await output.write('summary.json', client.download(id, 'summary'));
      const summary =
        (hasManyGroups(plan) && (await this.#fetchBrief(id))) ||
        (JSON.parse(await readFile(output.draftOf('summary.json'), 'utf8')) as SweepSummary);
      if (plan.groups.length > 1) await output.writeGroups(shape, groupsTable(summary, plan.metrics));
      return summary;
    };
    const fetchRest = (signal?: AbortSignal): Promise<SweepSummary> =>
      this.#persistence.run(async () => {
        await this.#awaitCompletion(id, signal);
        // The summary is read while the API renders the report. Both end before either is tried again.
        const both = [fetchSummary(), output.write('report.html', client.download(id, 'report'))] as const;
        await Promise.allSettled(both);
        return (await Promise.all(both))[0];
      }, signal);
    // An API from before 0.3.0 sends no chunks.
    if (plan.selection === undefined) {
      const summary = await fetchRest();
      await this.#persistence.run(() =>
        output.write(`results.${format}`, client.download(id, 'results', { format })),
      );
      return { summary, metrics: plan.metrics };
    }
    const summary = await output.writeResults(shape, (writer) =>
      new RowFollower(client, id, shape, writer).followBeside(fetchRest, this.progress.say),
    );
    return { summary, metrics: plan.metrics };
  }

  /** Null where none is stored, and from an API before 0.5.0. */
  #fetchBrief(id: string): Promise<SweepSummary | null> {
    return this.client.json<SweepSummary>(`/v1/sweeps/${id}/brief`).catch((error: unknown) => {
      if (error instanceof FarmError && error.status === 404) return null;
      throw error;
    });
  }

  async #awaitCompletion(id: string, signal?: AbortSignal): Promise<void> {
    const show = ({ waitingFor, progress }: SweepStatus): void => {
      this.#persistence.heard();
      if (waitingFor && waitingFor !== this.#waitingFor) this.progress.say(waitingFor);
      this.#waitingFor = waitingFor;
      this.progress.update(progress);
    };
    const { state, error } = await this.client.wait(id, show, signal);
    const resume = `"calfarm retry ${id}" computes what is missing.`;
    if (state === 'failed')
      throw new Error(`The sweep failed: ${error?.replace(/([^.)])$/, '$1.')} ${resume}`);
    if (state === 'cancelled') throw new Error(`The sweep was cancelled. ${resume}`);
  }
}
