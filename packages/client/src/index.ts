export { type Answer, BodyInPieces, type Outgoing, sendByFetch, transport } from './exchange.ts';
export { FarmClient, type SubmitOptions, type SweepFile } from './farm-client.ts';
export { FarmError } from './farm-error.ts';
export { specJson, type SweepSpec } from './sweep-spec.ts';
export type {
  CellDetail,
  Code,
  Dataset,
  DatasetBatch,
  DatasetPage,
  Identity,
  Slice,
  StudyList,
  SweepPage,
  SweepPlan,
  SweepStatus,
  WorkerList,
} from '@calfarm/api';
export { withQuery } from './with-query.ts';
