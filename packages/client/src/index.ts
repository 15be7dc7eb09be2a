export { FarmClient, FarmError, type SweepFile } from './farm-client.ts';
export { specJson, type SweepSpec } from './sweep-spec.ts';
export type {
  CellDetail,
  Dataset,
  DatasetPage,
  Slice,
  StudyList,
  SweepPage,
  SweepPlan,
  SweepStatus,
  WorkerList,
} from '@calfarm/api';
export { withQuery } from './with-query.ts';
