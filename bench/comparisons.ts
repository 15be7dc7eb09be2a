// One line a comparison. `npm run bench -- NAME` runs the ones named.
export { ouKalman } from './ou-kalman/ou-kalman.ts';
export { hestonFilter } from './heston-filter/heston-filter.ts';
export { hestonPricing } from './heston-pricing/heston-pricing.ts';
export { quadraticVol } from './quadratic-vol/quadratic-vol.ts';
