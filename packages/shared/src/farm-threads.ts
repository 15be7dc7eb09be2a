import type { Limits, Plan, StudyDescription } from '@calfarm/core';
import {
  CodeProcesses,
  isStudyOf,
  MissingResultError,
  type ProcessEntry,
  StudyLoadError,
  type TaskRunner,
} from '@calfarm/engine';
import type { Farm } from './farm.ts';
import { UnavailableError } from './redis/database.ts';
import { readContent } from './store/contents.ts';

const IDLE_MS = { own: 3_600_000, sent: 20_000 };
const LOAD_AGAIN_MS = 1000;

export interface ServiceCode {
  /** Threads with the built-in studies alone. */
  builtIn: TaskRunner;
  /** Those and the studies of `--study`. */
  studies: readonly StudyDescription[];
  /** The files of `--study`, by fingerprint. */
  own: Map<string, ProcessEntry>;
  /** Null without `--allow-code`. */
  sentEntry: ((bundle: Uint8Array) => ProcessEntry) | null;
  limits: Limits;
}

/** Finds the threads for a study's code: built in, given to this service, or sent to the farm. */
export class FarmThreads {
  /** Why a file of `--study` does not load just now, by fingerprint. */
  readonly faults = new Map<string, string>();
  readonly builtIn: TaskRunner;
  readonly studies: readonly StudyDescription[];
  readonly threads: number;
  readonly allowsCode: boolean;
  readonly #processes: CodeProcesses;

  constructor(
    private readonly farm: Farm,
    private readonly code: ServiceCode,
  ) {
    [this.builtIn, this.studies, this.threads] = [code.builtIn, code.studies, code.builtIn.threads];
    this.allowsCode = code.sentEntry !== null;
    this.#processes = new CodeProcesses(this.threads, code.limits);
  }

  get busyThreads(): number {
    return Math.min(this.threads, this.builtIn.busyThreads + this.#processes.busyThreads);
  }

  isOwn(fingerprint: string): boolean {
    return this.code.own.has(fingerprint);
  }

  /** Without a fingerprint, the built-in studies'. Sent code is read from the store, unless its `bundle` is given. */
  runnerOf(fingerprint?: string | null, bundle?: Uint8Array): TaskRunner {
    if (!fingerprint) return this.builtIn;
    const own = this.code.own.get(fingerprint);
    if (own) return this.#ownRunner(fingerprint, own);
    const entryOf = async (): Promise<ProcessEntry> => {
      const { sentEntry } = this.code;
      const bytes = sentEntry && (bundle ?? (await readContent(this.farm, `code:${fingerprint}`)));
      if (bytes) return sentEntry(bytes);
      throw new MissingResultError(
        sentEntry
          ? `The farm does not have the code ${fingerprint}. Send it again.`
          : `It takes --allow-code, or --study with that code, to run the code ${fingerprint}.`,
      );
    };
    return this.#processes.runnerOf({ key: fingerprint, entry: entryOf, idleMs: IDLE_MS.sent });
  }

  /** Rows can be written out without the study. */
  runnerOfPlan(plan: Plan): TaskRunner {
    const ofStudy = this.runnerOf(
      plan.fingerprint ?? this.studies.find((each) => isStudyOf(plan, each))?.fingerprint,
    );
    return {
      threads: this.threads,
      busyThreads: 0,
      run: (name, request, options) =>
        (name === 'format' ? this.builtIn : ofStudy).run(name, request, options),
    };
  }

  // It loaded when the service started, so a failure is an outage of something that it reads.
  #ownRunner(fingerprint: string, entry: ProcessEntry): TaskRunner {
    const { logger } = this.farm;
    const runner = this.#processes.runnerOf({ key: fingerprint, entry: () => entry, idleMs: IDLE_MS.own });
    const loadAgain = (): void =>
      void runner.run('describeStudies', null).then(
        () => {
          this.faults.delete(fingerprint);
          logger.info({ fingerprint }, 'a study loads again');
        },
        () => setTimeout(loadAgain, LOAD_AGAIN_MS).unref(),
      );
    const asOutage = (error: unknown): never => {
      if (!(error instanceof StudyLoadError)) throw error;
      if (!this.faults.has(fingerprint)) {
        logger.warn({ fingerprint, reason: error.message }, 'a study does not load; trying again');
        setTimeout(loadAgain, LOAD_AGAIN_MS).unref();
      }
      this.faults.set(fingerprint, error.message);
      throw new UnavailableError(error.message);
    };
    return { ...runner, run: (name, request, options) => runner.run(name, request, options).catch(asOutage) };
  }
}
