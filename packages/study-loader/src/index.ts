export { type CompiledStudy, compileStudies, threadEntry } from './compile-studies.ts';
export { loadStudies } from './load-studies.ts';
export { startPool } from './start-pool.ts';
