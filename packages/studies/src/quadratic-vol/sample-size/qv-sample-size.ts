import { defineStudy, InputError } from '@calfarm/core';
import { DEFAULT_FIT, secondsPerFit } from '../fitting.ts';
import { metrics, params, runExperiment } from './experiment.ts';
import { conclude, experimentCharts } from './findings.ts';

// The cells of a replicate share their path, so this is a share of the cost of a step.
const SECONDS_PER_PATH_STEP = 5e-9;

export const qvSampleSize = defineStudy({
  name: 'qv-sample-size',
  description:
    'How many prices a quadratic volatility fit needs: fits to simulated paths with a known curve.',
  params,
  metrics,
  starter: {
    sigma0: 0.2,
    q: 1,
    s: 2,
    x0: 20,
    replicate: { from: 1, to: 12 },
    samples: [64, 256, 1024, 4096, 16_384],
  },

  check({ steps, samples }) {
    if (steps % samples !== 0) {
      throw new InputError(
        `samples must divide steps, and ${samples} does not divide ${steps}.`,
        'params.samples',
      );
    }
  },
  cost: ({ steps, samples }) => secondsPerFit(samples, DEFAULT_FIT.particles) + SECONDS_PER_PATH_STEP * steps,

  evaluate(cell, context) {
    const { fit, curveError } = runExperiment(cell, context);
    return { fittedSigma0: fit.sigma0, fittedQ: fit.q, fittedS: fit.s, loss: fit.loss, curveError };
  },
  conclude,
  cellCharts: experimentCharts,
});
