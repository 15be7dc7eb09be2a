// Phrases that the verdicts of several studies share.
import { formatNumber, formatValue, type Params } from '@calfarm/core';

export const short = (value: number): string => formatNumber(value, 3);

/** "a, b and c" */
export function listOf(words: string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
}

/** "runs from 1 to 2", or "is 1" where the ends read the same. */
export function rangeOf(
  { min, max }: { min: number; max: number },
  format: (value: number) => string = formatNumber,
): string {
  const [low, high] = [format(min), format(max)];
  return low === high ? `is ${low}` : `runs from ${low} to ${high}`;
}

/** "lookback 20, sigmaO 0.5" */
export function placeOf(cell: unknown, names: string[]): string {
  return names.map((name) => `${name} ${formatValue((cell as Params)[name])}`).join(', ');
}
