// One line a comparison. `npm run bench -- NAME` runs the ones named.
export { ouKalman } from './ou-kalman/ou-kalman.ts';
export { hestonFilter } from './heston-filter/heston-filter.ts';
export { batesFit, hestonPricing } from './heston-pricing/heston-pricing.ts';
export {
  declaredCalibration,
  hestonAmericans,
  hestonBarriers,
  sabrSurface,
} from './model-prices/model-prices.ts';
export { quadraticVol } from './quadratic-vol/quadratic-vol.ts';
export { growth, startUp, wholeRun } from './whole-run/whole-run.ts';
export { dask } from './farm/dask.ts';
export { billion, filesOnDisk, ownStudyOnServe, redisLoad } from './farm/overheads.ts';
export { threads64, threads256, threads1024 } from './farm/pretend-workers.ts';
export { sharing } from './farm/sharing.ts';
export { strategies, vectorbt } from './strategies/strategies.ts';
export { accounts } from './strategies/accounts.ts';
export { wholeSweeps } from './strategies/whole-sweeps.ts';
export { manySymbols } from './strategies/many-symbols.ts';
export { americanVolatilities } from './chains/american.ts';
export { chainHistory } from './chains/history.ts';
export { reading, writing } from './reading/reading.ts';
export { search } from './search/search.ts';
export { python } from './python/python.ts';
export { modelFilter, modelFit, modelPaths } from './models/models.ts';
