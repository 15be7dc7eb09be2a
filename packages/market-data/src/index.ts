export { type PriceOptions, priceOptionsSchema, type PriceRequest, type ReadLimits } from './options.ts';
export { instantsOf } from './prices/clock.ts';
export { periodsPerYear } from './prices/periods-per-year.ts';
export { OverlapError } from './prices/select-rows.ts';
export { requirePositive } from './prices/warnings.ts';
export {
  describeData,
  type PriceReader,
  priceReaders,
  readPrices,
  readSurface,
  readSurfaces,
} from './read.ts';
export { type SurfaceOptions, surfaceOptionsSchema, type SurfaceRequest } from './surface/options.ts';
export { noteRepeats } from './surface/repeats.ts';
export type { BarColumn, DataDescription, MarketData, OptionSurface, PriceSeries } from './types.ts';
