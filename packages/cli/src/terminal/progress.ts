import { formatCount, formatDuration } from '@calfarm/cells';
import type { Progress } from '@calfarm/sweep';

export interface ProgressDisplay {
  update(progress: Progress): void;
  /** A line of its own, above the bar. */
  say(text: string): void;
  stop(): void;
}

const PLAIN_LINE_EVERY_MS = 5000;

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
      if (!bar.isActive) bar.start(progress.cellsTotal, progress.cellsDone, { text: describe(progress) });
      else bar.update(progress.cellsDone, { text: describe(progress) });
    },
    say(text) {
      bar.stop();
      console.error(text);
    },
    stop: () => bar.stop(),
  };
}

function plainLines(describe: (progress: Progress) => string): ProgressDisplay {
  let lastLine = performance.now();
  return {
    update(progress) {
      const text = describe(progress);
      if (progress.cellsDone < progress.cellsTotal && performance.now() - lastLine < PLAIN_LINE_EVERY_MS)
        return;
      if (lastLine === Infinity) return;
      lastLine = progress.cellsDone < progress.cellsTotal ? performance.now() : Infinity;
      console.error(text);
    },
    say: (text) => console.error(text),
    stop: () => undefined,
  };
}

function progressDescriber(): (progress: Progress) => string {
  let first: { time: number; cells: number } | undefined;
  return ({ cellsDone, cellsTotal }) => {
    first ??= { time: performance.now(), cells: cellsDone };
    const rate = ((cellsDone - first.cells) * 1000) / (performance.now() - first.time);
    const parts = [
      `${Math.floor((100 * cellsDone) / cellsTotal)}%`,
      `${formatCount(cellsDone)} of ${formatCount(cellsTotal, 'cell')}`,
    ];
    if (rate > 0) parts.push(`${rate < 10 ? rate.toPrecision(2) : formatCount(rate)}/s`);
    if (rate > 0 && cellsDone < cellsTotal)
      parts.push(`${formatDuration((cellsTotal - cellsDone) / rate)} left`);
    return parts.join('  ');
  };
}
