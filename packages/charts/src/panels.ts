import type { TopLevelSpec } from 'vega-lite';

/** A spec's side-by-side views as specs of their own, so that the page can stack them when it is narrow. */
export function panelsOf(spec: TopLevelSpec): TopLevelSpec[] {
  if (!('concat' in spec)) return [spec];
  const { concat, resolve, ...shared } = spec;
  return concat.map((panel) => ({ ...shared, ...panel }) as TopLevelSpec);
}
