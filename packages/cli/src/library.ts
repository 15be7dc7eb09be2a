// What `import … from 'calfarm'` gives. Every name here is a promise to users; lib/index.js repeats the list.
export { DataError, periodsPerYear, requirePositive } from '@calfarm/market-data';
export type { OptionSurface, PriceSeries } from '@calfarm/market-data';
export { CellError, defineStudy, InputError } from '@calfarm/sweep';
export { z } from 'zod';
export { Random } from '@calfarm/numerics';
