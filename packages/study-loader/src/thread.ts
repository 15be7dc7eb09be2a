// The entry of every computing thread.
import { refuseTasks, serveTasks } from '@calfarm/sweep';
import { workerData } from 'piscina';
import type { CompiledStudy } from './compile-studies.ts';
import { loadStudies } from './load-studies.ts';

// A promise rather than a top-level await, which would make Piscina load the module twice.
export default loadStudies(workerData as CompiledStudy[]).then(serveTasks, refuseTasks);
