import { describe, expect, it } from 'vitest';
import { Random } from '../random/random.ts';
import { particleSwarm } from './particle-swarm.ts';

const search = (seed) => ({
  start: { low: [-5, -5], high: [5, 5] },
  particles: 30,
  random: new Random(seed),
  firstPenalty: 1,
  stages: 6,
  patience: 30,
  tolerance: 1e-9,
});
const unconstrained = (f) => (position) => ({ loss: f(position), violation: 0 });

describe('particleSwarm', () => {
  it.each([1, 2, 3])("finds the lowest of Rastrigin's many minima from seed %d", (seed) => {
    const rastrigin = (point) =>
      point.reduce((sum, x) => sum + x * x + 10 - 10 * Math.cos(2 * Math.PI * x), 0);
    expect(particleSwarm(unconstrained(rastrigin), search(seed)).loss).toBeLessThan(1e-6);
  });

  it('leaves the box that it starts in', () => {
    const { position } = particleSwarm(
      unconstrained(([x, y]) => (x - 300) ** 2 + y * y),
      search(1),
    );
    expect(position[0]).toBeCloseTo(300, 3);
  });

  it('is pressed onto a constraint by the rising penalty', () => {
    // The least of x + y on the unit disc is −√2.
    const assess = ([x, y]) => ({ loss: x + y, violation: Math.max(Math.hypot(x, y) - 1, 0) });
    expect(particleSwarm(assess, { ...search(1), stages: 1 }).violation).toBeCloseTo(Math.SQRT1_2, 3);
    const staged = particleSwarm(assess, search(1));
    expect(staged.violation).toBeLessThan(1e-4);
    expect(staged.loss).toBeCloseTo(-Math.SQRT2, 3);
  });

  it('steps around points without a loss', () => {
    const { position } = particleSwarm(
      unconstrained(([x, y]) => x - Math.log(x) + y * y),
      search(1),
    );
    expect(position[0]).toBeCloseTo(1, 3);
  });
});
