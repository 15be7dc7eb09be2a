export { joinFarm, type Farm, type FarmOptions } from './farm.ts';
export { listen } from './listen.ts';
export { createLogger, LOG_LEVELS, type Logger, type LogLevel } from './logger.ts';
export { createRegistry } from './metrics.ts';
export { sweepOpener } from './open-sweeps.ts';
export { queueName, type StepJob } from './queue/jobs.ts';
export { deleteSweep, keepReconciling, refillSweeps } from './reconcile.ts';
export { connectPatiently } from './redis/connect.ts';
export { startOwnRedis } from './redis/own-redis.ts';
export { pause, repeat } from './repeat.ts';
export {
  DEFAULT_API_SETTINGS,
  DEFAULT_KEY_PREFIX,
  DEFAULT_WORKER_SETTINGS,
  type ApiSettings,
  type WorkerSettings,
} from './settings.ts';
export { resultBytes, type Admission, type Refusal } from './store/admission.ts';
export { beginStep } from './store/begin-step.ts';
export { writeBlob } from './store/blobs.ts';
export { cancelSweep } from './store/cancel-sweep.ts';
export { commitChunk } from './store/commit-chunk.ts';
export { commitReport } from './store/commit-report.ts';
export { createSweep, findReplay, SWEEP_ID, type Creation, type Idempotency } from './store/create-sweep.ts';
export {
  deleteDataset,
  listDatasets,
  readDataset,
  writeDataset,
  type DatasetRecord,
} from './store/datasets.ts';
export { failStep } from './store/fail-step.ts';
export { readExpired } from './store/read-expired.ts';
export {
  mapChunks,
  MissingResultError,
  readChunk,
  readReport,
  readSummaryJson,
  readValues,
  required,
} from './store/read-results.ts';
export {
  isActive,
  readActiveSweeps,
  readSweep,
  readSweepPage,
  SWEEP_STATES,
  type SweepRecord,
} from './store/read-sweeps.ts';
export { readRedisHealth, redisWarnings } from './store/redis-health.ts';
export { reopenSweep } from './store/reopen-sweep.ts';
export { StoreFormatError, StoreUnavailableError, type Store } from './store/store.ts';
export {
  announceWorker,
  HEARTBEAT_MS,
  listWorkers,
  withdrawWorker,
  type WorkerRecord,
} from './store/workers.ts';
