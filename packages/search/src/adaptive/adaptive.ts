// CMA-ES with restarts and a quadratic model does the work where the objective is smooth. Jumps along one
// axis and crosses of the best cells do it where it is rough, or has choices. Rounds are shared among them.
import type { Random } from '@calfarm/numerics';
import type { Picker, RoundResult, SearchMethod } from '../space/picker.ts';
import { continued, descentFrom, ELITE, openDescent } from './descent.ts';
import { fillRound, KINDS, type Proposal, type State } from './fill-round.ts';
import { merge } from './proposals.ts';
import { beats, bestOf, compareTrials, Encoding, type Trial } from './trial.ts';

type Tried = Trial & Proposal;

/** How much of a kind's gains is left after a round. */
const MEMORY = 0.8;

export const adaptive: SearchMethod<State> = {
  name: 'adaptive',
  maxCells: 1_000_000,
  defaultBatch: (cells) => [256, 128, 64, 32, 16].find((batch) => cells >= 100 * batch) ?? 8,
  pick(picker, previous) {
    const encoding = new Encoding(picker.space.axes);
    if (!previous) return fillRound(firstState(encoding, picker), [], encoding, picker);
    const trials = trialsOf(previous);
    const state = learn(previous.state, trials, encoding);
    return state.descent.finished
      ? fillRound(restarted(state, encoding, picker.random), [], encoding, picker)
      : fillRound(state, mergedJumps(previous.state, trials), encoding, picker);
  },
};

function firstState(encoding: Encoding, { random }: Picker): State {
  return {
    descent: openDescent(encoding, 1),
    elite: [],
    refined: true,
    pending: [],
    gains: { draw: 0, jump: 0, cross: 0 },
    jumps: random.bits() >>> 12,
    restarts: 0,
    breadth: 1,
    pinnings: encoding.choices.map(({ size }) => new Array<number>(size).fill(0)),
  };
}

function trialsOf({ state, scores, shortfalls }: RoundResult<State>): Tried[] {
  return state.pending.map(({ x, choices, kind, global }, i) => {
    const answered = Number.isFinite(scores[i]);
    const [loss, shortfall] = answered ? [-scores[i], shortfalls[i]] : [Infinity, Infinity];
    return { x, choices, loss, shortfall, kind, global };
  });
}

function learn(state: State, trials: Tried[], encoding: Encoding): State {
  const elite = bestOf(ELITE, state.elite, trials);
  const drawn = trials.filter(({ kind }) => kind === 'draw');
  const moved = trials.filter(({ kind, global }) => kind !== 'draw' && !global);
  const leader = trials.find((trial) => trial === elite[0] && beats(trial, state.elite[0]));
  return {
    ...state,
    elite,
    descent: continued(state.descent, encoding, drawn, moved, elite[0]),
    gains: gainsAfter(state, trials),
    refined: leader ? !leader.global : state.refined,
  };
}

/** The trial that a proposal had to beat. */
function rivalOf(state: State, global: boolean): Trial | undefined {
  return (global ? state : state.descent).elite[0];
}

function gainsAfter(state: State, trials: Tried[]): State['gains'] {
  const gainOf = (trial: Tried): number => {
    const rival = rivalOf(state, trial.global);
    if (!rival || !beats(trial, rival)) return 0;
    const gain =
      trial.shortfall < rival.shortfall ? rival.shortfall - trial.shortfall : rival.loss - trial.loss;
    return Math.min(gain, 1e300);
  };
  const rates = KINDS.map((kind) => {
    const own = trials.filter((trial) => trial.kind === kind);
    return own.reduce((mean, trial) => mean + gainOf(trial) / own.length, 0);
  });
  const total = rates.reduce((sum, rate) => sum + rate) || 1;
  const [draw, jump, cross] = KINDS.map(
    (kind, i) => MEMORY * state.gains[kind] + ((1 - MEMORY) * rates[i]) / total,
  );
  return { draw, jump, cross };
}

/** Jumps that each improved on the same trial, made all at once. */
function mergedJumps(state: State, trials: Tried[]): Proposal[] {
  return [false, true].flatMap((global) => {
    const rival = rivalOf(state, global);
    const improved = trials.filter(
      (trial) => trial.kind === 'jump' && trial.global === global && beats(trial, rival),
    );
    if (!rival || improved.length < 2) return [];
    return [{ ...merge(rival, improved.sort(compareTrials)), kind: 'jump', global }];
  });
}

const MAX_BREADTH = 32;

/**
 * The next descent refines a best trial that a jump found; or tries the best trial with one choice changed,
 * as each choice may have its own optimum; or opens anew, twice as broad as the last (Auger and Hansen, "A
 * Restart CMA Evolution Strategy With Increasing Population Size").
 */
function restarted(state: State, encoding: Encoding, random: Random): State {
  const [best] = state.elite;
  if (!state.refined)
    return { ...state, refined: true, descent: { ...descentFrom(encoding, best, 0.02), elite: [best] } };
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
    return { ...state, restarts, pinnings, descent: descentFrom(encoding, start, 0.07) };
  }
  const breadth = state.breadth < MAX_BREADTH ? 2 * state.breadth : 1;
  return { ...state, restarts, breadth, descent: openDescent(encoding, breadth) };
}
