export { DataError } from './data-error.ts';
export { decodeText } from './file/encoding.ts';
export { priceOptionsSchema, surfaceOptionsSchema } from './options.ts';
export type { PriceOptions, ReadLimits, SurfaceOptions } from './options.ts';
export { periodsPerYear } from './prices/periods-per-year.ts';
export { requirePositive } from './prices/require-positive.ts';
export { describeData, readPrices, readSurface } from './read.ts';
export { formatTime } from './time.ts';
export type { DataDescription, MarketData, OptionSurface, PriceSeries } from './types.ts';
