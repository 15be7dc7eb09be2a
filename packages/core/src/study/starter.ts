import type { StudyDescription } from './describe-study.ts';

/**
 * The parameters of a first sweep. Where data is optional, the starter has to run without it, so it gives
 * values that a file would supply. With a file they would override it, and are left out.
 */
export function starterOf(
  { data, params, starter }: StudyDescription,
  hasData: boolean,
): StudyDescription['starter'] {
  if (!hasData || data !== 'optional-series') return starter;
  const isOpen = (name: string): boolean =>
    !params.required?.includes(name) && params.properties[name].default === undefined;
  return Object.fromEntries(Object.entries(starter).filter(([name]) => !isOpen(name)));
}
