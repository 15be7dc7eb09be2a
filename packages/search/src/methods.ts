// The search methods, and the spec's `search` that names one.
import {
  formatList,
  InputError,
  isMapping,
  parseField,
  refuseUnknownKeys,
  type SearchSpec,
  show,
} from '@calfarm/core';
import * as z from 'zod';
import { adaptive } from './adaptive/adaptive.ts';
import { sobol } from './sobol.ts';
import type { SearchMethod } from './space/picker.ts';

export const SEARCH_METHODS: readonly SearchMethod[] = [sobol, adaptive];

export function methodNamed(name: string): SearchMethod {
  const method = SEARCH_METHODS.find((each) => each.name === name);
  if (!method) throw new Error(`There is no search method ${name}.`);
  return method;
}

const MAX_BATCH = 65_536;

export const searchSchema = z.object({
  method: z.enum(['grid', ...SEARCH_METHODS.map(({ name }) => name)]).default('grid'),
  cells: z.int().min(1).optional().describe('How many cells of each group to compute.'),
  batch: z.int().min(1).max(MAX_BATCH).optional().describe('The cells in a round of an adaptive search.'),
});

/** Undefined for the full grid. */
export function checkSearch(given: unknown): SearchSpec | undefined {
  if (given === undefined || given === null || given === 'grid') return undefined;
  if (!isMapping(given))
    throw new InputError(`must be like { method: adaptive, cells: 2000 }, not ${show(given)}`, 'search');
  refuseUnknownKeys(given, Object.keys(searchSchema.shape), 'search');
  const { method, cells, batch } = parseField(searchSchema, given, 'search');
  if (method === 'grid') {
    if (cells === undefined && batch === undefined) return undefined;
    const others = formatList(
      SEARCH_METHODS.map(({ name }) => name),
      'or',
    );
    throw new InputError(`must be ${others} to pick cells; grid computes them all`, 'search.method');
  }
  if (cells === undefined) throw new InputError('is required', 'search.cells');
  const defaultBatch = methodNamed(method).defaultBatch?.(cells);
  if (defaultBatch !== undefined) return { method, cells, batch: batch ?? defaultBatch };
  if (batch !== undefined) throw new InputError(`${method} does not work in rounds`, 'search.batch');
  return { method, cells };
}
