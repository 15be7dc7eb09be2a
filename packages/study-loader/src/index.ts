export { type CompiledStudy, compileStudies, threadEntry } from './compile-studies.ts';
export { loadStudies } from './load-studies.ts';
export { type Bundle, bundleFile, bundleSource, decodeBundle, sentThreadEntry } from './sent-code.ts';
export { fileOfStudy, startPool } from './start-pool.ts';
