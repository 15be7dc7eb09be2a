// One line a study.
export { ouKalman } from './ou/kalman/ou-kalman.ts';
export { hestonRho } from './heston/rho/heston-rho.ts';
export { ouFit } from './ou/fit/ou-fit.ts';
export { trend } from './polynomial/trend.ts';
export { hestonPrice } from './heston/price/heston-price.ts';
export { diffusionMoments } from './polynomial/diffusion-moments.ts';
export { surfaceFit } from './surface/fit/surface-fit.ts';
export { surfacePrice } from './surface/price/surface-price.ts';
export { hestonSurface } from './surface/fit/surface-fit.ts';
export { qvFit } from './quadratic-vol/fit/qv-fit.ts';
export { qvSampleSize } from './quadratic-vol/sample-size/qv-sample-size.ts';
export { qvPrice } from './quadratic-vol/price/qv-price.ts';
export { smaCross } from './strategies/sma-cross.ts';
export { pairs } from './strategies/pairs.ts';
export { rotation } from './strategies/rotation.ts';
export { modelFit } from './models/history/model-fit.ts';
export { modelSampleSize } from './models/history/model-sample-size.ts';
