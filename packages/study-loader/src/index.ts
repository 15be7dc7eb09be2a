export { type CompiledStudy, compileStudies, processEntry } from './compile-studies.ts';
export { describeStudies, fileOfStudy } from './describe-studies.ts';
export { acceptBundle, type Bundle, bundleFile, bundleSource, sentProcessEntry } from './sent-code.ts';
export { startPool, startThreads } from './start-pool.ts';
