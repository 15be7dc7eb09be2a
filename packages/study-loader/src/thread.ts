// The entry of the threads, which have the built-in studies alone.
import { createTasks, serveThread } from '@calfarm/engine';
import { BUILT_IN_STUDIES } from '@calfarm/studies';

export default serveThread(
  createTasks([], BUILT_IN_STUDIES, async () => (await import('@calfarm/report')).renderReport),
);
