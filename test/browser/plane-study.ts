// The trial study on two axes, so that a test can stop a heatmap half-way. Cell (y, x) is the trial's 10y + x.
import { defineStudy, z } from 'calfarm';
import trial from '../support/trial-study.ts';

export default defineStudy({
  ...trial,
  name: 'plane',
  params: { y: z.int(), x: z.int() },
  evaluate: ({ y, x }, context) => trial.evaluate({ x: 10 * y + x }, context),
});
