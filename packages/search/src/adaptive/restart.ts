import type { Random } from '@calfarm/numerics';
import { descentFrom, openDescent } from './descent.ts';
import type { Layout } from './layout.ts';
import type { State } from './state.ts';

const MAX_BREADTH = 32;

/**
 * The next descent refines a best trial that a jump found; or tries the best trial with one choice changed,
 * as each choice may have its own optimum; or opens anew, twice as broad as the last (Auger and Hansen, "A
 * Restart CMA Evolution Strategy With Increasing Population Size").
 */
export function restarted(state: State, layout: Layout, random: Random): State {
  const [best] = state.elite;
  if (!state.refined)
    return { ...state, refined: true, descent: { ...descentFrom(layout, best, 0.02), elite: [best] } };
  const restarts = state.restarts + 1;
  if (best && best.choices.length > 0 && best.x.length > 0 && restarts % 4 !== 0) {
    const { axis, choice } = state.pinnings
      .flatMap((counts, axis) =>
        counts.map((count, choice) => ({ axis, choice, turn: count + random.uniform() })),
      )
      .filter(({ axis, choice }) => best.choices[axis] !== choice)
      .reduce((first, other) => (other.turn < first.turn ? other : first));
    const pinnings = state.pinnings.map((counts) => counts.slice());
    pinnings[axis][choice]++;
    const start = { x: best.x, choices: best.choices.with(axis, choice) };
    return { ...state, restarts, pinnings, descent: descentFrom(layout, start, 0.07) };
  }
  const breadth = state.breadth < MAX_BREADTH ? 2 * state.breadth : 1;
  return { ...state, restarts, breadth, descent: openDescent(layout, breadth) };
}
