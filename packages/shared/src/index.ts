export { NEW_QUEUE } from './changes.ts';
export { deleteDataset, readDatasets, type Upload, uploadedFiles, writeDatasets } from './datasets.ts';
export type { Farm, FarmOptions } from './farm.ts';
export { FarmThreads, type ServiceCode } from './farm-threads.ts';
export { IncomingFile } from './incoming-file.ts';
export { joinFarm } from './join-farm.ts';
export { type Admission, type Refusal, resultBytes } from './ledger/admission.ts';
export { beginStep, handBackStep, type Turn } from './ledger/begin-step.ts';
export { cancelSweep } from './ledger/cancel-sweep.ts';
export { commitStep } from './ledger/commit-step.ts';
export { createSweep, type Creation, findReplay, type Idempotency, SWEEP_ID } from './ledger/create-sweep.ts';
export {
  countStored,
  type DatasetRecord,
  listDatasets,
  ownerOfDataset,
  useDatasets,
} from './ledger/datasets.ts';
export { failStep } from './ledger/fail-step.ts';
export { type Ledger, REDIS_IS_FULL, StoreFormatError, UnavailableError } from './ledger/ledger.ts';
export { OFFERED } from './ledger/offers.ts';
export { readExpired } from './ledger/read-expired.ts';
export { MissingResultError } from './ledger/read-pieces.ts';
export {
  isActive,
  readActiveSweeps,
  readSweep,
  readSweepPage,
  SWEEP_STATES,
  type SweepRecord,
} from './ledger/read-sweeps.ts';
export { readRedisHealth, redisWarnings } from './ledger/redis-health.ts';
export { reopenSweep } from './ledger/reopen-sweep.ts';
export { parseStep, type Step } from './ledger/steps.ts';
export { readTrouble, reportTrouble } from './ledger/trouble.ts';
export {
  announceWorker,
  HEARTBEAT_MS,
  listWorkers,
  withdrawWorker,
  type WorkerRecord,
} from './ledger/workers.ts';
export { listen } from './listen.ts';
export { createLogger, LOG_LEVELS, type Logger, type LogLevel } from './logger.ts';
export { createRegistry } from './metrics.ts';
export { canTake, chooseNode, majorOf, queueName, type QueueTerms, termsOf } from './queue/queue-names.ts';
export { readOffers } from './reading/read-offers.ts';
export { SharedReading } from './reading/shared-reading.ts';
export { deleteSweep, keepReconciling, refillSweeps } from './reconcile.ts';
export { connectPatiently } from './redis/connect.ts';
export { startOwnRedis } from './redis/own-redis.ts';
export { pause, repeat } from './repeat.ts';
export { releaseCode, useCode, writeCode } from './sent-code.ts';
export {
  type ApiSettings,
  DEFAULT_API_SETTINGS,
  DEFAULT_KEY_PREFIX,
  DEFAULT_WORKER_SETTINGS,
  type WorkerSettings,
} from './settings.ts';
export { probeStore } from './settle.ts';
export { StoreUnavailableError } from './store/blobs.ts';
export { collectIfDeleted } from './store/collect.ts';
export { BLOB_NAMES } from './sweeps/blob-names.ts';
export { type SweepOpener, sweepOpener } from './sweeps/open-sweeps.ts';
export { type ReadParcel, writeInputs } from './sweeps/parcels.ts';
export { computedUpTo, readReport, resultChunks } from './sweeps/read-results.ts';
export type { Patience, StoredSweep } from './sweeps/stored-sweep.ts';
export { earlierSweeps } from './sweeps/earlier-sweeps.ts';
