// The entry of every computing thread.
import { serveTasks } from '@calfarm/sweep';
import { workerData } from 'piscina';
import type { CompiledStudy } from './compile-studies.ts';
import { loadStudies } from './load-studies.ts';

export default serveTasks(await loadStudies(workerData as CompiledStudy[]));
