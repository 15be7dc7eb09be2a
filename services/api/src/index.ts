export { checkBinding, startApi, type Binding, type RunningApi } from './start-api.ts';
export type { CellDetail, Dataset, Problem, SweepPage, SweepPlan, SweepStatus, WorkerList } from './wire.ts';
