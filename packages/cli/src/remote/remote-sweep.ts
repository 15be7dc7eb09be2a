import { groupsTable, type ReportData, type SweepSummary } from '@calfarm/analysis';
import { FarmError, type SweepSpec } from '@calfarm/client';
import { InputError, parseJson, VERSION } from '@calfarm/core';
import { describeReuse, type FileOnDisk, type OutputFolder, type SpecWithFiles } from '@calfarm/engine';
import type { FarmClient } from '@calfarm/library';
import { PROTOCOL, type SweepStatus } from '@calfarm/wire';
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { ProgressDisplay } from '../terminal/progress.ts';
import { RowFollower, shapeOf } from './follow-rows.ts';
import { Retrier } from './retrier.ts';
import { uploadFiles } from './upload-files.ts';

/** Takes a sweep through a farm, riding out restarts of the API and of Redis. */
export class RemoteSweep {
  readonly #retrier: Retrier;
  readonly #idempotencyKey = randomUUID();
  #waitingFor: string | null = null;
  id: string | null = null;

  constructor(
    private readonly client: FarmClient,
    private readonly progress: ProgressDisplay,
    private readonly options: { fresh?: boolean; studyFiles?: string[] } = {},
  ) {
    this.#retrier = new Retrier(progress.say);
  }

  /** Uploads and submits as one unit, since a restart of Redis may have lost the upload. */
  async submit(spec: SpecWithFiles<FileOnDisk>): Promise<SweepStatus> {
    const send = async (): Promise<SweepStatus> => {
      await uploadFiles(this.client, spec);
      return this.client.submit(spec.document as unknown as SweepSpec, {
        idempotencyKey: this.#idempotencyKey,
        ...this.options,
      });
    };
    const status = await this.#retrier.run(async () => {
      await this.#checkProtocol();
      return send().catch((error: unknown) => {
        // The farm finds that it has lost an upload only when it reads it, and then takes the file again.
        if (error instanceof FarmError && error.field?.endsWith('.dataset')) return send();
        throw error;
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
        if (!(error instanceof FarmError && error.status === 404 && this.#retrier.inOutage)) throw error;
      }
    }
  }

  /** Downloads a sweep's rows as they come, and its other files once it has ended.  */
  async collect(id: string, output: OutputFolder): Promise<Pick<ReportData, 'summary' | 'metrics'>> {
    const readStatus = (): Promise<SweepStatus> => this.#retrier.run(() => this.client.status(id));
    await this.#retrier.run(() => this.#checkProtocol());
    for (let status = await readStatus(); ;) {
      const { restarts } = status;
      const download = this.#download(status, output);
      // Rows from before it started over must not stay, and may be why the download failed.
      await download.catch((error: unknown) => {
        if (!(error instanceof FarmError && error.status === 409)) throw error;
      });
      status = await readStatus();
      if (status.restarts === restarts) return download;
      this.progress.say(
        'The sweep has started over, since its earlier cells were of another release or came out differently.',
      );
      output.clear();
    }
  }

  async #download(
    { id, restarts }: SweepStatus,
    output: OutputFolder,
  ): Promise<Pick<ReportData, 'summary' | 'metrics'>> {
    const { client } = this;
    const plan = await this.#retrier.run(() => client.plan(id));
    const shape = shapeOf(plan);
    const fetchSummary = async (): Promise<SweepSummary> => {
      await output.write('summary.json', client.download(id, 'summary'));
      const summary = parseJson<SweepSummary>(await readFile(output.draftOf('summary.json')));
      if (plan.groups.length > 1) await output.writeGroups(shape, groupsTable(summary, plan.metrics));
      return summary;
    };
    const fetchRest = (signal?: AbortSignal): Promise<SweepSummary> =>
      this.#retrier.run(async () => {
        await this.#awaitCompletion(id, signal);
        // The summary is read while the API renders the report. Both end before either is tried again.
        const both = [fetchSummary(), output.write('report.html', client.download(id, 'report'))] as const;
        await Promise.allSettled(both);
        return (await Promise.all(both))[0];
      }, signal);
    const summary = await output.writeResults(shape, (writer) =>
      new RowFollower(client, { id, restarts }, shape, writer).followBeside(fetchRest, this.progress.say),
    );
    return { summary, metrics: plan.metrics };
  }

  /** The API of 0.5.2 and earlier gives its release only in its OpenAPI document, and that of 0.1.0 has no /v1/me. */
  async #checkProtocol(): Promise<void> {
    const { client } = this;
    const api = await client.me().catch((error: unknown) => {
      if (!(error instanceof FarmError && error.status === 404)) throw error;
    });
    if (api?.protocol === PROTOCOL) return;
    const version =
      api?.version ?? (await client.json<{ info: { version: string } }>('/openapi.json')).info.version;
    throw new InputError(
      `This command is calfarm ${VERSION} and the farm at ${client.url} is ${version}. They cannot work together: install the same release on both.`,
    );
  }

  async #awaitCompletion(id: string, signal?: AbortSignal): Promise<void> {
    const show = ({ waitingFor, progress }: SweepStatus): void => {
      this.#retrier.succeeded();
      if (waitingFor && waitingFor !== this.#waitingFor) this.progress.say(waitingFor);
      this.#waitingFor = waitingFor;
      this.progress.update(progress);
    };
    const { state, error, retryMayHelp } = await this.client.wait(id, show, signal);
    const resume = retryMayHelp
      ? `"calfarm retry ${id}" computes what is missing.`
      : 'Correct the study or the spec, and run it again.';
    if (state === 'failed')
      throw new Error(`The sweep failed: ${error?.replace(/([^.)])$/, '$1.')} ${resume}`);
    if (state === 'cancelled') throw new Error(`The sweep was cancelled. ${resume}`);
  }
}
