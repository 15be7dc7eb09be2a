import type { Picker } from '../space/picker.ts';
import { latestViolations, type Violation } from './boundary.ts';
import type { Descent } from './descent.ts';
import { reachOf } from './gaussian.ts';
import { cross, drawPoint, GOLDEN, jump } from './proposals.ts';
import { lowestPoint } from './quadratic.ts';
import { beats, type Encoding, type Point, type Trial } from './trial.ts';

/** The kinds of proposal that share a round. */
export const KINDS = ['draw', 'jump', 'cross'] as const;
export type Kind = (typeof KINDS)[number];

export interface Proposal extends Point {
  /** Null for a cell that was taken only to fill the round. */
  kind: Kind | null;
  /** Whether it starts from the whole search's best trials, not from the descent's. */
  global: boolean;
}

/** What one round leaves for the next. Its size does not grow with the cells computed. */
export interface State {
  descent: Descent;
  /** The best trials of the whole search. */
  elite: Trial[];
  /** Whether the best trial came from a descent, and so was refined. */
  refined: boolean;
  /** The cells of the round, in order. */
  pending: Proposal[];
  /** Each kind's share of recent improvement. They sum to less than 1 when there was little. */
  gains: Record<Kind, number>;
  jumps: number;
  restarts: number;
  /** That of the latest descent from the whole grid. */
  breadth: number;
  /** For each choice of each axis without an order, how many descents were pinned to it. */
  pinnings: number[][];
}

/** The shares of a round before any kind has earned more: where a quadratic fits, and where none does. */
const SMOOTH_SHARES = { draw: 0.7, jump: 0.2, cross: 0.1 };
const ROUGH_SHARES = { draw: 0.35, jump: 0.55, cross: 0.1 };
const ROUGH_MISFIT = 0.1;
const EXACT_MISFIT = 1e-6;
/** The part of a round that goes by recent improvement. */
const EARNED = 0.4;

/** Takes the round's cells: `first`, the lowest point of the model, and then each kind in its share. */
export function fillRound(state: State, first: Proposal[], encoding: Encoding, picker: Picker): State {
  const { random } = picker;
  const { descent, elite } = state;
  const pending: Proposal[] = [];
  const violations: Violation[] = [];
  const offer = (tries: number, propose: () => Point, kind: Kind, global = false): boolean => {
    for (let i = 0; i < tries && picker.wanted > 0; i++) {
      const point = propose();
      const cell = encoding.cellOf(point);
      if (picker.take(cell)) return pending.push({ x: point.x, choices: point.choices, kind, global }) > 0;
      if (kind === 'draw')
        violations.push({ x: encoding.centred(point.x), shortfall: picker.space.shortfall(cell) });
    }
    return false;
  };
  const takeAny = (kind: Kind | null): void => {
    const { x, choices } = encoding.pointOf(picker.takeAny());
    pending.push({ x, choices, kind, global: kind === null });
  };

  for (const proposal of first) offer(1, () => proposal, 'jump', proposal.global);
  if (!descent.gaussian) {
    while (picker.wanted > 0) takeAny('draw');
    return { ...state, pending };
  }

  let solved = false;
  if (descent.model && descent.generation.length === 0 && picker.wanted > 0) {
    const x = lowestPoint(descent.model, 2 * reachOf(encoding.ordered.length));
    const lowest = { x, choices: descent.elite[0].choices };
    const known = !offer(1, () => lowest, 'draw') && picker.space.allows(encoding.cellOf(lowest));
    solved = known && !descent.model.fence && descent.model.misfit < EXACT_MISFIT;
  }

  const draws = shareOf('draw', state);
  const crosses = shareOf('cross', state);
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
    const pinned = descent.pinned && !global && encoding.ordered.length > 0;
    if (!offer(8, () => jump(pool[0], jumps++, encoding, pinned, random), 'jump', global)) takeAny(null);
  }
  const finished = solved || drawsOverMisses < 0;
  return {
    ...state,
    jumps,
    pending,
    descent: { ...descent, finished, breaches: latestViolations(descent.breaches, violations) },
  };
}

function shareOf(kind: Kind, { descent: { model }, gains }: State): number {
  const shares = model && model.misfit > ROUGH_MISFIT ? ROUGH_SHARES : SMOOTH_SHARES;
  return (1 - EARNED * (gains.draw + gains.jump + gains.cross)) * shares[kind] + EARNED * gains[kind];
}
