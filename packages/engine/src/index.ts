export { inBatches, inOrder, mapBounded } from './batches.ts';
export { isStudyOf } from './evaluate/open-group.ts';
export { OutputFolder } from './local/output-folder.ts';
export { findFiles } from './local/find-files.ts';
export { readDataFiles, type SpecWithFiles } from './local/read-data-files.ts';
export { type LocalRunOptions, runLocally } from './local/run-locally.ts';
export { type CellName, tabulateLocally } from './local/tabulate-locally.ts';
export { type FileOnDisk, type FileOpener, leaveOnDisk, readUserFile } from './local/user-file.ts';
export type { PlannedSweep } from './plan/make-plan.ts';
export { type DataReader, planLocally, planStored, planSweep, readBatch } from './plan/plan-sweep.ts';
export type { ReadRequest } from './plan/read-sources.ts';
export type { ProcessEntry } from './processes/code-process.ts';
export { CodeProcesses } from './processes/code-processes.ts';
export { unseeded } from './evaluate/purity.ts';
export { endProcess, serveProcess } from './processes/serve-process.ts';
export { type WatchData, watchProcess } from './processes/watch-process.ts';
export { findStudy } from './spec/check-spec.ts';
export {
  BLOB_NAMES,
  Executor,
  MissingResultError,
  type ResultChunk,
  type SweepBlobs,
} from './steps/executor.ts';
export { MemoryScheduler } from './steps/memory-scheduler.ts';
export {
  type Effort,
  measuredWork,
  noEffort,
  type Progress,
  progressOf,
  RECENT,
  SHORTEST_JOB_SECONDS,
  sizeJob,
  type SweepCounts,
  workLeft,
} from './steps/progress.ts';
export { computesAlike, OLD_CELLS_DIFFER, type OldCell, recheck, withoutKnown } from './steps/recheck.ts';
export {
  type Candidate,
  cellSecondsOf,
  describeReuse,
  isWorthReusing,
  readEarlier,
  withEarlier,
} from './steps/reuse.ts';
export type { BegunStep, Scheduler, Step } from './steps/scheduler.ts';
export { folderStore, isAbsent } from './store/folder-store.ts';
export { type BlobPart, checksumOf, seal, type Store, trailer, unseal } from './store/store.ts';
export { FairGate } from './threads/fair-gate.ts';
export { InlineRunner } from './threads/inline-runner.ts';
export { runnerFor, StudyError, StudyLoadError, type TaskRunner } from './threads/messages.ts';
export { serveThread } from './threads/serve-thread.ts';
export { SweepOnThreads } from './threads/sweep-on-threads.ts';
export { createTasks } from './threads/tasks.ts';
export { type PoolOptions, ThreadPool } from './threads/thread-pool.ts';
export { MAX_THREADS, usableCores } from './threads/usable-cores.ts';
