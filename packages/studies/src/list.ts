// One line a study.
export { ouKalman } from './ou-kalman/ou-kalman.ts';
export { hestonRho } from './heston-rho/heston-rho.ts';
export { ouFit } from './ou-fit/ou-fit.ts';
export { trend } from './trend/trend.ts';
export { hestonPrice } from './heston-price/heston-price.ts';
export { diffusionMoments } from './diffusion-moments/diffusion-moments.ts';
export { hestonSurface } from './heston-surface/heston-surface.ts';
export { qvFit } from './qv-fit/qv-fit.ts';
export { qvSampleSize } from './qv-sample-size/qv-sample-size.ts';
export { qvPrice } from './qv-price/qv-price.ts';
