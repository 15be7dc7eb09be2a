import type { Range } from './feasible.ts';
import { PriceSteps } from './price-steps.ts';

/**
 * Stands one step in for each of `count` runs of steps: at their mean level, and of their root mean square
 * size. Unlike thinning, this keeps every step's square, so both criteria keep their optimum closely.
 */
export function aggregate(steps: PriceSteps, count: number, range: Range): PriceSteps {
  const runs = new PriceSteps(count, 'separate');
  for (let run = 0; run < count; run++) {
    const first = Math.floor((run * steps.count) / count);
    const end = Math.floor(((run + 1) * steps.count) / count);
    let [levels, squares] = [0, 0];
    for (let i = first; i < end; i++) {
      levels += (steps.from[i] + steps.to[i]) / 2;
      squares += (steps.to[i] - steps.from[i]) ** 2;
    }
    const reach = Math.sqrt(squares / (end - first)) / 2;
    const level = Math.min(Math.max(levels / (end - first), range.low + reach), range.high - reach);
    // The likelihood reads f at a step's end. Alternating directions keeps that from leaning upwards.
    const direction = run % 2 === 0 ? 1 : -1;
    runs.from[run] = level - direction * reach;
    runs.to[run] = level + direction * reach;
  }
  return runs;
}
