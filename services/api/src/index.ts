export { checkBinding, startApi, type Binding, type RunningApi } from './start-api.ts';
export type * from './wire.ts';
