import type { TopLevelSpec } from 'vega-lite';

// Names for the parts of a Vega-Lite spec, which its package does not export.
export type Layered = Extract<TopLevelSpec, { layer: unknown }>;
export type Layer = Extract<Layered['layer'][number], { mark: unknown }>;
export type Encoding = NonNullable<Layer['encoding']>;
export type Transform = NonNullable<Layer['transform']>[number];
export type InlineData = { values: object[] };

/** A spec's side-by-side views as specs of their own, so that the page can stack them when it is narrow. */
export function panelsOf(spec: TopLevelSpec): TopLevelSpec[] {
  if (!('concat' in spec)) return [spec];
  const { concat, resolve, ...shared } = spec;
  return concat.map((panel) => ({ ...shared, ...panel }) as TopLevelSpec);
}
