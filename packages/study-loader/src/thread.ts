// The entry of every computing thread.
import { type RendererLoader, serveTasks } from '@calfarm/engine';
import { workerData } from 'piscina';
import type { ThreadData } from './compile-studies.ts';
import { loadStudies } from './load-studies.ts';

const { own, loadsLate } = workerData as ThreadData;
const loadRenderer: RendererLoader = async () => (await import('@calfarm/report')).renderReport;

// A promise rather than a top-level await, which would make Piscina load the module twice.
export default serveTasks(() => loadStudies(own), loadRenderer, loadsLate);
