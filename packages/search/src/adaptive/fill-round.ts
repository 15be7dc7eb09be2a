import type { Picker } from '../picker.ts';
import { type Breach, latestBreaches } from './fence.ts';
import { reachOf } from './gaussian.ts';
import type { Layout } from './layout.ts';
import { cross, drawPoint, GOLDEN, jump } from './proposals.ts';
import { lowestPoint } from './quadratic.ts';
import type { Kind, Proposal, State } from './state.ts';
import { beats, type Point } from './trial.ts';

/** The shares of a round before any kind has earned more: where a quadratic fits, and where none does. */
const SMOOTH_SHARES = { draw: 0.7, jump: 0.2, cross: 0.1 };
const ROUGH_SHARES = { draw: 0.35, jump: 0.55, cross: 0.1 };
const ROUGH_MISFIT = 0.1;
const EXACT_MISFIT = 1e-6;
/** The part of a round that goes by recent improvement. */
const EARNED = 0.4;

/** Takes the round's cells: `first`, the lowest point of the model, and then each kind in its share. */
export function fillRound(state: State, first: Proposal[], layout: Layout, picker: Picker): State {
  const { random } = picker;
  const { descent, elite } = state;
  const pending: Proposal[] = [];
  const breaches: Breach[] = [];
  const offer = (tries: number, propose: () => Point, kind: Kind, global = false): boolean => {
    for (let i = 0; i < tries && picker.wanted > 0; i++) {
      const point = propose();
      const cell = layout.cellOf(point);
      if (picker.take(cell)) return pending.push({ x: point.x, choices: point.choices, kind, global }) > 0;
      if (kind === 'draw')
        breaches.push({ x: layout.centred(point.x), shortfall: picker.space.shortfall(cell) });
    }
    return false;
  };
  const takeAny = (kind: Kind | null): void => {
    const { x, choices } = layout.pointOf(picker.takeAny());
    pending.push({ x, choices, kind, global: kind === null });
  };

  for (const proposal of first) offer(1, () => proposal, 'jump', proposal.global);
  if (!descent.gaussian) {
    while (picker.wanted > 0) takeAny('draw');
    return { ...state, pending };
  }

  let solved = false;
  if (descent.model && descent.generation.length === 0 && picker.wanted > 0) {
    const x = lowestPoint(descent.model, 2 * reachOf(layout.ordered.length));
    const lowest = { x, choices: descent.elite[0].choices };
    const known = !offer(1, () => lowest, 'draw') && picker.space.allows(layout.cellOf(lowest));
    solved = known && !descent.model.fence && descent.model.misfit < EXACT_MISFIT;
  }

  const [draws, crosses] = [shareOf('draw', state), shareOf('cross', state)];
  const leading = descent.elite.length > 0 && !beats(elite[0], descent.elite[0]);
  let { jumps } = state;
  let drawsOverMisses = 0;
  for (let turn = random.uniform(); picker.wanted > 0; turn = (turn + GOLDEN) % 1) {
    const global = !leading && (descent.elite.length === 0 || random.uniform() < 0.5);
    const pool = global ? elite : descent.elite;
    if (turn < draws) {
      const drawn = offer(12, () => drawPoint(descent, random), 'draw');
      drawsOverMisses += drawn ? 1 : -1;
      if (drawn) continue;
    } else if (turn < draws + crosses && offer(4, () => cross(pool, random), 'cross', global)) continue;
    const pinned = descent.pinned && !global && layout.ordered.length > 0;
    if (!offer(8, () => jump(pool[0], jumps++, layout, pinned, random), 'jump', global)) takeAny(null);
  }
  const finished = solved || drawsOverMisses < 0;
  return {
    ...state,
    jumps,
    pending,
    descent: { ...descent, finished, breaches: latestBreaches(descent.breaches, breaches) },
  };
}

function shareOf(kind: Kind, { descent: { model }, gains }: State): number {
  const shares = model && model.misfit > ROUGH_MISFIT ? ROUGH_SHARES : SMOOTH_SHARES;
  return (1 - EARNED * (gains.draw + gains.jump + gains.cross)) * shares[kind] + EARNED * gains[kind];
}
