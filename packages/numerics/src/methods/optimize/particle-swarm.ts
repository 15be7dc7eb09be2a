import { pow } from '../special/pow.ts';
import type { Random } from '../random/random.ts';

export interface Assessment {
  /** Infinity or NaN where there is none. */
  loss: number;
  /** How far the point is from feasible; 0 if it is feasible. */
  violation: number;
}

export interface SwarmSearch {
  /** The box in which the particles start. They are free to leave it. */
  start: { low: number[]; high: number[] };
  particles: number;
  random: Random;
  /** A point scores loss + penalty · violation². The penalty rises tenfold at each stage. */
  firstPenalty: number;
  stages: number;
  /** A stage ends after this many generations in a row that gain no more than `tolerance`. */
  patience: number;
  tolerance: number;
}

export interface SwarmPoint extends Assessment {
  position: number[];
}

interface Particle {
  position: number[];
  velocity: number[];
  best: SwarmPoint;
}

// Clerc and Kennedy, "The Particle Swarm: Explosion, Stability, and Convergence in a Multidimensional
// Complex Space". With these the swarm contracts without a speed limit.
const INERTIA = 0.7298;
const PULL = 1.49618;

const MAX_GENERATIONS_PER_STAGE = 1000;

/**
 * Minimises under constraints. The particles form a ring and follow only their neighbours,
 * so that several basins stay occupied.
 */
export function particleSwarm(assess: (position: number[]) => Assessment, search: SwarmSearch): SwarmPoint {
  const { start, random } = search;
  let penalty = search.firstPenalty;
  const score = ({ loss, violation }: Assessment): number => {
    const value = loss + penalty * violation * violation;
    return Number.isNaN(value) ? Infinity : value;
  };
  const draw = (): number[] => start.low.map((low, axis) => random.between(low, start.high[axis]));
  const swarm = Array.from({ length: search.particles }, (): Particle => {
    const position = draw();
    const { loss, violation } = assess(position);
    const velocity = draw().map((target, axis) => (target - position[axis]) / 2);
    return { position, velocity, best: { loss, violation, position: [...position] } };
  });

  const advance = (): number => {
    let lowest = Infinity;
    for (let i = 0; i < swarm.length; i++) {
      const particle = swarm[i];
      const left = swarm[(i + swarm.length - 1) % swarm.length].best;
      const right = swarm[(i + 1) % swarm.length].best;
      const neighbour = score(left) < score(right) ? left : right;
      move(particle, score(neighbour) < score(particle.best) ? neighbour : particle.best, random);
      const assessment = assess(particle.position);
      if (score(assessment) < score(particle.best)) {
        const { loss, violation } = assessment;
        particle.best = { loss, violation, position: particle.position.slice() };
      }
      lowest = Math.min(lowest, score(particle.best));
    }
    return lowest;
  };

  for (let stage = 0; stage < search.stages; stage++) {
    penalty = search.firstPenalty * pow(10, stage);
    let record = Infinity;
    for (
      let generation = 0, idle = 0;
      idle < search.patience && generation < MAX_GENERATIONS_PER_STAGE;
      generation++
    ) {
      const lowest = advance();
      if (lowest < record - search.tolerance) {
        record = lowest;
        idle = 0;
      } else idle++;
    }
  }
  return swarm.map(({ best }) => best).reduce((a, b) => (score(b) < score(a) ? b : a));
}

function move({ position, velocity, best }: Particle, leader: SwarmPoint, random: Random): void {
  for (let axis = 0; axis < position.length; axis++) {
    const toOwn = random.uniform() * (best.position[axis] - position[axis]);
    const toLeader = random.uniform() * (leader.position[axis] - position[axis]);
    velocity[axis] = INERTIA * velocity[axis] + PULL * (toOwn + toLeader);
    position[axis] += velocity[axis];
  }
}
