// The entry of the thread that watches a process of users' code.
import { type WatchData, watchProcess } from '@calfarm/engine';
import { workerData } from 'node:worker_threads';

watchProcess(workerData as WatchData);
