export { FarmError, StreamedBody } from './exchange.ts';
export { FarmClient, type SubmitOptions, type SweepFile, withQuery } from './farm-client.ts';
export { specJson, type SweepSpec } from './sweep-spec.ts';
export type {
  CellDetail,
  Code,
  Dataset,
  DatasetBatch,
  DatasetPage,
  Identity,
  ModelList,
  Slice,
  StudyForModels,
  StudyList,
  SweepPage,
  SweepPlan,
  SweepStatus,
  WorkerList,
} from '@calfarm/wire';
