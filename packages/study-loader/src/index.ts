export { type CompiledStudy, compileStudies, processEntry } from './compile-studies.ts';
export { acceptBundle, type Bundle, bundleFile, bundleSource, sentProcessEntry } from './sent-code.ts';
export { describeStudies, fileOfStudy, startPool, startThreads } from './start-pool.ts';
