export { createProbeServer } from './probe-server.ts';
export { startWorker, type RunningWorker } from './start-worker.ts';
