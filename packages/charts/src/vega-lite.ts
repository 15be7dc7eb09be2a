// Names for the parts of a Vega-Lite spec, which its package does not export.
import type { TopLevelSpec } from 'vega-lite';

export type Layered = Extract<TopLevelSpec, { layer: unknown }>;
export type Layer = Extract<Layered['layer'][number], { mark: unknown }>;
export type Encoding = NonNullable<Layer['encoding']>;
export type Transform = NonNullable<Layer['transform']>[number];
export type InlineData = { values: object[] };
