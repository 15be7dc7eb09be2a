export type Value = number | string | boolean;
export type Params = Record<string, Value>;

export interface Metric {
  description: string;
  /** Which end is best. A metric without it cannot be an objective. */
  best?: 'highest' | 'lowest';
  /** Shown to people as a percentage. Files always hold the fraction. */
  percent?: boolean;
}

/** A cell's answer. Null leaves a metric empty; NaN or an infinity fails the cell. */
export type Metrics<M extends string> = Record<M, number | null>;
