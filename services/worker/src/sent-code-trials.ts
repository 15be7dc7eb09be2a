import { StudyLoadError } from '@calfarm/engine';
import type { FarmThreads, Logger } from '@calfarm/shared';

// Somebody may install the package that is missing.
const TRY_AGAIN_MS = 10_000;

interface Trial {
  /** Undefined until the code has been tried, and null if it loaded. */
  fault?: string | null;
  nextAt: number;
}

/**
 * Sent code loaded on the API, but may not here, as when a Python study needs a package or a version that this
 * machine lacks. So a worker loads it before it takes its jobs, in the process that will then do the first of them.
 */
export class SentCodeTrials {
  readonly #trials = new Map<string, Trial>();

  constructor(
    private readonly runners: FarmThreads,
    private readonly logger: Logger,
    private readonly onChange: () => void,
  ) {}

  /** Why code does not load here, by fingerprint. */
  get faults(): Record<string, string> {
    return Object.fromEntries(
      [...this.#trials].flatMap(([code, { fault }]) => (fault ? [[code, fault]] : [])),
    );
  }

  /** Whether it is sent code that has not loaded, or not yet. */
  holdsBack(fingerprint: string): boolean {
    return this.#trials.has(fingerprint) && this.#trials.get(fingerprint)?.fault !== null;
  }

  /** Tries those of these that are new or due, and forgets any others. */
  update(fingerprints: string[]): void {
    for (const known of this.#trials.keys()) if (!fingerprints.includes(known)) this.#trials.delete(known);
    for (const fingerprint of fingerprints) {
      const trial = this.#trials.get(fingerprint) ?? { nextAt: 0 };
      this.#trials.set(fingerprint, trial);
      if (performance.now() >= trial.nextAt) void this.#try(fingerprint, trial);
    }
  }

  async #try(fingerprint: string, trial: Trial): Promise<void> {
    trial.nextAt = Infinity;
    const fault = await this.runners
      .runnerOf(fingerprint)
      .run('describeStudies', null)
      .then(
        () => null,
        // Any other failure is left to the sweep's jobs, which report it.
        (error: unknown) => (error instanceof StudyLoadError ? error.message : null),
      );
    if (fault) trial.nextAt = performance.now() + TRY_AGAIN_MS;
    if (fault === trial.fault) return;
    if (fault) this.logger.warn({ fingerprint, reason: fault }, 'sent code does not load here');
    trial.fault = fault;
    this.onChange();
  }
}
