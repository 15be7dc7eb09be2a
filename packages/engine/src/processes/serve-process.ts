// The main thread of a process of users' code: it loads the code, and does one task after another.
import { messageOf } from '@calfarm/core';
import { Worker } from 'node:worker_threads';
import { countUnseededDraws } from '../evaluate/purity.ts';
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

let activity: Activity;

/** Ends this process as a crash would, so that the cell that it is at gets the blame. `reason` goes on from "it". */
export function endProcess(reason: string): never {
  tellParent({ cause: 'crash', reason, ...activity.place });
  process.exit(1);
}

export function serveProcess<Code>({ watcher, load, afterTask }: ProcessParts<Code>): void {
  activity = new Activity();
  const settings = JSON.parse(process.argv[2]) as ProcessSettings;
  const workerData: WatchData = { ...settings, activity: activity.memory };
  // Without the environment it loads nothing that NODE_OPTIONS names. No cell may run unwatched.
  new Worker(watcher, { workerData, execArgv: [], env: {} })
    .on('error', (error) => {
      console.error(error);
      killGroup(process.pid);
    })
    .unref();
  const send = (process.send as (reply: ProcessReply) => void).bind(process);
  // Some packages report to a process manager wherever they find this.
  delete process.send;
  const shared = new SharedReceiver();
  let loading: Promise<Tasks | string>;
  let isBusy = false;
  // The code's timers run between tasks, where they could fill the memory or never return. So the watch goes on.
  activity.begin();
  setInterval(() => isBusy || activity.begin(), Math.min(1000, 250 * settings.limits.maxCellSeconds));

  const tellPlace = (): void => tellParent(activity.place);
  countUnseededDraws();

  async function answer(message: ProcessMessage): Promise<void> {
    if ('code' in message) {
      isBusy = true;
      activity.begin();
      loading = load(message.code as Code)
        .catch(messageOf)
        .finally(() => (isBusy = false));
      return;
    }
    const tasks = await loading;
    if (typeof tasks === 'string') return send({ unloaded: tasks });
    const { name, traced, seconds = 0 } = message;
    isBusy = true;
    activity.onChange = traced ? tellPlace : undefined;
    activity.begin();
    activity.seconds = seconds;
    try {
      send(await doTask(tasks, { name, request: shared.decode(message) }, activity));
    } catch (error) {
      const { label } = activity.place;
      const said = (label ? `In ${label}: ` : '') + messageOf(error);
      send({ thrown: { message: said, stack: (error as Error | null)?.stack } });
    }
    activity.onChange = undefined;
    activity.seconds = 0;
    activity.begin();
    isBusy = false;
    afterTask(name);
  }

  process.on('message', (message: ProcessMessage) => void answer(message));
  process.on('disconnect', () => killGroup(process.pid));
  process.on('exit', tellPlace);
  // From a timer or a promise that the code left behind. It would otherwise be held against the next cell.
  process.on('uncaughtException', (error) =>
    console.error(`A study threw between cells: ${messageOf(error)}`),
  );
}
