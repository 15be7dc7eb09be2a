import { formatCount, formatDuration } from '@calfarm/core';
import type { Progress } from '@calfarm/engine';
import { printable } from './layout.ts';

export interface ProgressDisplay {
  update(progress: Progress): void;
  /** A line of its own, above the bar. */
  say(text: string): void;
  stop(): void;
}

// The Python package draws its progress from these lines, and asks for more of them.
const PLAIN_LINE_EVERY_MS = 1000 * Number(process.env.CALFARM_PROGRESS_SECONDS ?? 5);
const LONG_RUN_SECONDS = 60;

/** A bar on a terminal and plain lines elsewhere, on standard error. */
export async function showProgress(): Promise<ProgressDisplay> {
  const describe = progressDescriber();
  if (!process.stderr.isTTY) return plainLines(describe);
  const { SingleBar, Presets } = (await import('cli-progress')).default;
  const bar = new SingleBar(
    { format: '{bar} {text}', barsize: 24, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  return {
    update(progress) {
      if (!bar.isActive) bar.start(1, progress.shareDone, { text: describe(progress) });
      else bar.update(progress.shareDone, { text: describe(progress) });
    },
    say(text) {
      bar.stop();
      console.error(printable(text));
    },
    stop: () => bar.stop(),
  };
}

function plainLines(describe: (progress: Progress) => string): ProgressDisplay {
  let lastLine = performance.now();
  return {
    update(progress) {
      const text = describe(progress);
      const isLast = progress.shareDone === 1;
      const opensLongRun = progress.cellsDone === 0 && (progress.secondsLeft ?? 0) > LONG_RUN_SECONDS;
      if (lastLine === Infinity) return;
      if (!isLast && !opensLongRun && performance.now() - lastLine < PLAIN_LINE_EVERY_MS) return;
      lastLine = isLast ? Infinity : performance.now();
      console.error(printable(text));
    },
    say: (text) => console.error(printable(text)),
    stop: () => undefined,
  };
}

function progressDescriber(): (progress: Progress) => string {
  let first: { time: number; cells: number } | undefined;
  return ({ cellsDone, cellsTotal, groupsDone, groupsTotal, shareDone, secondsLeft }) => {
    first ??= { time: performance.now(), cells: cellsDone };
    const rate = ((cellsDone - first.cells) * 1000) / (performance.now() - first.time);
    const parts = [
      `${Math.floor(100 * shareDone)}%`,
      `${formatCount(cellsDone)} of ${formatCount(cellsTotal, 'cell')}`,
    ];
    if (cellsDone === cellsTotal && shareDone < 1)
      parts.push(
        groupsTotal > 1
          ? `${formatCount(groupsDone)} of ${formatCount(groupsTotal)} groups concluded`
          : 'concluding',
      );
    else if (rate > 0) parts.push(`${rate < 10 ? rate.toPrecision(2) : formatCount(rate)}/s`);
    if (secondsLeft) parts.push(`${cellsDone === 0 ? 'about ' : ''}${formatDuration(secondsLeft)} left`);
    return parts.join('  ');
  };
}
