// Finds the cell or hook that ended a task's thread or process, and does the task again without it.
import { CellLimitError, type CellRange, stoppedFault } from '@calfarm/core';
import type { Suspects } from '../evaluate/evaluate-range.ts';
import { isHookLabel } from '../evaluate/watch-hooks.ts';
import { MOST_STOPS, tooManyFaults } from '../steps/many-faults.ts';
import { StoppedError } from './messages.ts';
import type { Stop } from './watchdog.ts';

// Each fault may take two: one finds its run, and one the cell.
const MOST_ATTEMPTS = 3 * MOST_STOPS;

export interface CellTask<T> {
  attempt(suspects: Suspects, traced: boolean): Promise<T>;
  /** Computes one cell in a new process. */
  alone(index: number): Promise<unknown>;
  nameCell(index: number): string;
  /** May throw the error, to give up. */
  onHookStopped(error: unknown): void;
}

function stopOf(error: unknown): Stop {
  if (error instanceof StoppedError) return error.stop;
  throw error;
}

/** Null if the cell did no harm alone: earlier cells had filled the memory, or the process was killed from outside. */
async function verdictOn<T>(task: CellTask<T>, { first }: CellRange, stop: Stop): Promise<Stop | null> {
  if (stop.cause === 'time') return stop;
  return task.alone(first).then(() => null, stopOf);
}

export async function containFaults<T>(task: CellTask<T>): Promise<T> {
  const suspects: Suspects = { faults: new Map(), singly: [], hooks: new Map() };
  for (let wasRestarted = false, traced = false; ;) {
    try {
      return await task.attempt(suspects, traced);
    } catch (error) {
      const stop = stopOf(error);
      const { cells, cause, reason, label = '' } = stop;
      if (isHookLabel(label) && !suspects.hooks.has(label)) {
        task.onHookStopped(error);
        suspects.hooks.set(label, reason);
        continue;
      }
      if (!cells || suspects.singly.length > MOST_ATTEMPTS) throw error;
      suspects.singly.push(cells);
      if (cells.end - cells.first > 1) continue;
      const guilt = await verdictOn(task, cells, stop);
      // That also gives the next attempt a new process.
      traced = !guilt;
      if (guilt) {
        const fault = stoppedFault(guilt.reason);
        if (suspects.faults.set(cells.first, fault).size > MOST_STOPS)
          throw tooManyFaults(suspects.faults.size, `${task.nameCell(cells.first)}. ${fault}`);
      } else if (!wasRestarted) wasRestarted = true;
      else {
        const kept = cause === 'memory' ? 'memory' : 'something';
        throw new CellLimitError(
          `Stopped the study: it ${reason}, although no cell does that alone. It keeps ${kept} from one cell to the next.`,
        );
      }
    }
  }
}
