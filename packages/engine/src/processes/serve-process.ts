// The main thread of a process of users' code: it loads the code, and does one task after another.
import { messageOf } from '@calfarm/core';
import { Worker } from 'node:worker_threads';
import { doTask, type Tasks } from '../threads/tasks.ts';
import { Activity } from '../threads/watchdog.ts';
import { killGroup, tellParent, type WatchData } from './watch-process.ts';
import { type ProcessMessage, type ProcessReply, type ProcessSettings, SharedReceiver } from './wire.ts';

export interface ProcessParts<Code> {
  /** A script that calls `watchProcess`. */
  watcher: string;
  /** Gets the `code` of the process's entry. */
  load(code: Code): Promise<Tasks>;
  afterTask(name: string): void;
}

export function serveProcess<Code>({ watcher, load, afterTask }: ProcessParts<Code>): void {
  const activity = new Activity();
  const settings = JSON.parse(process.argv[2]) as ProcessSettings;
  const workerData: WatchData = { ...settings, activity: activity.numbers };
  new Worker(watcher, { workerData, execArgv: [] }).unref();
  const send = (process.send as (reply: ProcessReply) => void).bind(process);
  // Some packages report to a process manager wherever they find this.
  delete process.send;
  const shared = new SharedReceiver();
  let loading: Promise<Tasks | string>;

  const trace = (index?: number, cells?: number): void => {
    activity.begin(index, cells);
    tellParent({ cells: activity.cells });
  };

  async function answer(message: ProcessMessage): Promise<void> {
    if ('code' in message) {
      activity.begin();
      loading = load(message.code as Code)
        .catch(messageOf)
        .finally(() => activity.wait());
      return;
    }
    const tasks = await loading;
    if (typeof tasks === 'string') return send({ unloaded: tasks });
    const { name, traced } = message;
    try {
      send(await doTask(tasks, { name, request: shared.decode(message) }, traced ? trace : activity.begin));
    } catch (error) {
      send({ thrown: { message: messageOf(error), stack: (error as Error | null)?.stack } });
    }
    activity.wait();
    afterTask(name);
  }

  process.on('message', (message: ProcessMessage) => void answer(message));
  process.on('disconnect', () => killGroup(process.pid));
  process.on('exit', () => tellParent({ cells: activity.cells }));
  // From a timer or a promise that the code left behind. It would otherwise be held against the next cell.
  process.on('uncaughtException', (error) =>
    console.error(`A study threw between cells: ${messageOf(error)}`),
  );
}
