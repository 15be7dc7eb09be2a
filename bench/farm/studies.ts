// Studies that show how well work is shared, whatever the machine: their threads only wait.
import { defineStudy, z } from 'calfarm';

const never = new Int32Array(new SharedArrayBuffer(4));
const wait = (ms: number): void => void Atomics.wait(never, 0, 0, ms);
const metrics = { score: { description: 'A number.', best: 'highest' as const } };

/** 10 cells of 25 ms a group, and 250 ms to conclude it. */
export const halfConcluding = defineStudy({
  name: 'half-concluding',
  data: 'series',
  params: { x: z.int() },
  metrics,
  objective: 'score',
  cost: () => 0.025,
  evaluate: ({ x }) => (wait(25), { score: x }),
  conclude: () => (wait(250), {}),
});

export const underestimated = defineStudy({
  name: 'underestimated',
  params: { x: z.int() },
  metrics,
  objective: 'score',
  cost: () => 0.1 / 1000,
  evaluate: ({ x }) => (wait(100), { score: x }),
});

/** As a user would write it: without a cost. */
export const smoothing = defineStudy({
  name: 'smoothing',
  data: 'series',
  params: { weight: z.number() },
  metrics,
  objective: 'score',
  evaluate({ weight }, { data: { close } }) {
    let level = close[0];
    let score = 0;
    for (const price of close) {
      score -= Math.abs(price - level);
      level += weight * (price - level);
    }
    return { score };
  },
});

export const ripples = defineStudy({
  name: 'ripples',
  params: { y: z.number(), x: z.number() },
  metrics,
  objective: 'score',
  evaluateRun({ y }, values, { columns }) {
    for (let i = 0; i < values.length; i++)
      columns.score[i] = ((values[i] * y) % 7) - Math.abs(values[i] - y);
  },
});
