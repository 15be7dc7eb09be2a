import type { AxisSpec } from '../study/study.ts';

/** An entry under `data`, once its file is known by content. The other keys say how it is read. */
export interface DataSource {
  /** The SHA-256 of the file's bytes. */
  dataset: string;
  name: string;
  /** The folder or pattern that it is one of several files of. */
  folder?: string;
  [option: string]: unknown;
}

/** A spec's checked `search`. It has `batch` if, and only if, the method works in rounds. */
export interface SearchSpec {
  method: string;
  cells: number;
  batch?: number;
}

/** A checked spec. */
export interface Spec {
  study: string;
  name?: string;
  data?: DataSource | DataSource[];
  /** In the study's order, from the outermost to the innermost. */
  params: Record<string, AxisSpec>;
  where?: string | string[];
  require?: string | string[];
  search?: SearchSpec;
  keep?: number;
  seed: number;
  objective: string | null;
}

export function dataSources(spec: Spec): DataSource[] {
  return [spec.data ?? []].flat();
}
