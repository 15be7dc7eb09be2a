// The entry of a process that has users' code.
import { createTasks, serveProcess } from '@calfarm/engine';
import { BUILT_IN_STUDIES } from '@calfarm/studies';
import { entryFile } from './bundler-plugins.ts';
import type { CompiledStudy } from './compile-studies.ts';
import { loadStudies } from './load-studies.ts';

export function serve(afterTask: (name: string) => void): void {
  serveProcess<CompiledStudy[]>({
    watcher: entryFile('watcher'),
    load: async (own) => createTasks(await loadStudies(own), BUILT_IN_STUDIES),
    afterTask,
  });
}
