import { adaptive } from './adaptive/adaptive.ts';
import type { SearchMethod } from './method.ts';
import { sobol } from './sobol/sobol.ts';

export const SEARCH_METHODS: readonly SearchMethod[] = [sobol, adaptive];

export function methodNamed(name: string): SearchMethod {
  const method = SEARCH_METHODS.find((each) => each.name === name);
  if (!method) throw new Error(`There is no search method ${name}.`);
  return method;
}
