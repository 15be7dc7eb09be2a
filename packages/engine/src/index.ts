export { isStudyOf } from './evaluate/open-group.ts';
export type { Round } from './evaluate/pick-round.ts';
export { inBatches } from './in-batches.ts';
export { inOrder, mapBounded } from './in-order.ts';
export { OutputFolder } from './local/output-folder.ts';
export { readDataFiles, type SpecWithFiles } from './local/read-data-files.ts';
export { type LocalRunOptions, runLocally } from './local/run-locally.ts';
export { type CellName, tabulateLocally } from './local/tabulate-locally.ts';
export type { Progress } from './local/tally.ts';
export { type FileOnDisk, type FileOpener, leaveOnDisk, readUserFile } from './local/user-file.ts';
export type { PlannedSweep } from './plan/make-plan.ts';
export {
  addEffort,
  type Effort,
  type JobSize,
  noEffort,
  outlookOf,
  PACE,
  SHORTEST_JOB_SECONDS,
  sizeJob,
  type Standing,
  workLeft,
} from './plan/pace.ts';
export { type DataFiles, type PartReader, readPart } from './plan/parts.ts';
export { planOnThreads, readAhead } from './plan/read-ahead.ts';
export type { ReadRequest } from './plan/read-sources.ts';
export { inputsOf, type Readings } from './plan/readings.ts';
export { RecentValues } from './recent-values.ts';
export {
  type Candidate,
  cellSecondsOf,
  type ChunkReader,
  isWorthReusing,
  readEarlier,
} from './reuse/earlier.ts';
export { describeReuse, withEarlier } from './reuse/with-earlier.ts';
export { findStudy } from './spec/check-spec.ts';
export { CodeThreads } from './threads/code-threads.ts';
export { FairGate } from './threads/fair-gate.ts';
export { InlineRunner } from './threads/inline-runner.ts';
export { StudyLoadError, type TaskRunner } from './threads/messages.ts';
export { serveTasks } from './threads/serve-tasks.ts';
export { SweepOnThreads } from './threads/sweep-on-threads.ts';
export type { RendererLoader } from './threads/tasks.ts';
export { type ThreadEntry, ThreadPool } from './threads/thread-pool.ts';
export { MAX_THREADS, usableCores } from './threads/usable-cores.ts';
