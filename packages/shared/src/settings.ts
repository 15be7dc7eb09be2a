/** The API's own bounds. Those of a single sweep are `Limits`. */
export interface ApiSettings {
  maxUploadBytes: number;
  /** Sweeps that are queued or running. */
  maxActiveSweeps: number;
  /** Finished sweeps and unused datasets older than this are deleted. Never, by default. */
  retentionDays?: number;
}

export const DEFAULT_API_SETTINGS: Readonly<ApiSettings> = {
  maxUploadBytes: 512 * 2 ** 20,
  maxActiveSweeps: 1000,
};

export interface WorkerSettings {
  /** A chunk whose worker has been silent this long goes to another. */
  lockSeconds: number;
  /** How long running chunks may take to finish after SIGTERM. */
  drainSeconds: number;
  /** The longest that a job is meant to take. */
  jobSeconds: number;
}

export const DEFAULT_WORKER_SETTINGS: Readonly<WorkerSettings> = {
  lockSeconds: 8,
  drainSeconds: 20,
  jobSeconds: 3,
};

export const DEFAULT_KEY_PREFIX = 'calfarm';
