import type { PriceOptions, SurfaceOptions } from '@calfarm/market-data';
import type { AxisSpec } from '@calfarm/sweep';

/** `runSweep` takes `file`; a farm takes `dataset`, the id of an upload. */
export type DataSpec =
  string | ({ file?: string; dataset?: string; name?: string } & PriceOptions & SurfaceOptions);

/** A spec as an object. It has the keys of a spec file. */
export interface SweepSpec {
  study: string;
  name?: string;
  data?: DataSpec | DataSpec[];
  params?: Record<string, AxisSpec>;
  seed?: number;
  objective?: string | null;
}
