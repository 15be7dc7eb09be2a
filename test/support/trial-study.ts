// Studies for tests. A test steers the first through files in TRIAL_FOLDER; its results never depend on them.
import fs from 'node:fs';
import path from 'node:path';
import { CellError, defineStudy, Random, z } from 'calfarm';

const file = (name) => path.join(process.env.TRIAL_FOLDER, name);
const told = (name) => fs.existsSync(file(name));

function obey(x) {
  fs.appendFileSync(file('started'), `${x} ${process.ppid}\n`);
  const pause = new Int32Array(new SharedArrayBuffer(4));
  while (told(`hold-${x}`) || told('hold-all')) Atomics.wait(pause, 0, 0, 5);
  // Long enough that a local run takes one cell at a time.
  if (told('slow')) Atomics.wait(pause, 0, 0, 260);
  if (told(`throw-${x}`)) throw new Error(`told to throw at ${x}`);
  if (told(`spin-${x}`)) for (;;);
  for (const kept = []; told(`fill-heap-${x}`);) kept.push(Array.from({ length: 10_000 }, (_, i) => ({ i })));
  for (const kept = []; told(`fill-arrays-${x}`);) kept.push(new Float64Array(100_000).fill(1));
}

export default defineStudy({
  name: 'trial',
  pure: true,
  description: 'Steered by a test.',
  params: { x: z.int().describe('The cell.') },
  metrics: { score: { description: 'A seeded number.', best: 'highest' } },
  objective: 'score',
  cost: () => 0.5,
  evaluate({ x }, { seed }) {
    if (process.env.TRIAL_FOLDER) obey(x);
    if (x === 3) throw new CellError('three has no answer');
    return { score: new Random(seed, x).normal() };
  },
});

/** Millions of cells in a moment, for tests of size. */
export const ramp = defineStudy({
  name: 'ramp',
  data: 'optional-series',
  params: { x: z.int() },
  metrics: { half: { description: 'x / 2, plus the last close if there is data.', best: 'highest' } },
  cost: () => 1e-8,
  evaluateRun: (_params, values, { columns, fail }, { data }) =>
    values.forEach((x, i) =>
      x < 0
        ? fail(i, `${x} is negative`.padEnd(400, '.'))
        : (columns.half[i] = x / 2 + (data?.close.at(-1) ?? 0)),
    ),
});
