export { FarmThreads } from './farm-threads.ts';
export type { Farm } from './farm.ts';
export { joinFarm, storeProbe } from './join-farm.ts';
export { doReadJob, READ_QUEUE, readOnFarm } from './read-jobs.ts';
export { recheckSweep } from './recheck-sweep.ts';
export { deleteSweep, keepReconciling, refillSweeps } from './reconcile.ts';
export { NEW_QUEUE } from './redis/changes.ts';
export { connectPatiently } from './redis/connect.ts';
export { type Database, REDIS_IS_FULL, StoreFormatError, UnavailableError } from './redis/database.ts';
export { sweepFolder } from './redis/keys.ts';
export { startOwnRedis } from './redis/own-redis.ts';
export { readRedisHealth, redisWarnings } from './redis/redis-health.ts';
export { type Admission, type Refusal, resultBytes } from './scheduler/admission.ts';
export { type JobData, jobsOfSweep } from './scheduler/jobs.ts';
export {
  cancelSweep,
  createSweep,
  type Creation,
  findReplay,
  type Idempotency,
  failSweep,
  type NewSweep,
  reopenSweep,
  restartSweep,
  SWEEP_ID,
} from './scheduler/lifecycle.ts';
export {
  canTake,
  chooseNode,
  majorOf,
  queueName,
  type QueueTerms,
  termsOf,
  threadsFor,
} from './scheduler/queue-names.ts';
export { RedisScheduler, stepText } from './scheduler/redis-scheduler.ts';
export {
  isActive,
  readActiveSweeps,
  readExpired,
  readSweep,
  readSweepPage,
  type SweepRecord,
} from './scheduler/sweep-records.ts';
export {
  announceWorker,
  HEARTBEAT_MS,
  listWorkers,
  readTrouble,
  reportTrouble,
  withdrawWorker,
} from './scheduler/workers.ts';
export {
  createLogger,
  createRegistry,
  isLoopback,
  listen,
  LOG_LEVELS,
  type Logger,
  type LogLevel,
  publicFault,
} from './service.ts';
export { pause, repeat } from './timers.ts';
export {
  type ApiSettings,
  DEFAULT_API_SETTINGS,
  DEFAULT_KEY_PREFIX,
  DEFAULT_WORKER_SETTINGS,
  type WorkerSettings,
} from './settings.ts';
export { StoreUnavailableError } from './store/blobs.ts';
export { removeIfStray } from './store/garbage.ts';
export { writeInputs } from './store/parcels.ts';
export { releaseCode, useCode, writeCode } from './store/sent-code.ts';
export {
  earlierSweeps,
  type Retry,
  type StoredSweep,
  sweepOpener,
  type SweepOpener,
} from './stored-sweeps.ts';
export { countStored, listDatasets, ownerOfDataset, useDatasets } from './uploads/dataset-records.ts';
export { deleteDataset, readDatasets, type Upload, writeDatasets } from './uploads/datasets.ts';
export { IncomingFile } from './uploads/incoming-file.ts';
