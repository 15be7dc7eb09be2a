import type { Limits, StudyDescription } from '@calfarm/core';
import type { ApiSettings, Farm, FarmThreads, SweepOpener } from '@calfarm/shared';
import type { Registry } from 'prom-client';
import type { Downloads } from './downloads.ts';
import type { RequestThreads } from './request-threads.ts';

/** What the routes work with. The API keeps no state of its own beyond caches of what never changes. */
export interface ApiContext {
  farm: Farm;
  /** Parsing and planning happen there, so that no request holds up another. */
  threads: RequestThreads;
  downloads: Downloads;
  runners: FarmThreads;
  studies: readonly StudyDescription[];
  openSweep: SweepOpener;
  registry: Registry;
  limits: Limits;
  settings: ApiSettings;
  /** Fires when the server shuts down. */
  closing: AbortSignal;
}
