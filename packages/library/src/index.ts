export { FarmClient } from './farm-client.ts';
export { defaultOutputFolder, readSpecFile } from './read-spec-file.ts';
export { runHere } from './run-here.ts';
