export { type CompiledStudy, compileStudies, processEntry } from './compile-studies.ts';
export { type Bundle, bundleFile, bundleSource, decodeBundle, sentProcessEntry } from './sent-code.ts';
export { describeStudies, fileOfStudy, startPool, startThreads } from './start-pool.ts';
