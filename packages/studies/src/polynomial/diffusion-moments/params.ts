import * as z from 'zod';

export const params = {
  process: z
    .enum(['brownian', 'ou', 'garch', 'square-root', 'jacobi'])
    .describe(
      'The variance rate: σ² (ou), σ²X² (garch), σ²X (square-root) or σ²X(1 − X) (jacobi). brownian is standard.',
    ),
  kappa: z.number().min(0).optional().describe('The speed in the drift κ(θ − X). Not for brownian.'),
  theta: z.number().optional().describe('The level that X reverts to. Not for brownian.'),
  sigma: z.number().min(0).optional().describe('The size of the noise. Not for brownian.'),
  x0: z.number().describe('Where X starts.'),
  maturity: z.number().min(0).describe('The time at which the moments are taken.'),
};

export const metrics = {
  mean: { description: 'The mean of X at maturity.' },
  variance: { description: 'The variance of X at maturity.' },
  skewness: { description: 'The skewness of X at maturity. Empty without variance.' },
  excessKurtosis: { description: 'The kurtosis of X at maturity, less 3. Empty without variance.' },
};

export type Cell = z.output<z.ZodObject<typeof params>>;
export type MetricName = keyof typeof metrics;
