import type { StudyList } from '@calfarm/core';

/** One line a study. A thread loads only those that it runs, since all of them would slow every start. */
export const BUILT_IN_STUDIES: StudyList = {
  'ou-kalman': async () => (await import('./ou/kalman/ou-kalman.ts')).ouKalman,
  'heston-rho': async () => (await import('./heston/rho/heston-rho.ts')).hestonRho,
  'ou-fit': async () => (await import('./ou/fit/ou-fit.ts')).ouFit,
  trend: async () => (await import('./polynomial/trend.ts')).trend,
  'heston-price': async () => (await import('./heston/price/heston-price.ts')).hestonPrice,
  'diffusion-moments': async () => (await import('./polynomial/diffusion-moments.ts')).diffusionMoments,
  'surface-fit': async () => (await import('./surface/fit/surface-fit.ts')).surfaceFit,
  'surface-price': async () => (await import('./surface/price/surface-price.ts')).surfacePrice,
  'heston-surface': async () => (await import('./surface/fit/surface-fit.ts')).hestonSurface,
  'qv-fit': async () => (await import('./quadratic-vol/fit/qv-fit.ts')).qvFit,
  'qv-sample-size': async () => (await import('./quadratic-vol/sample-size/qv-sample-size.ts')).qvSampleSize,
  'qv-price': async () => (await import('./quadratic-vol/price/qv-price.ts')).qvPrice,
  'sma-cross': async () => (await import('./strategies/sma-cross.ts')).smaCross,
  pairs: async () => (await import('./strategies/pairs.ts')).pairs,
  rotation: async () => (await import('./strategies/rotation.ts')).rotation,
  'model-fit': async () => (await import('./models/history/model-fit.ts')).modelFit,
  'model-sample-size': async () => (await import('./models/history/model-sample-size.ts')).modelSampleSize,
  'model-price': async () => (await import('./models/price/model-price.ts')).modelPrice,
};
