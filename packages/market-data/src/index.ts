export { DataError } from './data-error.ts';
export type { MarketData, OptionSurface, PriceSeries } from './types.ts';
