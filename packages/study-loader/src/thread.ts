// The entry of the threads, which have the built-in studies alone.
import { createTasks, serveThread } from '@calfarm/engine';
import { studies } from '@calfarm/studies';

export default serveThread(createTasks(studies, async () => (await import('@calfarm/report')).renderReport));
