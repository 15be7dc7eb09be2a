import { type AxisSpec, InputError, isStudy } from '@calfarm/core';
import type { PriceOptions, SurfaceOptions } from '@calfarm/market-data';

/** `runSweep` takes `file`; a farm takes `dataset`, the id of an upload. */
export type DataSpec =
  | string
  | ({ file?: string; dataset?: string; name?: string; folder?: string } & PriceOptions & SurfaceOptions);

/** A spec as an object. It has the keys of a spec file. */
export interface SweepSpec {
  study: string;
  name?: string;
  data?: DataSpec | DataSpec[];
  /** The series that a strategy reads and never trades, by the names that it gives them. */
  inputs?: Record<string, DataSpec>;
  /** Models by name, each with its equations and the bounds of its parameters. */
  models?: Record<string, { equations: string; parameters?: Record<string, readonly number[] | number> }>;
  params?: Record<string, AxisSpec>;
  where?: string | string[];
  require?: string | string[];
  search?: { method: string; cells?: number; batch?: number };
  keep?: number;
  seed?: number;
  objective?: string | null;
}

/** JSON alone would turn a typed array into a mapping, and NaN into null. */
export function specJson(spec: SweepSpec): string {
  const fields = new Map<unknown, string>();
  return JSON.stringify(spec ?? null, function (this: unknown, key, value: unknown) {
    const field = [fields.get(this), key].filter(Boolean).join('.');
    if (typeof value === 'number' && !Number.isFinite(value))
      throw new InputError(`cannot be ${value}`, field);
    if (isStudy(value)) {
      throw new InputError('takes the study’s name. Threads load its code from a file in studyFiles.', field);
    }
    const plain = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
    if (typeof plain === 'object') fields.set(plain, field);
    return plain;
  });
}
